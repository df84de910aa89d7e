package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.report.Table;
import java.util.Arrays;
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

    @Test
    void oneShortLifeWithNoWorkStillHasAReport() {
        var result = LifeCycle.of(clockwork(1), Policy.none()).years(0.5).run(1);
        assertThat(result.report().toHtml()).contains("Condition over time");
        assertThat(lastColumn(result.yearlyCostChart().table())).containsOnly(0);
    }
}
