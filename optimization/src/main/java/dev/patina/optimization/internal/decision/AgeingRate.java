package dev.patina.optimization.internal.decision;

/**
 * How fast an asset ages during one calendar year: not at all, then slowed, and then at its own pace.
 *
 * @param stoppedUntil the share of the year after which a suppression ends
 * @param slowedUntil that after which a slowing ends, and no less than the former
 */
record AgeingRate(double stoppedUntil, double slowedUntil, double slowBy) {
    /** The years by which it has aged after a share of the year. */
    double aged(double time) {
        return (1 - slowBy) * Math.max(0, Math.min(time, slowedUntil) - stoppedUntil) + Math.max(0, time - slowedUntil);
    }
}
