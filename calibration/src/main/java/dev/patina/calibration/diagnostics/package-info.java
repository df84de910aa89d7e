/**
 * Checks of a fitted model against records, and tests of whether groups of assets differ.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
 * Path path = Path.of("inspections.csv");
 * var records = Inspections.csv(path).asset("asset").time("year").state("rating", scale).read();
 * Fit fit = Calibration.of(records).fit(Family.EXPONENTIAL);
 * Diagnostics.of(fit).sharesChart().writeHtml(Path.of("shares.html"));
 * }</pre>
 *
 * <p>Every type is immutable and thread safe.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.calibration.diagnostics;

import org.jspecify.annotations.NullMarked;
