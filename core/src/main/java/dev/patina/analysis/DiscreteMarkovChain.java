package dev.patina.analysis;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.markov.Transient;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A Markov chain that moves in steps, such as one a year.
 *
 * <pre>{@code
 * var deck = DiscreteMarkovChain.builder()
 *         .probability("good", "fair", 0.1)
 *         .probability("fair", "poor", 0.2)
 *         .build();
 * double poorIn20Years = deck.after(20).of("poor");
 * double life = deck.absorption().meanTime(); // 15 steps
 * }</pre>
 *
 * <p>It starts in its first state unless told otherwise. Instances are immutable and thread-safe.
 */
public final class DiscreteMarkovChain implements Serializable {
    private static final long serialVersionUID = 1;

    private final NamedChain chain;

    DiscreteMarkovChain(NamedChain chain) {
        this.chain = chain;
    }

    /** The chain with this transition matrix, from row to column. Each row must sum to 1 within 1e-9. */
    public static DiscreteMarkovChain of(List<String> states, double[][] matrix) {
        ChainChecks.transitionMatrix(states, matrix);
        return new DiscreteMarkovChain(NamedChain.of(states, matrix));
    }

    /** Starts a chain that is given move by move. */
    public static Builder builder() {
        return new Builder();
    }

    /** A copy that starts in this state. */
    public DiscreteMarkovChain startIn(String state) {
        return new DiscreteMarkovChain(chain.startIn(state));
    }

    /** A copy that starts with these probabilities, one a state. They must sum to 1 within 1e-9. */
    public DiscreteMarkovChain startWith(double... probabilities) {
        return new DiscreteMarkovChain(chain.startWith(probabilities));
    }

    /** The states, in order. */
    public List<String> states() {
        return chain.names().list();
    }

    /** The transition matrix, from row to column. */
    public double[][] matrix() {
        double[][] matrix = chain.matrix();
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = Math.max(0, 1 + matrix[i][i]);
        }
        return matrix;
    }

    /** The probability of each state after so many steps. */
    public StateValues after(long steps) {
        Require.atLeast("The number of steps", 0, steps);
        return chain.values(Transient.afterSteps(chain.generator(), chain.start(), steps));
    }

    /** The long-run share of steps in each state. It exists for periodic chains too, and may depend on the start. */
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

    @Override
    public String toString() {
        return "Discrete Markov chain on " + Text.quoted(states());
    }

    /** Collects moves. States take the order in which they are first named. Not thread-safe. */
    public static final class Builder {
        private final Map<String, Map<String, Double>> moves = new LinkedHashMap<>();
        private final Mistakes mistakes = new Mistakes();

        private Builder() {}

        /** The probability of a move in one step. Unless given, that of staying is whatever the others leave. */
        public Builder probability(String from, String to, double probability) {
            mistakes.check(
                    () -> Require.probability("The probability from '" + from + "' to '" + to + "'", probability));
            ChainChecks.move(moves, mistakes, from, to, probability);
            return this;
        }

        /** The chain, or an exception that lists every mistake. */
        public DiscreteMarkovChain build() {
            Mistakes all = mistakes.copy();
            moves.forEach((from, row) -> {
                double total = row.values().stream().mapToDouble(p -> p).sum();
                if (total > 1 + ChainChecks.TOLERANCE || row.containsKey(from) && total < 1 - ChainChecks.TOLERANCE) {
                    all.add("The probabilities from '" + from + "' must sum to 1, but sum to " + Text.rounded(total, 12)
                            + ".");
                }
            });
            all.report("The chain");
            return new DiscreteMarkovChain(NamedChain.of(moves));
        }
    }
}
