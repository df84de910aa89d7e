package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.List;

/**
 * A condition that the inventory should be in.
 *
 * <pre>{@code
 * Target target = Target.shareAtMost(0.05, "4", "3").inYear(20).confidence(0.9);
 * }</pre>
 *
 * <p>Instances are immutable: each setting returns a copy.
 */
public final class Target {
    /** A sum of shares may miss a round limit by its last digit. */
    private static final double ROUNDING = 1e-12;

    /** None, for a target on the mean condition. */
    private final List<String> states;

    private final double limit;
    /** 0 for the last. */
    private final int year;

    private final double confidence;

    private Target(List<String> states, double limit, int year, double confidence) {
        this.states = states;
        this.limit = limit;
        this.year = year;
        this.confidence = confidence;
    }

    /** At most this share of the inventory's size is in these states. 5% is 0.05. */
    public static Target shareAtMost(double share, String... states) {
        Require.atLeast("The number of states in a target", 1, states.length);
        return new Target(List.of(states), Require.probability("A target's share (5% is 0.05)", share), 0, 0.9);
    }

    /** The mean condition index is at most this; 0 is the best. */
    public static Target conditionAtMost(double index) {
        return new Target(List.of(), Require.nonNegative("A target's condition index", index), 0, 0.9);
    }

    /** It must hold at the end of this year, counted from 1. The default is the portfolio's last. */
    public Target inYear(int year) {
        return new Target(states, limit, Require.atLeast("A target's year", 1, year), confidence);
    }

    /** It must hold in at least this share of the futures. The default is 0.9. */
    public Target confidence(double confidence) {
        if (!(confidence > 0 && confidence < 1)) {
            throw new PatinaException("A target's confidence must be between 0 and 1, such as 0.9, but is "
                    + Text.exact(confidence) + ".");
        }
        return new Target(states, limit, year, confidence);
    }

    double confidence() {
        return confidence;
    }

    double limit() {
        return limit;
    }

    List<String> states() {
        return states;
    }

    /** Its year in a plan, which it must fit. */
    int year(PortfolioSettings settings) {
        states.forEach(settings.stock.inventory.scale()::indexOf);
        if (year > settings.years) {
            throw new PatinaException("The target is for year " + year + ", but the portfolio ends with year "
                    + settings.years + ". Lengthen it with years().");
        }
        return year == 0 ? settings.years : year;
    }

    /** The figure that it limits, in each replication. */
    double[] figures(PortfolioResult result) {
        int at = year(result.settings);
        return states.isEmpty() ? result.values(at, YearlyFigures.CONDITION) : result.shares(at, states);
    }

    /** The number of replications that meet its limit. */
    long successes(PortfolioResult result) {
        return Arrays.stream(figures(result))
                .filter(figure -> figure <= limit + ROUNDING)
                .count();
    }

    boolean metBy(PortfolioResult result) {
        return (double) successes(result) / result.replications() >= confidence - ROUNDING;
    }

    @Override
    public String toString() {
        return (states.isEmpty()
                        ? "a mean condition index of at most " + Text.exact(limit)
                        : "at most " + Text.rounded(100 * limit, 6) + "% in " + Text.quoted(states))
                + (year == 0 ? " in the last year" : " in year " + year) + ", with "
                + Text.rounded(100 * confidence, 6) + "% confidence";
    }
}
