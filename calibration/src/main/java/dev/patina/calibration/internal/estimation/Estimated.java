package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.panel.Weighted;

/** A public type whose estimates the diagnostics must know. {@link FitData#in} reads them. */
public abstract class Estimated extends Weighted {
    final FitData data;

    protected Estimated(FitData data) {
        super(data.weighting());
        this.data = data;
    }
}
