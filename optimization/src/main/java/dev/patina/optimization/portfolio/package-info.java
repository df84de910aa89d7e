/**
 * A whole inventory under one yearly budget: what happens at this budget, and what budget is needed.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.portfolio;

import org.jspecify.annotations.NullMarked;
