/**
 * Probability distributions of delays and other quantities that cannot be negative. Start at {@link Distribution}.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.distribution;

import org.jspecify.annotations.NullMarked;
