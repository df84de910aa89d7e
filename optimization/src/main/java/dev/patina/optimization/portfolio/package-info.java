/**
 * A whole inventory under one yearly budget: what happens at this budget, and what budget is needed.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("7", "6", "5", "4", "3");
 * var model = Deterioration.chain(scale, exponential(0.1), exponential(0.08), exponential(0.05), exponential(0.1));
 * Action repair = Action.named("repair").in("4", "3").cost(958).restoreTo("7");
 * Policy policy = Policy.inspectEvery(5).inspectionCost(4).action(repair);
 * var inventory = Inventory.of(scale, List.of(RatedAsset.of("Mill", "4", 2024), RatedAsset.of("Ford", "5", 2023)));
 * Portfolio portfolio = Portfolio.of(inventory, model, policy).budget(1_000).years(30).seed(1);
 * Table forecast = portfolio.run(200).yearlyTable();
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.portfolio;

import org.jspecify.annotations.NullMarked;
