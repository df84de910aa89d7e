package dev.patina.internal.measure;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** One formula's value in the current marking, and the probes that follow it. */
final class Signal {
    /** A whole linear formula is updated by its changed terms, so a sum over a large net costs no more than a term. */
    final boolean incremental;

    boolean listed;
    double pending;

    private final DoubleSupplier formula;
    private Probe[] probes = {};
    private double first = Double.NaN;
    private double value;

    Signal(DoubleSupplier formula, boolean incremental) {
        this.formula = formula;
        this.incremental = incremental;
    }

    void add(Probe probe) {
        probes = Arrays.copyOf(probes, probes.length + 1);
        probes[probes.length - 1] = probe;
    }

    /** The marking is the initial one. */
    void start() {
        if (Double.isNaN(first)) {
            first = probes[0].finite(formula.getAsDouble(), 0);
        }
        value = first;
        for (Probe probe : probes) {
            probe.start(first);
        }
    }

    /** A firing has changed some of its places. */
    void settle(double now) {
        double next = incremental ? value + pending : probes[0].finite(formula.getAsDouble(), now);
        listed = false;
        pending = 0;
        if (next != value) {
            value = next;
            for (Probe probe : probes) {
                probe.moved(now, next);
            }
        }
    }
}
