package dev.patina.calibration.internal;

import java.util.function.Supplier;

/** One term of a log-likelihood: all the histories or pairs that have the same track and covariates. */
public final class Term {
    final double[] covariates;
    double squaredWeight;
    private final Track track;
    private final Supplier<String> example;
    private double weight;
    private int count;

    /** {@code example} locates one of the records in its file. */
    public Term(Track track, double[] covariates, Supplier<String> example) {
        this.track = track;
        this.covariates = covariates;
        this.example = example;
    }

    /** Counts one more record. */
    public void add(double itsWeight) {
        weight += itsWeight;
        squaredWeight += itsWeight * itsWeight;
        count++;
    }

    public Track track() {
        return track;
    }

    public double weight() {
        return weight;
    }

    public int count() {
        return count;
    }

    public String example() {
        return example.get();
    }
}
