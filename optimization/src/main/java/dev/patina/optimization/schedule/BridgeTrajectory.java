package dev.patina.optimization.schedule;

import java.io.Serializable;

/** One bridge under a schedule, over all branches of its event tree. Each array has an entry a year, from 0. */
final class BridgeTrajectory implements Serializable {
    private static final long serialVersionUID = 1;

    /** The chance of each state, before the year's work. */
    final double[][] shares;
    /** The expected inspections that are paid for. */
    final double[] inspections;
    /** The chance that each work is decided on; empty in a year with no intervention. */
    final double[][] decided;
    /** The chance that each work, and last a failure, is paid for. */
    final double[][] paid;

    BridgeTrajectory(NetworkSettings rules, int states) {
        int entries = rules.years + 1;
        shares = new double[entries][states];
        inspections = new double[entries];
        decided = new double[entries][0];
        paid = new double[entries][rules.failureEvent() + 1];
    }
}
