package dev.patina.calibration.internal.panel;

/** A public type whose weighting the diagnostics must know. {@link Weighting#in} reads it. */
public abstract class Weighted {
    final Weighting weighting;

    protected Weighted(Weighting weighting) {
        this.weighting = weighting;
    }
}
