package dev.patina.calibration.diagnostics;

import dev.patina.calibration.fit.Fit;
import dev.patina.report.Chart;

/**
 * Sets a fitted model beside its records.
 *
 * <pre>{@code
 * Diagnostics.of(fit).sharesChart().writeHtml(Path.of("shares.html"));
 * }</pre>
 *
 * <p>Instances are immutable and thread safe.
 */
public final class Diagnostics {
    private final Fit fit;

    private Diagnostics(Fit fit) {
        this.fit = fit;
    }

    /** The checks of a fit. */
    public static Diagnostics of(Fit fit) {
        return new Diagnostics(fit);
    }

    /** The shares of the states over time: the forecast from each history's first rating, and what was then found. */
    public Chart sharesChart() {
        return new Shares(fit, fit.records()).chart();
    }
}
