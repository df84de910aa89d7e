package dev.patina.optimization.internal.decision;

import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.internal.treatment.Treatment.Terms;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What earlier work still means for an asset, by the rules of a life cycle. Times are in years.
 *
 * @param rested the time since the last work or the start, counted only as far as it matters
 * @param uses of each treatment whose uses are counted
 */
record WorkHistory(double slowBy, double slowLeft, double suppressLeft, int rested, List<Integer> uses) {
    private static final double PRECISION = 1e9;

    static WorkHistory none(int treatments, int rested) {
        return new WorkHistory(0, 0, 0, rested, Collections.nCopies(treatments, 0));
    }

    boolean allows(int index, Terms terms) {
        return uses.get(index) < terms.atMost() && rested >= terms.notWithin();
    }

    /** @param mostSuppressed the time beyond which suppressions do not add up */
    WorkHistory after(int index, Treatment work, boolean counted, double mostSuppressed) {
        Terms terms = work.terms();
        WorkHistory kept = work.replaces() ? none(uses.size(), 0) : this;
        boolean slows = terms.slowBy() > 0;
        return new WorkHistory(
                slows ? terms.slowBy() : kept.slowBy,
                slows ? terms.slowYears() : kept.slowLeft,
                tidy(Math.min(mostSuppressed, kept.suppressLeft + terms.suppressYears())),
                0,
                IntStream.range(0, uses.size())
                        .mapToObj(t -> t == index && counted ? uses.get(t) + 1 : kept.uses.get(t))
                        .toList());
    }

    /** In the coming year. A slowing runs out during a suppression too. */
    AgeingRate ageing() {
        double stopped = Math.min(1, suppressLeft);
        double slowed = Math.max(stopped, Math.min(1, slowLeft));
        return new AgeingRate(stopped, slowed, slowed > stopped ? slowBy : 0);
    }

    WorkHistory aYearOn(int longestRest) {
        return new WorkHistory(
                slowLeft > 1 ? slowBy : 0,
                tidy(slowLeft - 1),
                tidy(suppressLeft - 1),
                rested < longestRest ? rested + 1 : longestRest,
                uses);
    }

    /** Histories that differ only by rounding must be equal. */
    private static double tidy(double years) {
        return Math.max(0, Math.rint(years * PRECISION) / PRECISION);
    }
}
