package dev.patina.optimization.internal.decision;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Parallel;
import dev.patina.internal.markov.Generator;
import dev.patina.internal.markov.Transient;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a year without work does to each node of an {@link AgeGrid}: the chance of each node at its end, and the discounted
 * years spent in each state. While it is worked out, an <em>outcome</em> holds those chances and then those years.
 */
final class YearlyTransition {
    /** Two-point Gauss quadrature on the unit interval samples this far from the middle. */
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    private final int[][] targets;
    private final double[][] chances;
    private final double[][] yearsInStates;

    YearlyTransition(AgeGrid grid, AgeingRate ageing) {
        targets = new int[grid.nodes()][];
        chances = new double[grid.nodes()][];
        yearsInStates = new double[grid.nodes()][];
        if (grid.problem.isMarkov()) {
            markov(grid.problem, ageing);
        } else {
            semiMarkov(grid, ageing);
        }
    }

    /** The mean at the year's end, from a node, of the values that start at an offset. */
    double expected(int node, double[] values, int offset) {
        int[] to = targets[node];
        double[] chance = chances[node];
        double sum = 0;
        for (int i = 0; i < to.length; i++) {
            sum += chance[i] * values[offset + to[i]];
        }
        return sum;
    }

    /** The present cost of the year from each node. */
    double[] costs(double[] stateCosts) {
        double[] costs = new double[targets.length];
        for (int node = 0; node < costs.length; node++) {
            for (int state = 0; state < stateCosts.length; state++) {
                costs[node] += yearsInStates[node][state] * stateCosts[state];
            }
        }
        return costs;
    }

    /** Exact: the rates are constant in each of the year's three periods. */
    private void markov(DecisionProblem problem, AgeingRate ageing) {
        double[] ends = {0, ageing.stoppedUntil(), ageing.slowedUntil(), 1};
        Generator[] chains = {chain(problem, 0), chain(problem, 1 - ageing.slowBy()), chain(problem, 1)};
        for (int state = 0; state < problem.states(); state++) {
            double[] now = Transient.unit(problem.states(), state);
            double[] years = new double[now.length];
            for (int i = 0; i < chains.length; i++) {
                Transient period = Transient.discounted(chains[i], now, ends[i + 1] - ends[i], problem.force());
                now = period.probabilities();
                for (int in = 0; in < years.length; in++) {
                    years[in] += Math.exp(-problem.force() * ends[i]) * period.occupancy()[in];
                }
            }
            keep(state, now, years);
        }
    }

    private static Generator chain(DecisionProblem problem, double speed) {
        Generator.Builder rates = Generator.builder();
        for (int state = 0; state < problem.states(); state++) {
            for (var move : problem.model().moves()) {
                if (move.from() == state && speed > 0) {
                    rates.add(move.to(), speed / move.delay().mean());
                }
            }
            rates.endRow();
        }
        return rates.build();
    }

    /** Solves the Markov renewal equation from the worst state up, since an asset that leaves a state starts the next anew. */
    private void semiMarkov(AgeGrid grid, AgeingRate ageing) {
        int parts = grid.fineness.parts();
        double[][] next = new double[0][];
        for (int state = grid.problem.states() - 1; state >= 0; state--) {
            Parallel.checkInterrupt();
            var sojourn = new SojournInYear(grid, state, ageing, next);
            for (int node = grid.firstNode(state); node < grid.firstNode(state + 1); node++) {
                double[] outcome = sojourn.outcome(grid.age(state, node), 0);
                keep(
                        node,
                        Arrays.copyOf(outcome, grid.nodes()),
                        Arrays.copyOfRange(outcome, grid.nodes(), outcome.length));
            }
            next = IntStream.rangeClosed(0, parts)
                    .mapToObj(part -> sojourn.outcome(0, part))
                    .toArray(double[][]::new);
        }
    }

    private void keep(int node, double[] byNode, double[] years) {
        targets[node] = positive(byNode);
        chances[node] = Arrays.stream(targets[node]).mapToDouble(n -> byNode[n]).toArray();
        yearsInStates[node] = years;
    }

    private static int[] positive(double[] numbers) {
        return IntStream.range(0, numbers.length).filter(i -> numbers[i] > 0).toArray();
    }

    /** The stay in one state during a year that is cut into equal parts. */
    private static final class SojournInYear {
        private final AgeGrid grid;
        private final int state;
        /** By the number of parts that have passed. */
        private final double[] aged;
        /** The outcome of entering the next state after each number of parts; none for the worst state. */
        private final double[][] next;

        private final int[][] filled;

        SojournInYear(AgeGrid grid, int state, AgeingRate ageing, double[][] next) {
            this.grid = grid;
            this.state = state;
            int parts = grid.fineness.parts();
            aged = IntStream.rangeClosed(0, parts)
                    .mapToDouble(part -> ageing.aged((double) part / parts))
                    .toArray();
            this.next = next;
            filled = Arrays.stream(next).map(YearlyTransition::positive).toArray(int[][]::new);
        }

        /**
         * For an asset that has this age after so many parts. The chance of leaving within a part is shared between its two
         * ends so that the mean time is kept. That gives each end the difference of the mean survivals on its two sides.
         */
        double[] outcome(double age, int from) {
            int parts = grid.fineness.parts();
            double[] outcome = new double[grid.nodes() + grid.problem.states()];
            double alive = age == 0 ? 1 : survival(age);
            double before = 1;
            for (int part = from; part < parts && alive > 0; part++) {
                double width = aged[part + 1] - aged[part];
                double middle = age + aged[part] - aged[from] + width / 2;
                double mean = (survival(middle - GAUSS * width) + survival(middle + GAUSS * width)) / (2 * alive);
                leave(part, before - mean, outcome);
                outcome[grid.nodes() + state] += mean / parts * Math.exp(-grid.problem.force() * (part + 0.5) / parts);
                before = mean;
            }
            double end = age + (aged[parts] - aged[from]);
            double stays = alive > 0 ? survival(end) / alive : 0;
            leave(alive > 0 ? parts : from, before - stays, outcome);
            grid.spread(state, end, stays, outcome);
            return outcome;
        }

        private void leave(int part, double chance, double[] outcome) {
            if (chance > 0) {
                for (int i : filled[part]) {
                    outcome[i] += chance * next[part][i];
                }
            }
        }

        private double survival(double age) {
            if (next.length == 0) {
                return 1;
            }
            Distribution sojourn = grid.problem.model().moves().get(state).delay();
            return sojourn.survival(age);
        }
    }
}
