package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The values that one outcome can take, which decide the confidence interval of its mean.
 *
 * @param share whether they lie from 0 to 1
 * @param trials for a chance, the number of trials behind each outcome; otherwise 0
 */
public record Support(boolean share, long trials) implements Serializable {
    /** Any number: Student's interval. */
    public static final Support REAL = new Support(false, 0);
    /** From 0 to 1: Student's interval, cut off there. */
    public static final Support SHARE = new Support(true, 0);
    /** Either 0 or 1: Wilson's interval. */
    public static final Support CHANCE = new Support(true, 1);

    /** How far rounding may carry a share past 0 or 1. */
    public static final double ROUNDING = 1e-9;

    /** What a measure's form or its author tells of its outcomes. */
    public static Support of(MeasureModel measure) {
        Formula value = measure.signal();
        if (measure.quantity() instanceof MeasureModel.Final || measure.quantity() instanceof MeasureModel.Path) {
            if (value.condition() || (measure.share() && value instanceof Formula.Tokens)) {
                return CHANCE;
            }
        } else if (measure.quantity() instanceof MeasureModel.Total total
                && total.perTime()
                && total.reward().impulses().isEmpty()
                && total.reward().discountRate() >= 0
                && value.condition()) {
            return SHARE;
        }
        return measure.share() ? SHARE : REAL;
    }

    /** Refuses a tally that cannot be one of shares: for those, the mean of x (1 - x) is never negative. */
    public void check(String name, Tally tally) {
        for (int i = 0; share && i < tally.width(); i++) {
            double spread = tally.count() > 1 ? tally.variance(i) * (1 - 1.0 / tally.count()) : 0;
            if (tally.mean(i) * (1 - tally.mean(i)) - spread < -ROUNDING) {
                throw new PatinaException("'" + name + "' is taken as a share, but has values outside 0 to 1."
                        + " Divide it by its largest value, or do not take it as a share.");
            }
        }
    }

    /** The value, without the rounding that may have carried a share past 0 or 1. */
    public double clamp(double value) {
        return share ? Math.max(0, Math.min(1, value)) : value;
    }

    /** The lower (side -1) or upper (side 1) end of each column's confidence interval. */
    public double[] ends(Tally tally, double level, int side) {
        double student = Confidence.student(tally.independent(), level);
        boolean binomial = trials == 1 && tally.independent() == tally.count();
        double[] ends = new double[tally.width()];
        Arrays.setAll(ends, i -> {
            double mean = clamp(tally.mean(i));
            double error = tally.standardError(i);
            if (trials == 0) {
                return clamp(tally.mean(i) + side * student * error);
            }
            // Trials that depend on each other count as the number of independent ones with the same error (Kish,
            // 1965).
            double effective = mean * (1 - mean) / (error * error);
            return binomial || !(error > ROUNDING * mean && effective > 0)
                    ? Confidence.wilson(mean, (double) trials * tally.count(), Confidence.normal(level), side)
                    : Confidence.wilson(mean, effective, student, side);
        });
        return ends;
    }
}
