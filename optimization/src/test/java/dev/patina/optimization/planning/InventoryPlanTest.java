package dev.patina.optimization.planning;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.io.StringReader;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class InventoryPlanTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("7", "6", "5", "4", "3|2");
    private static final Deterioration MODEL =
            Deterioration.chain(SCALE, exponential(0.15), exponential(0.1), exponential(0.08), exponential(0.1));
    private static final Treatments PRICES =
            Treatments.parse("treatment,in,to,cost\n<b>repair</b>,5,7,150\nreplace,4|3,new,1000");

    private static Inspections generated(int assets, long seed) {
        return SyntheticRecords.of(MODEL)
                .assets(assets)
                .period(2000, 2024)
                .inspectEvery(deterministic(2))
                .seed(seed)
                .generate();
    }

    /**
     * Each inventory is fitted on its first years, and its band is set against the share that its own later records show.
     * Without the fit's uncertainty, such bands are too narrow.
     */
    @Test
    void bandsWithTheFitsUncertaintyCoverEightInTenGeneratedInventories() {
        int trials = 100 * Integer.getInteger("patina.effort", 1);
        var scale = ConditionScale.bestFirst("good", "fair", "poor");
        var repair = Treatments.parse("treatment,in,to,cost\nrepair,poor,good,1");
        int[] covered = new int[2];
        for (int seed = 0; seed < trials; seed++) {
            var random = new SplittableRandom(seed);
            Inspections.Builder early = Inspections.builder(scale);
            int poorLater = 0;
            for (int asset = 0; asset < 300; asset++) {
                double fair = asset % 2 == 0 ? 0 : random.nextExponential() / 0.1;
                double poor = fair + random.nextExponential() / 0.1;
                early.add("a" + asset, 2000, scale.state(asset % 2 == 0 ? 1 : 0));
                early.add("a" + asset, 2002, scale.state(poor < 2 ? 2 : fair < 2 ? 1 : 0));
                poorLater += poor < 12 ? 1 : 0;
            }
            Fit fit = Calibration.of(early.build())
                    .execution(Execution.threads(1))
                    .fit(Family.EXPONENTIAL);
            Portfolio fitted = Portfolio.of(fit.records().inventory(), fit.model(), repair)
                    .budget(0)
                    .years(10)
                    .programmeYears(0)
                    .seed(seed);
            List<Portfolio> both = List.of(fitted, fitted.draws(fit.draws(40, seed)));
            for (int i = 0; i < 2; i++) {
                Estimate band = both.get(i).run(40).share(10, "poor");
                covered[i] +=
                        poorLater / 300.0 > band.quantile(0.1) - 1e-9 && poorLater / 300.0 < band.quantile(0.9) + 1e-9
                                ? 1
                                : 0;
            }
        }

        // Between the 10% and 90% quantiles of 40 futures lies a new one with the chance 0.8 × 39 / 41.
        double expected = 0.8 * 39 / 41;
        double error = Math.sqrt(expected * (1 - expected) / trials);
        assertThat((double) covered[1] / trials).isCloseTo(expected, within(4 * error));
        assertThat((double) covered[0] / trials).isLessThan(expected - 4 * error);
    }

    @Test
    void theReportLeadsWithTheAnswerInTheOwnersWordsAndComparesBudgets() {
        InventoryPlanResult plan = InventoryPlan.of(generated(80, 1))
                .treatments(PRICES)
                .families(Family.EXPONENTIAL)
                .budget(1500)
                .years(4)
                .target(0.4)
                .run(10);
        int first = plan.portfolio().inventory().firstYear();
        assertThat(plan.summary())
                .startsWith("With 1,500 a year and an optimised programme, the share in poor condition (4 or worse)")
                .contains(
                        "at the end of " + (first + 3),
                        "No programme with this money can get below",
                        "The programme for " + first);
        assertThat(plan.report().toHtml())
                .contains("3 or worse", "aria-pressed", "&lt;b&gt;repair")
                .doesNotContain("<b>repair", "illustrative");
        assertThat(plan.report().tables())
                .extracting(Table::title)
                .contains("Spend by year and kind of work", "First year's programme");
        assertThat(plan.budgetCurve().budgets()).contains(0, 750, 1500, 3000);
        assertThat(plan.doingNothing().spend(2).mean()).isZero();
        assertThat(plan.initialShares().values().stream()
                        .mapToDouble(share -> share)
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(plan.toJson())
                .startsWith("{\"format\":\"patina-plan\",\"version\":1,")
                .contains("\"format\":\"patina-portfolio\"");
    }

    @Test
    void aComponentKeepsItsRatingsWhenItsFitJoinsThemOrFails() {
        var rows = new StringBuilder("id,year,deck,pier,bearing\n");
        for (int a = 0; a < 120; a++) {
            for (int year = 0; year < 3; year++) {
                int deck = 7 - Math.min(4, a % 4 + year * (a % 5) / 3);
                int pier = 6 - Math.min(3, a % 3 + year * (a % 7) / 5);
                rows.append(a + "," + (2020 + 2 * year) + "," + deck + "," + (a == 0 && year == 2 ? 7 : pier) + ","
                        + (a == 1 && year == 2 ? "5" : "") + "\n");
            }
        }
        Inspections records = Inspections.from(new StringReader(rows.toString()))
                .asset("id")
                .time("year")
                .scale(SCALE)
                .components("deck", "pier", "bearing")
                .read();
        InventoryPlanResult plan = InventoryPlan.of(records)
                .families(Family.EXPONENTIAL)
                .budget(0)
                .years(3)
                .forecastOnly()
                .run(4);
        assertThat(plan.fits().get("pier").scale().states()).startsWith("7|6");
        assertThat(plan.portfolio().inventory().scale()).isEqualTo(SCALE);
        assertThat(plan.warnings()).anyMatch(warning -> warning.startsWith("'bearing' is taken to deteriorate as"));
    }

    @Test
    void aLaterFirstYearKeepsTheCalendarAndFreeWorkIsNoPartOfDoingNothing() {
        InventoryPlan plan = InventoryPlan.of(generated(60, 2))
                .treatments(Treatments.parse("treatment,in,to,cost\nwish,4|3,new,0"))
                .families(Family.EXPONENTIAL)
                .forecastOnly();
        InventoryPlanResult now = plan.years(5).run(4);
        int first = now.portfolio().inventory().firstYear();
        InventoryPlanResult later = plan.firstYear(first + 2).years(3).run(4);
        assertThat(later.portfolio().inventory().firstYear()).isEqualTo(first + 2);
        // Both draw the same lives.
        assertThat(later.doingNothing().condition(3).mean())
                .isEqualTo(now.doingNothing().condition(5).mean());
        assertThat(now.doingNothing().condition(1).mean())
                .isGreaterThan(now.doingNothing().condition(0).mean());
    }

    @Test
    void anIntervalPastTheCapIsCutAndSaid() {
        InventoryPlan plan = InventoryPlan.of(generated(60, 2))
                .families(Family.EXPONENTIAL)
                .years(2)
                .forecastOnly();
        InventoryPlanResult capped = plan.inspectEvery(6).maxInterval(3).run(2);
        assertThat(capped.portfolio().policy().interval()).contains(deterministic(3));
        assertThat(capped.warnings()).anyMatch(warning -> warning.contains("every 3 years, the longest"));
        assertThatThrownBy(capped::leastBudget).hasMessageContaining("forecastOnly");
        assertThatThrownBy(() ->
                        plan.treatments(PRICES).policy(StockPolicy.REPLACE).run(2))
                .hasMessageContaining("the one or the other");
    }
}
