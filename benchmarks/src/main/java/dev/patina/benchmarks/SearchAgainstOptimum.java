package dev.patina.benchmarks;

import static dev.patina.benchmarks.MassachusettsDecks.EXPONENTIAL;
import static dev.patina.benchmarks.MassachusettsDecks.SCALE;
import static dev.patina.benchmarks.MassachusettsDecks.TREATMENTS;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.policy.OptimalPolicy;
import dev.patina.optimization.policy.PolicyOptimizer;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.search.Front;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures how close the genetic search comes to dynamic programming. Nothing is discounted, so that a price on mean
 * condition is exactly a cost for each state. For each price, the front's cheapest point and the computed policy are
 * simulated on the same fresh lives, and the gap is the share by which the former costs more.
 */
public final class SearchAgainstOptimum {
    private static final int YEARS = 60;
    private static final int LIVES = 100_000;
    private static final int SEEDS = 3;
    /** For a year spent one state below the best. Every second one starts the seeded searches. */
    private static final double[] PRICES = IntStream.rangeClosed(0, 12)
            .mapToDouble(i -> 2 * Math.pow(2, i / 2.0))
            .toArray();

    private static final LifeCycle LIFE =
            LifeCycle.of(EXPONENTIAL, Policy.inspectEvery(1).inspectionCost(5)).years(YEARS);

    private SearchAgainstOptimum() {}

    public static void main(String[] args) {
        List<OptimalPolicy> optimal = new ArrayList<>();
        List<OptimalPolicy> starts = new ArrayList<>();
        double[] least = new double[PRICES.length];
        for (int i = 0; i < PRICES.length; i++) {
            optimal.add(solve(PRICES[i]));
            least[i] = cost(optimal.get(i).policy(), PRICES[i]);
            if (i % 2 == 0) {
                starts.add(optimal.get(i));
            }
        }
        var table = Table.builder("The search against the optimum", "Start", "Generations", "Mean gap", "Greatest gap")
                .percent("Mean gap", 1)
                .percent("Greatest gap", 1);
        for (int generations : new int[] {10, 100}) {
            for (boolean seeded : new boolean[] {false, true}) {
                var gaps = new DoubleSummaryStatistics();
                for (int seed = 1; seed <= SEEDS; seed++) {
                    Front<Policy> front = search().startFrom(seeded ? starts : List.of())
                            .generations(generations)
                            .seed(seed)
                            .run();
                    for (int i = 0; i < PRICES.length; i++) {
                        gaps.accept(cost(cheapest(front, PRICES[i]), PRICES[i]) / least[i] - 1);
                    }
                }
                table.row(seeded ? "optimal policies" : "random", generations, gaps.getAverage(), gaps.getMax());
            }
        }
        System.out.println(table.build());
    }

    private static OptimalPolicy solve(double price) {
        PolicyOptimizer optimizer =
                PolicyOptimizer.of(EXPONENTIAL, TREATMENTS).inspectionCost(5).years(YEARS);
        for (int state = 1; state < SCALE.size(); state++) {
            optimizer = optimizer.stateCost(SCALE.state(state), price * state);
        }
        return optimizer.solve();
    }

    /** The same choices as the optimizer has: each treatment only in its own states. */
    private static PolicySearch search() {
        List<Action> work = TREATMENTS.actions(SCALE);
        PolicySearch search = PolicySearch.of(LIFE).intervalsByState(1, 15);
        List<List<Action>> byState =
                List.of(work.subList(0, 1), work.subList(1, 2), work.subList(2, 4), work.subList(3, 4));
        for (int i = 0; i < byState.size(); i++) {
            String state = SCALE.state(SCALE.indexOf("6") + i);
            search = search.actionWhen(
                    "action in " + state,
                    Criterion.state().in(state),
                    byState.get(i).toArray(Action[]::new));
        }
        return search;
    }

    private static Policy cheapest(Front<Policy> front, double price) {
        return front.points().stream()
                .min(Comparator.comparingDouble(
                        point -> point.objective("discountedCost") + price * YEARS * point.objective("meanCondition")))
                .orElseThrow()
                .solution();
    }

    private static double cost(Policy policy, double price) {
        LifeCycleTotals lives = LIFE.policy(policy).seed(SEEDS + 1).totals(LIVES);
        return lives.discountedCost().mean()
                + price * YEARS * lives.meanCondition().mean();
    }
}
