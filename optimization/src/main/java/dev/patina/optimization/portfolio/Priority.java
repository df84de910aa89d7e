package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.SerializationCheck;
import dev.patina.maintenance.ConditionScale;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How work gets the money: by a ranking rule, the highest score first, or so that an objective is least.
 *
 * <pre>{@code
 * Priority oldest = Priority.of("longest wait", need -> need.yearsWaiting());
 * Priority optimal = Priority.minimizingShare("4", "3");
 * }</pre>
 *
 * <p>Of equal scores, the asset that has waited longest goes first, and then a lot decides; in a portfolio with
 * treatments, the greater importance and then the id. Only such a portfolio can be optimised. Instances are immutable.
 */
public final class Priority implements Serializable {
    private static final long serialVersionUID = 1;

    private static final String WORST_FIRST = "worst first";
    private static final Rule BY_STATE = Need::state;

    private final Named named;
    final @Nullable Goal goal;

    /** Scores one need. It is called from several threads at once, and must depend on the need alone. */
    @FunctionalInterface
    public interface Rule extends Serializable {
        /** More goes first. It must not be NaN. */
        double score(Need need);
    }

    private record Named(String name, Rule code, boolean readsOnlyTheState)
            implements Serializable, SerializationCheck.UserCode {
        @Override
        public String part() {
            return "the priority '" + name + "'";
        }
    }

    /** @param figures by state; none for the condition index */
    record Goal(Map<String, Double> figures, boolean countsMoney) implements Serializable {
        double[] byState(ConditionScale scale) {
            double[] byState = IntStream.range(0, scale.size())
                    .mapToDouble(state -> figures.isEmpty() ? state : Double.NaN)
                    .toArray();
            figures.forEach((state, figure) -> {
                int index = scale.indexOf(state);
                if (!Double.isNaN(byState[index]) && byState[index] != figure) {
                    throw new PatinaException(
                            "The state '" + scale.state(index) + "' is given two costs. Give it one.");
                }
                byState[index] = figure;
            });
            return Arrays.stream(byState).map(v -> Double.isNaN(v) ? 0 : v).toArray();
        }
    }

    private Priority(Named named, @Nullable Goal goal) {
        this.named = named;
        this.goal = goal;
    }

    /** By the state as last seen, the worst first. This is the default. */
    public static Priority worstFirst() {
        return new Priority(new Named(WORST_FIRST, BY_STATE, true), null);
    }

    /** By {@link Need#benefit()} for each unit of cost. */
    public static Priority benefitPerCost() {
        return of(
                "benefit per cost",
                need -> need.unitCost == 0
                        ? Double.POSITIVE_INFINITY
                        : need.asset().importance() * need.unitBenefit() / need.unitCost);
    }

    /** By {@link Need#risk()}. */
    public static Priority risk() {
        return of("risk", Need::risk);
    }

    /** A rule of your own. */
    public static Priority of(String name, Rule rule) {
        return new Priority(
                new Named(Require.name("A priority's name", name), Objects.requireNonNull(rule, "rule"), false), null);
    }

    /** Optimises the programme for the share in these states: its mean over the years' ends, by size and importance. */
    public static Priority minimizingShare(String... states) {
        Require.atLeast("The number of states whose share is minimised", 1, states.length);
        return optimal(Arrays.stream(states).distinct().collect(Collectors.toMap(s -> s, s -> 1.0)), false);
    }

    /** Optimises the programme for the condition index: its mean over the years' ends, by size and importance. */
    public static Priority minimizingCondition() {
        return optimal(Map.of(), false);
    }

    /**
     * Optimises the programme for the discounted cost of work and to users. Work that is not worth its cost is left undone,
     * even if there is money.
     *
     * @param usersCosts by state, what it costs users if a unit of size and of importance ends a year in it; by default 0
     */
    public static Priority minimizingCost(Map<String, Double> usersCosts) {
        Require.atLeast("The number of states that cost users something", 1, usersCosts.size());
        usersCosts.forEach((state, cost) -> Require.nonNegative("The users' cost of state '" + state + "'", cost));
        return optimal(usersCosts, true);
    }

    private static Priority optimal(Map<String, Double> figures, boolean countsMoney) {
        return new Priority(new Named("optimal", BY_STATE, false), new Goal(Map.copyOf(figures), countsMoney));
    }

    /** Whether it optimises the programme, and is not a ranking rule. */
    public boolean optimizes() {
        return goal != null;
    }

    /** Its name. */
    public String name() {
        return named.name;
    }

    boolean ignoresImportance() {
        return name().equals(WORST_FIRST);
    }

    boolean readsOnlyTheState() {
        return named.readsOnlyTheState;
    }

    /** A score that no need of an asset with so many states exceeds. */
    double upperBound(int states) {
        return readsOnlyTheState() ? states - 1 : Double.POSITIVE_INFINITY;
    }

    double score(Need need) {
        double score;
        try {
            score = named.code.score(need);
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException thrown) {
            throw new PatinaException("The priority '" + name() + "' failed for " + need + ": " + thrown, thrown);
        }
        if (Double.isNaN(score)) {
            throw new PatinaException(
                    "The priority '" + name() + "' is NaN for " + need + ". Make it a number for every need.");
        }
        return score;
    }

    @Override
    public String toString() {
        return name();
    }
}
