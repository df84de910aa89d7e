package dev.patina.examples.cases;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.triangular;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import java.util.ArrayList;
import java.util.List;

/**
 * A concrete girder on a grid of severity (A to G) and extent (1 to 6), after Yianni, Rama, Neves, Andrews and Castlo
 * (2017). The intervals, the thresholds and nine rates are those of its Tables 2 to 4.
 *
 * <p>The rest is illustrative: the other rates, the costs, the waits, the durations, the horizon, and the two ends
 * beneath the girder.
 */
public final class ConcreteGirder {
    /** Yearly rates to the next extent, to the next severity, and to both. */
    private static final double[] FROM_B2 = {0.019731, 0.001109, 0.012629};
    /** All later states borrow these. */
    private static final double[] FROM_B3 = {0.016125, 0.011590, 0.004592};

    private static final List<String> MINOR = states("B2 B3 B4 C2 C3 D2");
    private static final List<String> MAJOR = states("B5 B6 C4 C5 C6 D3 D4 D5 E2 E3 E4 F2 F3");
    private static final List<String> REPLACE = states("D6 E5 E6 F4 F5 F6 G2 G3 G4 G5 G6");
    private static final List<String> EVERY_6_YEARS = states("B6 C4 C5 C6 D3 D4 D5 E2 E3 E4 E5 F2 F3");
    private static final List<String> EVERY_3_YEARS = states("D6 E6 F4 F5 F6 G2 G3 G4 G5 G6");

    private ConcreteGirder() {}

    /** Prints what the policy comes to. */
    public static void main(String[] args) {
        System.out.println(lifeCycle().totals(100_000));
    }

    static LifeCycle lifeCycle() {
        Structure girder = Structure.of(
                "concrete girder",
                Component.named("girder", grid()),
                Component.named("end", grid()).count(2).partOf("girder"));

        Action end = Action.named("repair of an end").on("end").cost(1).restoreTo("A1");
        Action minor = work("minor repair", MINOR, 5, 1 / 3.0, 1, end).restoreTo("A1");
        Action major =
                work("major repair", MAJOR, 40, 1, 5, end).restoreTo("A1").cancels(minor);
        Action replacement = work("replacement", REPLACE, 300, 2, 20, end).replaces();

        Criterion.Subject rating = Criterion.defect("girder", "condition");
        Policy policy = Policy.inspectEvery(12)
                .intervalWhen(rating.in(EVERY_6_YEARS), 6)
                .intervalWhen(rating.in(EVERY_3_YEARS), 3)
                .inspectionCost(1)
                .crew(Crew.REPLANS)
                .withActions(List.of(replacement, major, minor, end));
        return LifeCycle.of(girder, policy).years(100);
    }

    private static Action work(String name, List<String> states, double cost, double wait, double days, Action end) {
        return Action.named(name)
                .on("girder")
                .in(states)
                .cost(cost)
                .setUpCost(2)
                .waits(triangular(wait / 2, wait, 1.5 * wait))
                .takes(deterministic(days / 365.25))
                .beneath(end, Criterion.state().orWorse("B2"));
    }

    private static Deterioration grid() {
        List<String> states = new ArrayList<>(List.of("A1"));
        "BCDEFG".chars().forEach(severity -> "23456".chars().forEach(extent -> states.add(state(severity, extent))));
        var grid = Deterioration.graph(ConditionScale.bestFirst(states))
                .move("A1", "B2", exponential(0.003421))
                .move("A1", "B3", exponential(0.034506))
                .move("A1", "C2", exponential(0.000464));
        for (String from : states.subList(1, states.size())) {
            double[] rates = from.equals("B2") ? FROM_B2 : FROM_B3;
            for (int move = 1; move <= 3; move++) {
                String to = state(from.charAt(0) + move / 2, from.charAt(1) + move % 2);
                if (states.contains(to)) {
                    grid.move(from, to, exponential(rates[move - 1]));
                }
            }
        }
        return grid.build();
    }

    private static String state(int severity, int extent) {
        return Character.toString(severity) + Character.toString(extent);
    }

    private static List<String> states(String names) {
        return List.of(names.split(" "));
    }
}
