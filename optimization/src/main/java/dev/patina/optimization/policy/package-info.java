/**
 * Finds the best maintenance policy by dynamic programming, and searches policies for the best trade-offs.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("7", "6", "5", "4", "3");
 * var model = Deterioration.chain(scale, exponential(0.1), exponential(0.08), exponential(0.05), exponential(0.1));
 * Action repair = Action.named("repair").in("4", "3").cost(958).restoreTo("7");
 * Policy policy = Policy.inspectEvery(5).inspectionCost(4).action(repair);
 * var lifeCycle = LifeCycle.of(model, policy).years(50).discountRate(0.05);
 * Front<Policy> front = PolicySearch.of(lifeCycle).interval(2, 12, 2).seed(1).run();
 * }</pre>
 *
 * <p>Every class here is immutable and may be shared between threads.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.policy;

import org.jspecify.annotations.NullMarked;
