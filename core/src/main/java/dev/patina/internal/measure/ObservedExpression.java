package dev.patina.internal.measure;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** One formula's value in the current marking, and the probes that follow it. */
final class ObservedExpression {
    boolean listed;
    /** The value of the numerator, if that is incremental. Its changed terms are added as they come. */
    double sum;

    /** A whole linear numerator is updated by its terms, so a sum over a large net costs no more than a term. */
    private final boolean incremental;

    private final DoubleSupplier numerator;
    private final double divisor;
    private double firstSum;
    private Probe[] probes = {};
    private double first = Double.NaN;
    private double value;

    ObservedExpression(DoubleSupplier numerator, double divisor, boolean incremental) {
        this.numerator = numerator;
        this.divisor = divisor;
        this.incremental = incremental;
    }

    void add(Probe probe) {
        probes = Arrays.copyOf(probes, probes.length + 1);
        probes[probes.length - 1] = probe;
    }

    /** Starts a replication. At the first call, the marking must be the initial one. */
    void start() {
        if (Double.isNaN(first)) {
            firstSum = numerator.getAsDouble();
            first = probes[0].finite(firstSum / divisor, 0);
        }
        sum = firstSum;
        value = first;
        for (Probe probe : probes) {
            probe.start(first);
        }
    }

    /** A firing has changed some of its places. */
    void settle(double now) {
        double next = !incremental
                ? probes[0].finite(numerator.getAsDouble() / divisor, now)
                : divisor == 1 ? sum : sum / divisor;
        listed = false;
        if (next != value) {
            value = next;
            for (Probe probe : probes) {
                probe.moved(now, next);
            }
        }
    }
}
