package dev.patina.examples.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.DefectForecast;
import dev.patina.maintenance.DefectNetwork;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.simulation.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values come from an independent implementation. */
class SteelGirderTest {
    private static final List<String> STATES = List.of("Pa1", "Pa2", "Pa3", "Pa4", "C1", "C2", "C3", "C4", "F2");

    private static String defectOf(String state) {
        return state.startsWith("P") ? "paintwork" : state.startsWith("C") ? "corrosion" : "failure";
    }

    @ParameterizedTest
    @CsvSource({
        "25, .01225 .07072 .57201 .34502 .02958 .17198 .55982 .23862 .11812",
        "35, .00210 .01908 .45983 .51898 .00491 .05547 .51467 .42495 .20320"
    })
    void theExactSharesMatchToTheLastDigit(int year, String shares) {
        DefectForecast forecast = SteelGirder.defects().build().forecast(35);
        for (int i = 0; i < STATES.size(); i++) {
            assertThat(forecast.share(defectOf(STATES.get(i)), STATES.get(i))[year])
                    .isCloseTo(Double.parseDouble(shares.split(" ")[i]), within(0.5e-5));
        }
    }

    @Test
    void weeklyDynamicConditionalTransitionsAgreeWithTheirNetwork() {
        DefectNetwork weekly = SteelGirder.defects().step(1 / 52.0).build();
        LifeCycleResult result = LifeCycle.of(Structure.of("girder", weekly.component("girder")), Policy.none())
                .years(25.01)
                .run(20_000);
        DefectForecast exact = weekly.forecast(25);
        for (String state : STATES) {
            Estimate share = result.component("girder")
                    .defect(defectOf(state))
                    .share(state)
                    .at(25);
            assertThat(share.mean())
                    .isCloseTo(exact.share(defectOf(state), state)[25], within(4 * share.standardError()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 5.32, 6.80, 0",
        "1, 0.82, 1.78, 232.0",
        "2, 1.07, 2.32, 178.2",
        "3, 1.34, 2.90, 141.7",
        "4, 1.36, 2.94, 126.1"
    })
    void eachStrategyGivesItsReferenceValues(int strategy, double revealed, double truly, double cost) {
        LifeCycleTotals totals = Cases.named("steel-girder-" + strategy).totals(50_000);
        assertNear(totals.revealedYears("poor"), revealed, 0.005);
        assertNear(totals.years("poor"), truly, 0.005);
        assertNear(totals.totalCost(), cost, 0.05);
        assertNear(totals.inspections(), 5.33, 0.005);
    }

    /** Four standard errors of the difference from a reference of 100,000 lives, and the reference's rounding. */
    private static void assertNear(Estimate ours, double reference, double rounding) {
        double error = Math.hypot(ours.standardError(), ours.standardDeviation() / Math.sqrt(100_000));
        assertThat(ours.mean()).isCloseTo(reference, within(4 * error + rounding));
    }

    @Test
    void repaintingEveryFiveYearsHappensSixTimes() {
        assertThat(Cases.named("steel-girder-1").totals(100).count("repainting").mean())
                .isEqualTo(6);
    }

    @Test
    void workIsOrderedOnceAndAReplacementCancelsTheRest() {
        LifeCycle often = Cases.named("steel-girder-3");
        int[] cancelled = {0};
        Replay.each(often.policy(often.policy().inspectingEvery(1)), 1500, step -> {
            for (String action : List.of("repainting", "corrosion repair", "replacement")) {
                assertThat(step.after(action + "/waiting")).isLessThan(2);
            }
            if (step.after("replacement/waiting") == 1) {
                assertThat(step.after("repainting/waiting") + step.after("corrosion repair/waiting"))
                        .isZero();
                cancelled[0] += step.before("repainting/waiting") + step.before("corrosion repair/waiting");
            }
        });
        assertThat(cancelled[0]).isPositive();
    }
}
