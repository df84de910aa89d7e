package dev.patina.calibration.internal.panel;

import java.util.function.Supplier;

/** One term of a log-likelihood: all the records that have the same sequence of ratings and the same covariates. */
public final class LikelihoodTerm {
    public final RatingSequence sequence;
    /** What each effect is multiplied by, in units of its covariate's spread. */
    public final double[] covariates;
    /** Locates one of the records in its file. */
    public final Supplier<String> example;

    // Sums over the records, which only PanelData adds to. A record counts as often as its frequency says.
    public double count;
    public double weight;
    public double squaredWeight;

    LikelihoodTerm(RatingSequence sequence, double[] covariates, Supplier<String> example) {
        this.sequence = sequence;
        this.covariates = covariates;
        this.example = example;
    }
}
