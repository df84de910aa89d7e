package dev.patina.examples.cases;

import dev.patina.Execution;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.optimization.schedule.Bridge;
import dev.patina.optimization.schedule.BridgeNetwork;
import dev.patina.optimization.schedule.ScheduleSearch;
import dev.patina.optimization.schedule.Strategy;
import dev.patina.optimization.schedule.Work;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.resilience.UserCosts;
import java.util.List;

/**
 * Eight bridges after Orcesi and Cremona (2010), placed on the {@link Lisbon} network.
 *
 * <p>The matrices, initial vectors, capacity losses, values of time, discount rate and constraints are the paper's, with
 * its misprints settled as the manual says. The sites, traffic, sizes, owner's costs, durations, share of heavy vehicles and cost
 * of a km are illustrative.
 */
public final class BridgeStock {
    private static final List<String> SCORES = List.of("1", "2", "2E", "3", "3U");

    private static final double[][] SLAB = {
        {0.83, 0.13, 0.04, 0, 0},
        {0.01, 0.93, 0.05, 0.01, 0},
        {0.01, 0.09, 0.89, 0.01, 0},
        {0, 0.01, 0.15, 0.81, 0.03},
        {0, 0.06, 0.04, 0.08, 0.82}
    };
    private static final double[][] BOX_GIRDER = {
        {0.84, 0.12, 0.04, 0, 0},
        {0.01, 0.89, 0.09, 0.01, 0},
        {0, 0.14, 0.85, 0.01, 0},
        {0, 0.06, 0.08, 0.86, 0},
        {0.06, 0, 0.03, 0, 0.91}
    };
    private static final double[][] COMPOSITE = {
        {0.76, 0.22, 0.02, 0, 0},
        {0, 0.92, 0.08, 0, 0},
        {0, 0.07, 0.91, 0.02, 0},
        {0, 0, 0.15, 0.85, 0},
        {0, 0, 0, 0.20, 0.80}
    };
    private static final double[] SCORED_2E = {0, 0.05, 0.90, 0.05, 0};
    private static final double[] SCORED_3 = {0, 0, 0.05, 0.90, 0.05};

    /** The paper's roads are congested. At Lisbon's own traffic, narrowing a bridge costs its users next to nothing. */
    private static final double TRAFFIC = 4;

    /** In euros a square metre. */
    private static final double REHABILITATION_COST = 900;

    private static final Strategy STRATEGY = Strategy.none()
            .equipment(Work.named("equipment").moves(to(0, 1, 1, 3, 4)).cost(80).cutsCapacity(20, 0.3), 0, 0, 1, 1, 0)
            .structural(
                    Work.named("structural").moves(to(0, 1, 2, 0, 4)).cost(300).cutsCapacity(60, 0.3), 0, 0, 0, 1, 0)
            .rehabilitation(
                    Work.named("rehabilitation")
                            .moves(to(0, 1, 0, 0, 0))
                            .cost(REHABILITATION_COST)
                            .cutsCapacity(180, 0.6),
                    0,
                    0,
                    0,
                    0,
                    1);

    /** The paper's constraints on each bridge, its equations 23 to 27. */
    public enum Constraint {
        /** Under 55% in 2E, 3 or 3U at the horizon. */
        C1,
        /** Under 10% in 3U at the horizon. */
        C2,
        /** Both of those. */
        C3,
        /** Under 30% in 3U at first, falling to 10%. */
        C4,
        /** Under 15% in 3U at first, falling to 10%. */
        C5;

        /** The search under this constraint. */
        public ScheduleSearch on(ScheduleSearch search) {
            return switch (this) {
                case C1 -> search.atEnd("C1", 0.55, "2E", "3", "3U");
                case C2 -> search.atEnd("C2", 0.10, "3U");
                case C3 -> C2.on(C1.on(search));
                case C4 -> search.always("C4", year -> 0.30 - 0.008 * year, "3U");
                case C5 -> search.always("C5", year -> 0.15 - 0.002 * year, "3U");
            };
        }
    }

    private BridgeStock() {}

    /** The network, ready to build. */
    public static BridgeNetwork.Builder network() {
        return BridgeNetwork.builder()
                .bridge(bridge(3, BOX_GIRDER, SCORED_2E, 2_400))
                .bridge(bridge(10, BOX_GIRDER, SCORED_2E, 2_400))
                .bridge(bridge(4, BOX_GIRDER, SCORED_2E, 1_200))
                .bridge(bridge(9, BOX_GIRDER, SCORED_2E, 1_200))
                .bridge(bridge(5, SLAB, SCORED_3, 900))
                .bridge(bridge(8, SLAB, SCORED_3, 900))
                .bridge(bridge(15, COMPOSITE, SCORED_2E, 1_500))
                .bridge(bridge(16, COMPOSITE, SCORED_2E, 1_500))
                .strategy(STRATEGY)
                .failures(
                        0.05,
                        Work.named("failure").cost(1.15 * REHABILITATION_COST).cutsCapacity(180, 0.9))
                .inspectionCost(3_000, 0)
                .users(
                        Assignment.of(Lisbon.network(), Lisbon.januaryAverage().times(TRAFFIC))
                                .execution(Execution.threads(1)),
                        UserCosts.perHour(8.94).heavyVehicles(0.1, 31.4).perKm(0.12))
                .years(25)
                .discountRate(0.04);
    }

    private static Bridge bridge(int section, double[][] observed, double[] start, double squareMetres) {
        return Bridge.named(
                        "bridge " + section,
                        DiscreteMarkovChain.of(SCORES, observed).startWith(start))
                .withoutMaintenance()
                .size(squareMetres);
    }

    /** The matrix that takes each score, by its index, to the one given for it. */
    private static double[][] to(int... scores) {
        double[][] matrix = new double[scores.length][scores.length];
        for (int from = 0; from < scores.length; from++) {
            matrix[from][scores[from]] = 1;
        }
        return matrix;
    }
}
