package dev.patina.benchmarks;

import dev.patina.examples.cases.Cases;
import dev.patina.examples.cases.IntervalProblems;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Front;
import dev.patina.report.Table;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks the fronts of the thesis's interval problems against a grid of 180 intervals, each halfway between two
 * that the search can try, simulated on other random numbers.
 * A grid point's gap is the share by which the front's nearest point is worse on its worst objective.
 */
public final class IntervalFronts {
    private static final int LIVES = 10_000;
    private static final double DAYS_OF_WORK = 3;

    private IntervalFronts() {}

    /** Prints the greatest gap of each problem. */
    public static void main(String[] args) {
        var table = Table.builder("Fronts against a grid", "Case", "Points", "Greatest gap (%)")
                .decimals("Greatest gap (%)", 2);
        for (String name : List.of("deck-1", "deck-2", "deck-3", "bearing-1", "bearing-2", "bearing-3")) {
            LifeCycle life = Cases.named(name).seed(2);
            List<LifeCycleTotals> grid = IntStream.range(0, 180)
                    .mapToObj(i -> life.policy(life.policy().inspectingEvery(2.05 + i / 10.0))
                            .totals(LIVES))
                    .toList();
            // Another pair of sections would only scale the resilience that is lost.
            double functionality = name.startsWith("deck") ? 1 : IntervalProblems.functionality(3, 10);
            var search =
                    functionality == 1 ? IntervalProblems.of(life) : IntervalProblems.ofBearings(life, functionality);
            Front<Policy> front = search.seed(1).run();
            double loss = (1 - functionality) * DAYS_OF_WORK / 365 / life.years();
            table.row(name, front.points().size(), 100 * gap(front, grid, loss));
        }
        System.out.println(table.build());
    }

    /** Resilience is compared by what is lost of it, which is {@code loss} for each replacement. */
    private static double gap(Front<Policy> front, List<LifeCycleTotals> grid, double loss) {
        return grid.stream()
                .mapToDouble(cell -> front.points().stream()
                        .mapToDouble(point -> Math.max(
                                        Math.max(
                                                point.objective("meanCondition")
                                                        / cell.meanCondition().mean(),
                                                point.objective("discountedCost")
                                                        / cell.discountedCost().mean()),
                                        loss == 0
                                                ? 0
                                                : (1 - point.objective("resilience"))
                                                        / (loss
                                                                * cell.count("B4")
                                                                        .mean()))
                                - 1)
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }
}
