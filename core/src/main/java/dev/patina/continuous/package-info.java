/**
 * Continuous Petri nets, whose markings are real amounts and whose transitions flow. Start at {@link ContinuousNet}.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.continuous;

import org.jspecify.annotations.NullMarked;
