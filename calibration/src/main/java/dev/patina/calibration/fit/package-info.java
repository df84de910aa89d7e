/**
 * Fits deterioration models to inspection records by maximum likelihood.
 *
 * <pre>{@code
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
