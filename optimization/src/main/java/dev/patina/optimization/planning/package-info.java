/**
 * Goes from inspection records to a plan and its report in one call: for a typical asset, or for a whole inventory.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("7", "6", "5", "4", "3");
 * var model = Deterioration.chain(scale, exponential(0.1), exponential(0.08), exponential(0.1), exponential(0.1));
 * Inspections records = SyntheticRecords.of(model).assets(200).period(1990, 2024).seed(1).generate();
 * Treatments prices = Treatments.parse("treatment,in,to,cost\nrepair,5,7,150\nreplace,4|3,new,1000");
 * }</pre>
 *
 * <p>Every class here is immutable and may be shared between threads.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.planning;

import org.jspecify.annotations.NullMarked;
