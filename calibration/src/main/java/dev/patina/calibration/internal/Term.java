package dev.patina.calibration.internal;

import java.util.function.Supplier;

/** One term of a log-likelihood: all the histories or pairs that have the same track and covariates. */
public final class Term {
    final double[] covariates;
    double squaredWeight;
    private final Track track;
    private final Supplier<String> example;
    private double weight;
    private double count;

    /** {@code example} locates one of the records in its file. */
    public Term(Track track, double[] covariates, Supplier<String> example) {
        this.track = track;
        this.covariates = covariates;
        this.example = example;
    }

    /** Adds a record that stands for so many. */
    public void add(double itsWeight, double itsCount) {
        weight += itsWeight;
        squaredWeight += itsWeight * itsWeight;
        count += itsCount;
    }

    public Track track() {
        return track;
    }

    public double weight() {
        return weight;
    }

    /** The number of records, each as often as its frequency says. */
    public double count() {
        return count;
    }

    public String example() {
        return example.get();
    }
}
