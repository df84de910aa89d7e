/**
 * Checks of a fitted model against records, and tests of whether groups of assets differ.
 *
 * <pre>{@code
 * Chart chart = Diagnostics.of(fit).sharesChart();
 * }</pre>
 *
 * <p>Every type is immutable and thread safe.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.calibration.diagnostics;

import org.jspecify.annotations.NullMarked;
