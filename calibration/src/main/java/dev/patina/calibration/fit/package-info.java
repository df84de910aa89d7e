/**
 * Fits deterioration models to inspection records by maximum likelihood.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
 * Path path = Path.of("inspections.csv");
 * var records = Inspections.csv(path).asset("asset").time("year").state("rating", scale).read();
 * Fit fit = Calibration.of(records).fit(Family.EXPONENTIAL);
 * Deterioration model = fit.model();
 * }</pre>
 *
 * <p>Every type is immutable and thread safe.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.calibration.fit;

import org.jspecify.annotations.NullMarked;
