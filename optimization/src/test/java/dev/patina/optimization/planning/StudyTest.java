package dev.patina.optimization.planning;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.policy.Treatments;
import dev.patina.simulation.Estimate;
import org.junit.jupiter.api.Test;

/** The records are generated, and the prices illustrative. */
class StudyTest {
    private static final Deterioration MODEL = Deterioration.chain(
            ConditionScale.bestFirst("7", "6", "5", "4", "3|2"),
            exponential(0.1),
            exponential(0.1),
            exponential(0.02),
            exponential(0.2));
    private static final Inspections RECORDS = SyntheticRecords.of(MODEL)
            .assets(300)
            .age(deterministic(0))
            .period(2000, 2020)
            .seed(1)
            .generate();

    private static Study study(Inspections records) {
        return Study.of(records).families(Family.EXPONENTIAL).replications(400).maxInterval(4);
    }

    private static Treatments prices(double money) {
        return Treatments.parse(
                "treatment,in,to,cost\n<b>patch,6,7," + 20 * money + "\nreplace,4|3,new," + 800 * money);
    }

    @Test
    void defaultsThatStandInAreSaidAndFollowTheUnitOfMoney() {
        StudyResult small = study(RECORDS).treatments(prices(1)).run();
        StudyResult large = study(RECORDS).treatments(prices(1e4)).run();
        assertThat(small.assumptions()).hasSize(2);
        assertThat(small.report().toHtml())
                .contains("poor condition is assumed to cost 800", "inspection is assumed to cost 4,");
        assertThat(large.report().toHtml()).contains("assumed to cost 8 million");
        assertThat(large.optimal().cost()).isCloseTo(1e4 * small.optimal().cost(), withinPercentage(1e-4));
        StudyResult told = study(RECORDS)
                .treatments(prices(1))
                .poorCost(800)
                .inspectionCost(4)
                .run();
        assertThat(told.assumptions()).isEmpty();
        assertThat(told.optimal().toJson()).isEqualTo(small.optimal().toJson());
    }

    @Test
    void theResultIsTheSameOnAnyThreadsAndItsPolicyForAnySeed() {
        Study study = study(RECORDS).treatments(prices(1));
        StudyResult one = study.execution(Execution.threads(1)).run();
        assertThat(study.execution(Execution.threads(3)).run().toJson()).isEqualTo(one.toJson());
        assertThat(study.seed(5).replications(2).run().optimal().toJson())
                .isEqualTo(one.optimal().toJson());
        assertThat(one.toJson())
                .contains("\"optimal\":{", "\"corrective\":{", "\"front\":{")
                .doesNotContain("<b>");
        assertThat(one.report().toHtml()).contains("&lt;b&gt;patch").doesNotContain("<b>patch");
    }

    @Test
    void pricesForAUnitOfSizeAreThoseOfTheMeanAsset() {
        Inspections sized = RECORDS.attribute("area", asset -> 50).sizeFrom("area");
        StudyResult byUnit = study(sized)
                .treatments(prices(1))
                .poorCost(10)
                .inspectionCost(30)
                .run();
        StudyResult byAsset = study(RECORDS)
                .treatments(prices(50))
                .poorCost(500)
                .inspectionCost(30)
                .run();
        assertThat(byUnit.optimal().toJson()).isEqualTo(byAsset.optimal().toJson());
        assertThat(byUnit.assumptions()).singleElement().asString().contains("mean size, 50");
    }

    @Test
    void withoutDiscountingThePolicyIsForTheSimulatedYears() {
        StudyResult result = study(RECORDS)
                .discountRate(0)
                .policy(StockPolicy.PREVENTIVE)
                .replications(2_000)
                .run();
        Estimate spent = result.outlook().totalCost();
        assertThat(result.optimal().spending()).isCloseTo(spent.mean(), within(4 * spent.standardError()));
        assertThat(result.report().toHtml()).contains("of 100 years, not discounted");
    }

    /** With nothing but a repair that stops at 5, every asset ends there or below. */
    @Test
    void theBadNewsNamesTheRatingsThatGrowAndTheYears() {
        StudyResult result = study(RECORDS)
                .treatments(Treatments.parse("treatment,in,to,cost\nrepair,4,5,100"))
                .run();
        assertThat(String.join(" ", result.summary()))
                .containsPattern(
                        "Even under the best policy, assets rated 5 rise from \\d+% today to \\d+% in 2\\d\\d1 to 2\\d\\d0")
                .contains("No treatment improves a rating of 3 or worse");
    }

    @Test
    void thePoorRatingMovesTheWorkOfTheStockPolicy() {
        StudyResult result = study(RECORDS).poor("5").maxInterval(1).run();
        assertThat(result.corrective().treatment("5")).contains("Repair");
        assertThat(result.summary().get(1)).contains("poor (5 or worse)");
        assertThat(result.front().knee().variable("interval")).isLessThanOrEqualTo(1);
    }

    @Test
    void aTreatmentBetweenJoinedRatingsIsLeftOutWithAWarning() {
        Inspections joined = RECORDS.join(ConditionScale.bestFirst("7|6", "5", "4", "3|2"));
        StudyResult result = study(joined).treatments(prices(1)).run();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'<b>patch' is not used"));
        assertThat(result.report().toHtml()).contains("6 or better");
    }

    @Test
    void badSettingsAreRefused() {
        Study study = study(RECORDS);
        assertThatThrownBy(study.treatments(prices(1)).policy(StockPolicy.REPLACE)::run)
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("one or the other");
        assertThatThrownBy(study.treatments(Treatments.parse("treatment,in,to,cost\nfix,9,7,1"))::run)
                .hasMessageContaining("'9' is not a rating");
        assertThatThrownBy(() -> study.poor("7")).hasMessageContaining("Name a worse rating");
        assertThatThrownBy(() -> Treatments.parse("treatment,component,in,to,cost\nfix,deck,6,7,1")
                        .forWholeAsset())
                .hasMessageContaining("'fix (deck)'");
    }
}
