package dev.patina.examples;

import dev.patina.examples.cases.IntervalProblems;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.PolicyComparison;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Point;
import dev.patina.report.Report;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Searches the deck's whole policy, and measures what that saves against the thesis's strategies. */
record DeckPolicyStudy(SimulationOptions simulation, Output output, Report.Builder report) {
    private static final String CONDITION = "meanCondition";
    private static final String COST = "discountedCost";
    private static final double[] CONDITIONS = {1.45, 1.55, 1.70, 2.00};

    private record Rival(String strategy, Point<Policy> point) {}

    void run(Function<String, LifeCycle> cases) {
        List<Rival> rivals = new ArrayList<>();
        for (String strategy : List.of("deck-1", "deck-2", "deck-3")) {
            simulation
                    .search(IntervalProblems.of(cases.apply(strategy)))
                    .points()
                    .forEach(point -> rivals.add(new Rival(strategy, point)));
        }
        LifeCycle deck = cases.apply("deck-3");
        Front<Policy> front = simulation.search(PolicySearch.of(deck)
                .actionsByState(deck.policy().actions().toArray(Action[]::new))
                .limit("D4", 1, 4)
                .limit("D2", 1, 4)
                .intervalsByState(2, 20)
                .population(100)
                .generations(50));
        output.field("front", Output.points(front))
                .text("The deck's whole policy: " + front.evaluations() + " tried, "
                        + front.points().size() + " on the front. --out writes them.")
                .warnings(front.warnings());
        front.warnings().forEach(report::warning);
        report.chart(front.chart());
        savings(deck, front, rivals);
        report.table(front.table());
    }

    /** Both policies of a pair are chosen first, and then compared on lives that had no part in the choice. */
    private void savings(LifeCycle deck, Front<Policy> front, List<Rival> rivals) {
        var table = Table.builder(
                "Saving against the thesis's cheapest policy for a condition",
                List.of(
                        "Thesis",
                        "Interval",
                        "Condition",
                        "Cost",
                        "Our condition",
                        "Our cost",
                        "Saving",
                        "95% from",
                        "95% to"));
        List<Object> savings = new ArrayList<>();
        for (double condition : CONDITIONS) {
            rivals.stream()
                    .filter(rival -> rival.point.objective(CONDITION) <= condition)
                    .min(Comparator.comparingDouble(rival -> rival.point.objective(COST)))
                    .ifPresent(rival -> front.best(COST, CONDITION, rival.point.objective(CONDITION))
                            .ifPresent(ours -> savings.add(compare(deck, rival, ours.solution(), table))));
        }
        output.field("savings", savings).text(table.build());
        report.table(table.build());
    }

    private Map<String, Object> compare(LifeCycle deck, Rival rival, Policy ours, Table.Builder table) {
        PolicyComparison pair = simulation.run(
                "Comparing",
                execution -> deck.policy(rival.point.solution())
                        .seed(simulation.seed())
                        .execution(execution)
                        .compare(ours, 10L * simulation.replications(20_000)));
        Estimate saving = pair.discountedCost();
        table.row(
                rival.strategy,
                rival.point.variable("interval"),
                pair.first().meanCondition().mean(),
                pair.first().discountedCost().mean(),
                pair.second().meanCondition().mean(),
                pair.second().discountedCost().mean(),
                saving.mean(),
                saving.lower(),
                saving.upper());
        output.text("Against " + rival.strategy + " every " + rival.point.variable("interval") + " years: " + ours);
        return new TreeMap<>(Map.of(
                "strategy", rival.strategy,
                "interval", rival.point.variable("interval"),
                "conditionGain", pair.meanCondition().mean(),
                "saving", saving.mean(),
                "lower", saving.lower(),
                "upper", saving.upper()));
    }
}
