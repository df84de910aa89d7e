package dev.patina.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.simulation.Estimate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** In a year, 10 of 40 assets with the code 01 turn poor, and 30 of 40 with the code 02. */
class InventoryCovariatesTest {
    private final Inspections records;
    private final Fit fit;

    InventoryCovariatesTest() {
        Inspections.Builder given = Inspections.builder(ConditionScale.bestFirst("good", "poor"));
        for (int i = 0; i < 80; i++) {
            String id = "A" + (10 + i);
            given.add(id, 0, "good").add(id, 1, i < 10 || i >= 50 ? "poor" : "good");
            given.attribute(id, "Code", i < 40 ? "01" : "02")
                    .attribute(id, "area", i + 0.5)
                    .attribute(id, "owner", "town");
        }
        records = given.add("new", 1, "good").build();
        fit = Calibration.of(records).category("code").fit(Family.EXPONENTIAL);
    }

    private static double rate(Fit fit, RatedAsset asset) {
        return 1 / fit.model(asset.covariates()).sojourns().get(0).mean();
    }

    @Test
    void anInventoryKeepsTheAttributesAndAFitTakesThoseThatItNeeds() {
        List<RatedAsset> assets = records.inventory().assets();
        assertThat(assets.get(0).covariates()).containsEntry("area", 0.5).containsEntry("owner", "town");
        assertThat(rate(fit, assets.get(0))).isCloseTo(-Math.log(0.75), withinPercentage(0.01));
        assertThat(rate(fit, assets.get(79))).isCloseTo(-Math.log(0.25), withinPercentage(0.01));
        assertThat(assets.stream()
                        .limit(80)
                        .map(asset -> fit.model(asset.covariates()))
                        .distinct())
                .hasSize(2);
        assertThat(rate(Calibration.of(records).fit(Family.EXPONENTIAL), assets.get(0)))
                .isCloseTo(Math.log(2), withinPercentage(0.01));
    }

    @Test
    void oneAssetIsForecastFromItsOwnCovariatesAndLastRating() {
        Map.of("A20", 0.75, "A50", 0.25, "A10", 0.0).forEach((id, staysAYear) -> {
            Estimate good = fit.lifeCycle(id, Policy.none())
                    .years(3)
                    .run(4000)
                    .states()
                    .share("good")
                    .at(2);
            assertThat(good.mean()).isCloseTo(staysAYear * staysAYear, within(4 * good.standardError()));
        });
        assertThatThrownBy(() -> fit.lifeCycle("B1", Policy.none())).hasMessageContaining("no asset 'B1'");
    }

    @Test
    void anAssetWithoutAValueIsNotTakenForTheBaseline() {
        assertThatThrownBy(() -> rate(fit, records.inventory().assets().get(80)))
                .hasMessageContainingAll("Asset 'new'", "'code'");
        assertThatThrownBy(() -> fit.model(Collections.singletonMap("code", null)))
                .hasMessageContaining("null");
    }

    @Test
    void aMapOfOnesOwnMayLeaveNamesOutButNotMistypeThem() {
        assertThat(fit.model(Map.of())).isEqualTo(fit.model(Map.of("code", "01")));
        assertThatThrownBy(() -> fit.model(Map.of("cdoe", "02"))).hasMessageContaining("'cdoe'");
    }

    @Test
    void anAssetWrittenInCodeMayLeaveACovariateOut() {
        RatedAsset byHand = RatedAsset.of("a", "good", 0);
        assertThat(rate(fit, byHand)).isCloseTo(-Math.log(0.75), withinPercentage(0.01));
        assertThat(rate(fit, byHand.covariate("code", "02"))).isCloseTo(-Math.log(0.25), withinPercentage(0.01));
    }

    @Test
    void aValueGivenInCodeReplacesTheRecordedOneAndMustNotBeMistyped() {
        RatedAsset recorded = records.inventory().assets().get(0);
        assertThat(rate(fit, recorded.covariate("code", "02"))).isCloseTo(-Math.log(0.25), withinPercentage(0.01));
        assertThatThrownBy(() -> rate(fit, recorded.covariate("cdoe", "02"))).hasMessageContaining("'cdoe'");
    }

    @Test
    void aDerivedAttributeIsACovariateLikeAnyOther() {
        Inspections derived =
                records.where(asset -> asset.size() > 1).attribute("large", asset -> asset.number("area") > 40 ? 1 : 0);
        Fit bySize = Calibration.of(derived).covariate("large").fit(Family.EXPONENTIAL);
        assertThat(rate(bySize, derived.inventory().assets().get(79)))
                .isCloseTo(-Math.log(0.25), withinPercentage(0.01));
    }

    /** In a year, one of two assets of code 3.1 gets worse, and three of four of code 3.10. */
    @Test
    void aTypedNumberMeansTheLevelThatSpellsIt() {
        Inspections.Builder records = Inspections.builder(ConditionScale.bestFirst("a", "b"));
        for (int i = 0; i < 6; i++) {
            records.add("A" + i, 0, "a").add("A" + i, 1, i == 0 || i == 2 ? "a" : "b");
            records.attribute("A" + i, "code", i < 2 ? "3.1" : "3.10");
        }
        Fit fit = Calibration.of(records.build()).category("code").fit(Family.EXPONENTIAL);
        assertThat(fit.model(Map.of("code", 3.1)).moves().get(0).delay().mean())
                .isCloseTo(1 / Math.log(2), within(0.01));
        assertThatThrownBy(() ->
                        fit.model(fit.records().inventory().assets().get(5).covariates()))
                .hasMessageContaining("Give it as text");
    }
}
