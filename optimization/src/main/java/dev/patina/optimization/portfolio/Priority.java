package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.SerializationCheck;
import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/**
 * The ranking rule by which work gets the money, the highest score first.
 *
 * <pre>{@code
 * Priority oldest = Priority.of("longest wait", need -> need.yearsWaiting());
 * }</pre>
 *
 * <p>Of equal scores, the asset that has waited longest goes first, and then a lot decides. Instances are immutable.
 */
public final class Priority implements Serializable {
    private static final long serialVersionUID = 1;

    private static final String WORST_FIRST = "worst first";
    private static final Rule BY_STATE = Need::state;

    private final Named named;

    /** Scores one need. It is called from several threads at once, and must depend on the need alone. */
    @FunctionalInterface
    public interface Rule extends Serializable {
        /** More goes first. It must not be NaN. */
        double score(Need need);
    }

    private record Named(String name, Rule code) implements Serializable, SerializationCheck.UserCode {
        @Override
        public String part() {
            return "the priority '" + name + "'";
        }
    }

    private Priority(Named named) {
        this.named = named;
    }

    /** By the state as last seen, the worst first. This is the default. */
    public static Priority worstFirst() {
        return of(WORST_FIRST, BY_STATE);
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
        return new Priority(new Named(Require.name("A priority's name", name), Objects.requireNonNull(rule, "rule")));
    }

    /** Its name. */
    public String name() {
        return named.name;
    }

    boolean ignoresImportance() {
        return name().equals(WORST_FIRST);
    }

    /** A score that no need of an asset with so many states exceeds. */
    double upperBound(int states) {
        return BY_STATE.equals(named.code) ? states - 1 : Double.POSITIVE_INFINITY;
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
