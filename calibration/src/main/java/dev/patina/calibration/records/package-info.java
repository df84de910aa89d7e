/**
 * Inspection records: read from a file, built in code or generated from a model.
 *
 * <pre>{@code
 * var records = Inspections.csv(path).asset("bridgeID").time("data_year").state("deck", scale).read();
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
