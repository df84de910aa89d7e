package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.ExponentialChain;
import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import java.util.HashMap;
import java.util.Map;

/**
 * Fits a deterioration model to inspection records, by exact maximum likelihood.
 *
 * <pre>{@code
 * Fit fit = Calibration.of(records).fit(Family.EXPONENTIAL);
 * Deterioration model = fit.model();
 * }</pre>
 *
 * <p>An asset may change state at any time between two inspections, and more than once. Starting values come from the
 * records. Instances are immutable and thread safe: each setter returns a copy.
 */
public final class Calibration {
    private final Inspections records;
    private final Map<Integer, Distribution> fixed;

    private Calibration(Inspections records, Map<Integer, Distribution> fixed) {
        this.records = records;
        this.fixed = Map.copyOf(fixed);
    }

    /** A calibration on these records, which must hold at least one pair of ratings. */
    public static Calibration of(Inspections records) {
        if (records.pairs() == 0) {
            throw new PatinaException("There is nothing to fit: no asset has two successive ratings without an"
                    + " improvement. Check the columns, and that the scale has the best state first. "
                    + records.account());
        }
        if (records.scale().size() > ExponentialChain.MOST_STATES) {
            throw new PatinaException("A fit takes at most " + ExponentialChain.MOST_STATES + " states, not "
                    + records.scale().size() + ". Join ratings, or cut the index into bands.");
        }
        return new Calibration(records, Map.of());
    }

    /** Takes the sojourn of one state as known, for instance because the records say nothing about it. */
    public Calibration fixed(String state, Distribution sojourn) {
        int index = records.scale().indexOf(state);
        if (index == records.scale().size() - 1) {
            throw new PatinaException("The worst state '" + state + "' is never left, so it has no sojourn to fix.");
        }
        Map<Integer, Distribution> more = new HashMap<>(fixed);
        more.put(index, sojourn);
        return new Calibration(records, more);
    }

    /** Fits a sojourn of this family to each state but the worst. */
    public Fit fit(Family family) {
        return switch (family) {
            case EXPONENTIAL -> new ExponentialFitting(records, fixed).run();
        };
    }

    @Override
    public String toString() {
        return "Calibration on " + records;
    }
}
