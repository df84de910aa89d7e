package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LifeCycleChartsTest {
    private static double[] lastColumn(Table table) {
        return table.numbers(table.columns().get(table.columns().size() - 1));
    }

    @Test
    void aStructuresCostIsShownByComponentAndAComponentsByAction() {
        var bridge = Structure.of(
                "bridge",
                Component.named("Inspections", clockwork(1.5)),
                Component.named("All together", clockwork(9)));
        var policy = Policy.inspectEvery(2)
                .inspectionCost(1)
                .action(Action.named("fix").on("Inspections").in("1").cost(10).restoreTo("0"));
        var result = LifeCycle.of(bridge, policy)
                .years(3)
                .track("worn", Criterion.defect("condition").in("1"))
                .run(2);
        assertThat(result.yearlyCostChart().table().columns()).hasSize(4);
        assertThat(lastColumn(result.yearlyCostChart().table())).containsExactly(0, 0, 1, 0);
        assertThat(lastColumn(result.component("Inspections").yearlyCostChart().table()))
                .containsExactly(0, 0, 10, 0);
        assertThat(result.report().tables()).extracting(Table::title).contains("Chance of being worn");
    }

    @Test
    void widelySpreadCountsArePutInClassesThatLoseNoLife() {
        var policy = Policy.inspectEvery(1).action(Action.named("fix").in("1").restoreTo("0"));
        var result = LifeCycle.of(chain(exponential(0.7)), policy).years(1000).run(100);
        double[] percents = lastColumn(result.countChart("fix").table());
        assertThat(percents).hasSizeBetween(10, 25);
        assertThat(Arrays.stream(percents).sum()).isCloseTo(100, within(1e-9));
        assertThatThrownBy(result::trackedChart).hasMessageContaining("track()");
    }

    @Test
    void theRarestOfManyStatesAreDrawnAsOne() {
        var model = clockwork(2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1);
        Table shares = LifeCycle.of(model, Policy.none())
                .years(17)
                .run(1)
                .states()
                .sharesChart()
                .table();
        assertThat(shares.columns()).hasSize(8).last().asString().contains("7 other states");
        assertThat(lastColumn(shares)[13]).isEqualTo(100);
    }

    /** It is rated 9 for a year, 8 for one, and 7 or worse for two: a mean index of 1.25 and a mean rating of 7.75. */
    @Test
    void aReportSpeaksInRatingsAndItsFilesKeepTheIndex() {
        var model =
                Deterioration.chain(ConditionScale.bestFirst("9", "8", "7|6|5"), deterministic(1), deterministic(1));
        var policy = Policy.inspectEvery(3).inspectionCost(1_234_567);
        var bridge = Structure.of("bridge", Component.named("deck", model), Component.named("pier", model));
        for (LifeCycle life : List.of(LifeCycle.of(model, policy), LifeCycle.of(bridge, policy))) {
            var result = life.years(4)
                    .track("poor", Criterion.defect("condition").in("6"))
                    .run(2);
            String html = result.report().toHtml();
            assertThat(html.substring(html.indexOf("<main"), html.indexOf("</main>")))
                    .contains("<strong>7.8<", ">7.75<", "7 or worse", "<strong>100.0%<", "<strong>1,235,000<")
                    .doesNotContain("7|6|5", "index", "0 is best");
            assertThat(result.report().tables()).contains(result.table(), result.yearlyTable());
            assertThat(result.yearlyTable().numbers("Mean condition")).containsExactly(0, 1, 2, 2, 2);
            assertThat(result.conditionChart().table().toCsv()).contains("ondition index");
        }
    }

    @Test
    void unevenRatingsAreAveragedAsTheyAreAndNotThroughTheirIndex() {
        var model =
                Deterioration.chain(ConditionScale.bestFirst("100", "90", "20"), deterministic(9), deterministic(9));
        var result = LifeCycle.of(model, Policy.none())
                .startIn(Map.of("100", 0.5, "20", 0.5))
                .years(1)
                .run(10);
        double mean = 100 - 80 * result.states().share("20").at(0).mean();
        assertThat(mean).isStrictlyBetween(20.0, 100.0);
        assertThat(result.conditionChart().toHtml()).contains(">" + Math.round(mean) + "</td>");
    }

    @Test
    void oneShortLifeWithNoWorkStillHasAReport() {
        var result = LifeCycle.of(clockwork(1), Policy.none()).years(0.5).run(1);
        assertThat(result.report().toHtml()).contains("Condition over time");
        assertThat(lastColumn(result.yearlyCostChart().table())).containsOnly(0);
    }
}
