/**
 * Searches maintenance policies for the best trade-offs between condition and cost.
 *
 * <pre>{@code
 * var front = PolicySearch.of(LifeCycle.of(model, policy).years(150).discountRate(0.05)).interval(2, 20).run();
 * }</pre>
 *
 * <p>Every class here is immutable and may be shared between threads.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.policy;

import org.jspecify.annotations.NullMarked;
