/**
 * Condition scales, deterioration, maintenance policies, and the life cycles that follow from them.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("7", "6", "5", "4", "3");
 * var model = Deterioration.chain(scale, exponential(0.1), exponential(0.08), exponential(0.05), exponential(0.1));
 * Action repair = Action.named("repair").in("4", "3").cost(958).restoreTo("7");
 * Policy policy = Policy.inspectEvery(triangular(5, 6, 7)).action(repair);
 * Estimate cost = LifeCycle.of(model, policy).years(150).discountRate(0.05).seed(1).run(10_000).discountedCost();
 * }</pre>
 *
 * <p>A {@link dev.patina.maintenance.Structure} of components and their defects takes the place of the single model,
 * where an asset has many. Start at {@link dev.patina.maintenance.LifeCycle}.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.maintenance;

import org.jspecify.annotations.NullMarked;
