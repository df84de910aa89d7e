package dev.patina.calibration.diagnostics;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    private static final ConditionScale TWO = ConditionScale.bestFirst("a", "b");
    private static final Inspections AGEING = SyntheticRecords.of(Deterioration.chain(
                    ConditionScale.bestFirst("a", "b", "c", "d"),
                    weibull(scale(6), shape(3)),
                    weibull(scale(6), shape(3)),
                    weibull(scale(5), shape(2))))
            .age(deterministic(0))
            .inspectEvery(4)
            .generate();

    /** In a year, 10 of 40 assets in the north leave the first state, and 30 of 40 in the south. */
    private static Inspections regions() {
        Inspections.Builder records = Inspections.builder(TWO);
        for (int i = 0; i < 80; i++) {
            records.add("A" + i, 0, "a")
                    .add("A" + i, 1, i < 10 || i >= 50 ? "b" : "a")
                    .attribute("A" + i, "region", i < 40 ? "north" : "south")
                    .attribute("A" + i, "area", i + 1);
        }
        return records.build();
    }

    @Test
    void theTestOfFitTellsTheRightFamilyFromAWrongOne() {
        Calibration calibration = Calibration.of(AGEING);
        assertThat(Diagnostics.of(calibration.fit(Family.WEIBULL))
                        .goodnessOfFit()
                        .test()
                        .pValue())
                .isGreaterThan(1e-4);
        assertThat(Diagnostics.of(calibration.fit(Family.EXPONENTIAL))
                        .goodnessOfFit()
                        .test()
                        .pValue())
                .isLessThan(1e-20);
    }

    @Test
    void aHistoryOnAnotherScaleIsNotForecast() {
        Fit fit = Calibration.of(regions()).fit(Family.EXPONENTIAL);
        assertThat(fit.forecast(history("a", "b", "c"), 1, 1)).containsExactly(new double[] {0.5, 0.5}, within(1e-4));
        assertThatThrownBy(() -> fit.forecast(history("new", "a", "b"), 1, 1)).hasMessageContaining("the fit's scale");
        assertThatThrownBy(() -> fit.forecast(history("a", "c", "b"), 2, 1)).hasMessageContaining("the fit's scale");
    }

    private static History history(String... scale) {
        return Inspections.builder(ConditionScale.bestFirst(scale))
                .add("A", 0, "a")
                .add("A", 1, "b")
                .build()
                .histories()
                .get(0);
    }

    @Test
    void groupsAreNotTestedWhereAFixedSojournBelongsToAnotherAssetInEach() {
        Calibration byArea = Calibration.of(regions()).covariate("area");
        GroupComparison fixed = GroupComparison.of(byArea.fixed("a", exponential(0.7)), "region", Family.EXPONENTIAL);
        assertThatThrownBy(fixed::likelihoodRatio).hasMessageContainingAll("area 20.5", "'north'", "area 40.5");

        // A shape holds for every asset, and a Weibull sojourn of shape 1 is exponential.
        Calibration mixed = Calibration.of(regions().attribute("area", asset -> asset.number("area") % 7))
                .covariate("area");
        assertThat(GroupComparison.of(mixed.fixed("a", "shape", 1), "region", Family.WEIBULL)
                        .likelihoodRatio()
                        .statistic())
                .isCloseTo(
                        GroupComparison.of(mixed, "region", Family.EXPONENTIAL)
                                .likelihoodRatio()
                                .statistic(),
                        within(0.01));
        Calibration alike = Calibration.of(regions().attribute("area", asset -> asset.number("area") % 4))
                .covariate("area")
                .fixed("a", exponential(0.7));
        assertThat(GroupComparison.of(alike, "region", Family.EXPONENTIAL)
                        .likelihoodRatio()
                        .degreesOfFreedom())
                .isOne();
    }

    @Test
    void repairsDoNotBiasTheObservedShares() {
        Random random = new Random(1);
        Inspections.Builder records = Inspections.builder(TWO);
        for (int asset = 0; asset < 3000; asset++) {
            double failure = exponential(0.2).sample(random);
            for (int year = 0; year <= 8; year++) {
                boolean repaired = year - 1 > failure && random.nextDouble() < 0.3;
                records.add("A" + asset, year, year < failure || repaired ? "a" : "b");
                if (repaired) {
                    break;
                }
            }
        }
        Table shares = Diagnostics.of(Calibration.of(records.build()).fit(Family.EXPONENTIAL))
                .sharesChart()
                .table();
        // Unweighted, about 53% would be seen in b at the end. The standard error is about 1.2 points.
        for (String column : shares.columns().subList(3, 5)) {
            assertThat(shares.numbers(column)[8]).as(column).isCloseTo(100 * -Math.expm1(-1.6), within(4 * 1.2));
        }
    }

    @Test
    void scoresOfAnEvenChance() {
        Fit fit = Calibration.of(regions()).fit(Family.EXPONENTIAL);
        Validation north = Validation.of(
                fit,
                regions().where(asset -> asset.attribute("region").orElseThrow().equals("north")));
        assertThat(north.forecasts()).isEqualTo(40);
        assertThat(north.logScore().mean()).isCloseTo(Math.log(2), within(1e-4));
        assertThat(north.brierScore().mean()).isCloseTo(0.5, within(1e-4));
        assertThat(north.unchangedBrierScore().mean()).isEqualTo(0.5);
        assertThat(north.unchangedBrierScore().standardError())
                .isCloseTo(2 * Math.sqrt(0.25 * 0.75 / 39), within(1e-9));
        assertThat(north.shareError()).isCloseTo(0.25, within(1e-4));
    }

    @Test
    void theTrueFamilyForecastsBetterOnHeldOutAssetsAndLaterYears() {
        Calibration calibration = Calibration.of(AGEING);
        Validation held = Validation.heldOutAssets(calibration, Family.WEIBULL, 0.25, 1);
        assertThat(held.fit().records().assets()).hasSize(750);
        assertThat(held.forecasts()).isEqualTo(250 * 5);
        assertThat(held.logScore().mean())
                .isLessThan(Validation.heldOutAssets(calibration, Family.EXPONENTIAL, 0.25, 1)
                        .logScore()
                        .mean());
        Validation later = Validation.laterYears(calibration, Family.WEIBULL, 2012);
        assertThat(later.fit().records().pairs()).isEqualTo(3000);
        assertThat(later.forecasts()).isEqualTo(2000);
        assertThat(later.brierScore().mean())
                .isLessThan(Validation.laterYears(calibration, Family.EXPONENTIAL, 2012)
                        .brierScore()
                        .mean())
                .isLessThan(later.unchangedBrierScore().mean());
    }

    @Test
    void theLikelihoodRatioOfTwoGroupsIsTheGTest() {
        Calibration calibration = Calibration.of(regions());
        GroupComparison groups = GroupComparison.of(calibration, "region", Family.EXPONENTIAL);
        assertThat(groups.fits().get("south").parameter("a", "rate").estimate()).isCloseTo(Math.log(4), within(1e-3));
        assertThat(groups.likelihoodRatio().statistic())
                .isCloseTo(4 * (10 * Math.log(0.5) + 30 * Math.log(1.5)), within(1e-5));
        assertThat(groups.likelihoodRatio().degreesOfFreedom()).isOne();
        assertThat(groups.anova(1, 1000, 1).test().significant()).isTrue();
        assertThatThrownBy(
                        GroupComparison.of(calibration.weight("area"), "region", Family.EXPONENTIAL)::likelihoodRatio)
                .hasMessageContaining("relative weights");
    }
}
