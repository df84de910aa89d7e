package dev.patina.analysis;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.markov.Transient;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A Markov chain that moves at any moment, at constant rates.
 *
 * <pre>{@code
 * var pump = ContinuousMarkovChain.builder()
 *         .rate("working", "failed", 0.1)
 *         .rate("failed", "working", 2)
 *         .build();
 * double availability = pump.steadyState().of("working");
 * double yearsDown = pump.timeInStates(30).of("failed");
 * }</pre>
 *
 * <p>It starts in its first state unless told otherwise. Instances are immutable and thread-safe.
 */
public final class ContinuousMarkovChain implements Serializable {
    private static final long serialVersionUID = 1;

    private final NamedChain chain;

    private ContinuousMarkovChain(NamedChain chain) {
        this.chain = chain;
    }

    /** The chain with this generator: rates from row to column, and a diagonal that makes each row sum to 0. */
    public static ContinuousMarkovChain of(List<String> states, double[][] generator) {
        ChainChecks.generator(states, generator);
        return new ContinuousMarkovChain(NamedChain.of(states, generator));
    }

    /** Starts a chain that is given move by move. */
    public static Builder builder() {
        return new Builder();
    }

    /** A copy that starts in this state. */
    public ContinuousMarkovChain startIn(String state) {
        return new ContinuousMarkovChain(chain.startIn(state));
    }

    /** A copy that starts with these probabilities, one a state. They must sum to 1 within 1e-9. */
    public ContinuousMarkovChain startWith(double... probabilities) {
        return new ContinuousMarkovChain(chain.startWith(probabilities));
    }

    /** The states, in order. */
    public List<String> states() {
        return chain.names().list();
    }

    /** The generator matrix, from row to column. */
    public double[][] generator() {
        return chain.matrix();
    }

    /** The probability of each state at this time. */
    public StateValues at(double time) {
        return chain.values(solve(chain.start(), time).probabilities());
    }

    /** The mean time spent in each state from time 0 to the horizon. */
    public StateValues timeInStates(double horizon) {
        return chain.values(solve(chain.start(), horizon).occupancy());
    }

    /** The long-run probability of each state. In a reducible chain it depends on the start. */
    public StateValues steadyState() {
        return chain.steadyState();
    }

    /** How the chain reaches the states that it cannot leave. There must be one. */
    public Absorption absorption() {
        return chain.absorption();
    }

    /** How the chain first reaches any of these states. Starting in one counts as reaching it. */
    public Absorption firstPassageTo(String... states) {
        return chain.firstPassageTo(states);
    }

    /** The discrete chain seen by looking at this one at a fixed interval. Its matrix is exp(Q × interval). */
    public DiscreteMarkovChain observedEvery(double interval) {
        Require.positive("The interval", interval);
        double[][] matrix = new double[states().size()][];
        Arrays.setAll(
                matrix, i -> solve(Transient.unit(matrix.length, i), interval).probabilities());
        return new DiscreteMarkovChain(NamedChain.of(states(), matrix).startWith(chain.start()));
    }

    private Transient solve(double[] start, double time) {
        return Transient.of(chain.generator(), start, Require.nonNegative("The time", time));
    }

    @Override
    public String toString() {
        return "Continuous Markov chain on " + Text.quoted(states());
    }

    /** Collects moves. States take the order in which they are first named. Not thread-safe. */
    public static final class Builder {
        private final Map<String, Map<String, Double>> moves = new LinkedHashMap<>();
        private final Mistakes mistakes = new Mistakes();

        private Builder() {}

        /** The rate of a move between two different states. */
        public Builder rate(String from, String to, double rate) {
            mistakes.check(() -> Require.nonNegative("The rate from '" + from + "' to '" + to + "'", rate));
            if (from.equals(to)) {
                mistakes.add("A rate from '" + from + "' to itself has no meaning. Leave it out.");
            }
            ChainChecks.move(moves, mistakes, from, to, rate);
            return this;
        }

        /** The chain, or an exception that lists every mistake. */
        public ContinuousMarkovChain build() {
            mistakes.report("The chain");
            return new ContinuousMarkovChain(NamedChain.of(moves));
        }
    }
}
