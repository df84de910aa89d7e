package dev.patina.formats;

import static dev.patina.distribution.Distribution.deterministic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.TimeGrid;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Other programs read these keys, so none may change. */
class ResultJsonTest {
    /** It turns poor after 1.5 years, and is repaired at 2. */
    private static final LifeCycle LIFE = LifeCycle.of(
                    Deterioration.chain(ConditionScale.bestFirst("9", "8|7"), deterministic(1.5)),
                    Policy.inspectEvery(2)
                            .inspectionCost(1)
                            .action(Action.named("fix").in("8").cost(7).restoreTo("9")))
            .track("poor", Criterion.state().in("8"))
            .years(2.5)
            .discountRate(0);

    /** Each line is a path and its value. */
    private static void assertHolds(String json, String expected) {
        Map<String, String> values = JsonValues.of(json);
        expected.lines()
                .map(line -> line.split(" ", 2))
                .forEach(line -> assertThat(values).containsEntry(line[0], line[1]));
    }

    @Test
    void anEstimateReadsBackWithTheFiguresThatItStored() {
        assertThat(Estimate.of(2).toJson().replace('"', '\''))
                .isEqualTo("{'format':'patina-estimate','version':1,'mean':2,'standardError':null,'lower':null,"
                        + "'upper':null,'standardDeviation':null,'replications':1}");
        Estimate chance = Estimate.ofTrials(1, 20);
        Estimate loaded = Estimate.fromJson(chance.toJson());
        assertThat(loaded.toJson()).isEqualTo(chance.toJson());
        assertHolds(loaded.toJson(), "/mean 0.05\n/replications 20");
        assertThat(new double[] {loaded.lower(), loaded.upper()}).containsExactly(chance.lower(), chance.upper());
        assertThatThrownBy(() -> loaded.lower(0.9)).hasMessageContaining("only its 95% interval");
        assertThatThrownBy(() -> loaded.quantile(0.5)).hasMessageContaining("was not kept");
    }

    @Test
    void aTableKeepsFractionsAndTextThatCannotEndAScript() {
        Table table = Table.builder("T", "Asset", "Poor")
                .row("</script>", 0.0121)
                .row(7, null)
                .percent("Poor", 1)
                .build();
        assertThat(table.toJson()).doesNotContain("<");
        assertHolds(table.toJson(), """
                /format patina-table
                /version 1
                /title T
                /columns/1 Poor
                /percent/0 Poor
                /rows/0/0 </script>
                /rows/0/1 0.0121
                /rows/1/0 7
                /rows/1/1 null""");
    }

    @Test
    void aLifeCycleHasItsTotalsAndAfterAFullRunItsYears() {
        String totals = """
                /format patina-life-cycle
                /version 1
                /years 2.5
                /discountRate 0
                /replications 2
                /meanCondition/mean 0.2
                /discountedCost/mean 8
                /totalCost/upper 8
                /inspections/mean 1
                /yearsUnderWorks/mean 0
                /actions/0/name fix
                /actions/0/count/mean 1
                /tracked/0/years/mean 0.5
                /tracked/0/revealedYears/mean 0
                /tracked/0/reached/time/mean 1.5
                """;
        assertHolds(LIFE.totals(2).toJson(), totals);
        assertHolds(LIFE.run(2).toJson(), totals + """
                /condition/times/2 2
                /cumulativeCost/mean/2 8
                /cumulativeDiscountedCost/lower/1 0
                /actions/0/totalCost/mean 7
                /actions/0/firstTime/time/mean 2
                /tracked/0/probability/mean/1 0
                /components/0/totalCost/mean 7
                /components/0/defects/0/states/1/label 8 or worse
                /components/0/defects/0/states/1/years/mean 0.5
                /components/0/defects/0/states/0/share/mean/1 1""");
        assertHolds(LIFE.compare(Policy.none(), 2).toJson(), """
                /format patina-policy-comparison
                /meanCondition/mean -0.2
                /discountedCost/mean 8
                /totalCost/mean 8
                /tracked/0/years/mean -0.5
                /first/totalCost/mean 8
                /second/totalCost/mean 0""");
    }

    @Test
    void aSimulationHasEachKindOfMeasure() {
        var net = PetriNet.builder("clock");
        Place ticks = net.place("ticks");
        var tick = net.transition("tick").delay(deterministic(2)).output(ticks);
        var result = Simulation.of(net.build())
                .horizon(5)
                .measure(
                        Measure.firings(tick),
                        Measure.valueOn(TimeGrid.every(1, 5), ticks.tokens()),
                        Measure.firstPassage(ticks.tokens().atLeast(9)))
                .run(2);
        assertHolds(result.toJson(), """
                /format patina-simulation
                /horizon 5
                /replications 2
                /measures/0/result/mean 2
                /measures/1/result/format patina-profile
                /measures/1/result/mean/3 1
                /measures/2/result/probability/mean 0
                /measures/2/result/time null""");
    }
}
