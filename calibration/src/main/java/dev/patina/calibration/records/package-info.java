/**
 * Inspection records: read from a file, built in code or generated from a model.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
 * Path path = Path.of("inspections.csv");
 * var records = Inspections.csv(path).asset("asset").time("year").state("rating", scale).read();
 * System.out.println(records.account());
 * }</pre>
 *
 * <p>Every type but {@link dev.patina.calibration.records.Inspections.Builder} is immutable and thread safe.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.calibration.records;

import org.jspecify.annotations.NullMarked;
