package dev.patina.internal.markov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The off-diagonal rates of a continuous-time Markov chain, in compressed rows: 12 bytes a rate and 12 a state.
 *
 * <p>A discrete chain with matrix P is the generator P - I: it has the same long-run shares, and its times are counts
 * of steps. Instances are immutable.
 */
public final class Generator implements Serializable {
    private static final long serialVersionUID = 1;

    final int[] rowStart;
    final int[] target;
    final double[] rate;
    final double[] exit;

    private Generator(int[] rowStart, int[] target, double[] rate) {
        this.rowStart = rowStart;
        this.target = target;
        this.rate = rate;
        exit = new double[rowStart.length - 1];
        for (int state = 0; state < exit.length; state++) {
            for (int k = rowStart[state]; k < rowStart[state + 1]; k++) {
                exit[state] += rate[k];
            }
        }
    }

    public static Builder builder() {
        return new Builder(16, 16);
    }

    /** A builder that never copies its arrays while it stays within these sizes. */
    public static Builder builder(int states, int rates) {
        return new Builder(states, rates);
    }

    public int states() {
        return exit.length;
    }

    /** The number of stored rates. */
    public int rates() {
        return rowStart[exit.length];
    }

    /** The total rate of leaving a state; 0 if it is absorbing. */
    public double exitRate(int state) {
        return exit[state];
    }

    /** One dense row, with minus the exit rate on the diagonal. */
    public double[] row(int state) {
        double[] row = new double[states()];
        for (int k = rowStart[state]; k < rowStart[state + 1]; k++) {
            row[target[k]] += rate[k];
        }
        row[state] = 0 - exit[state];
        return row;
    }

    /** A copy in which these states are absorbing, for first-passage times. */
    public Generator stoppedAt(IntPredicate stop) {
        Builder copy = new Builder(states(), rates());
        for (int state = 0; state < states(); state++) {
            if (!stop.test(state)) {
                for (int k = rowStart[state]; k < rowStart[state + 1]; k++) {
                    copy.add(target[k], rate[k]);
                }
            }
            copy.endRow();
        }
        return copy.build();
    }

    /** The chain followed by a copy of itself. Each state that is not absorbing leads to its copy at this rate. */
    public Generator withCopyEnteredAt(double entryRate) {
        Builder both = new Builder(2 * states(), 2 * rates() + states());
        for (int offset : new int[] {0, states()}) {
            for (int state = 0; state < states(); state++) {
                for (int k = rowStart[state]; k < rowStart[state + 1]; k++) {
                    both.add(offset + target[k], rate[k]);
                }
                both.add(states() + state, offset == 0 && exit[state] > 0 ? entryRate : 0)
                        .endRow();
            }
        }
        return both.build();
    }

    /** Takes the rows in order of state. It must not be used after {@link #build}, which keeps its arrays. */
    public static final class Builder {
        private int[] rowStart;
        private int[] target;
        private double[] rate;
        private int states;
        private int rates;

        private Builder(int states, int rates) {
            rowStart = new int[states + 1];
            target = new int[rates];
            rate = new double[rates];
        }

        /** Adds a rate out of the current state. Repeats add up; zero rates and self-loops are dropped. */
        public Builder add(int to, double value) {
            if (value > 0 && to != states) {
                if (rates == target.length) {
                    target = Arrays.copyOf(target, grown(rates));
                    rate = Arrays.copyOf(rate, target.length);
                }
                target[rates] = to;
                rate[rates++] = value;
            }
            return this;
        }

        /** Ends the current state's row and starts the next one's. */
        public Builder endRow() {
            if (++states == rowStart.length) {
                rowStart = Arrays.copyOf(rowStart, grown(states));
            }
            rowStart[states] = rates;
            return this;
        }

        public Generator build() {
            return new Generator(Arrays.copyOf(rowStart, states + 1), target, rate);
        }

        private static int grown(int size) {
            return (int) Math.min(Integer.MAX_VALUE - 8, size + size / 2L + 16);
        }
    }
}
