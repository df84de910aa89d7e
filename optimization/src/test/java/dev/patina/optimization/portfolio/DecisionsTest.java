package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.optimization.portfolio.Fleets.RANDOM;
import static dev.patina.optimization.portfolio.Fleets.REPAIR;
import static dev.patina.optimization.portfolio.Fleets.REPLACE;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.STILL;
import static dev.patina.optimization.portfolio.Fleets.YEARLY;
import static dev.patina.optimization.portfolio.Fleets.assertNear;
import static dev.patina.optimization.portfolio.Fleets.asset;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.mixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class DecisionsTest {
    private static final Portfolio TWENTY_POOR = Portfolio.of(inventory(20, i -> asset("a" + i, "poor")), STILL, YEARLY)
            .years(5);

    @Test
    void theCurveShowsWhatEachBudgetBuys() {
        BudgetCurve curve = TWENTY_POOR.curve(new double[] {40, 0, 20}, 2);
        assertThat(curve.budgets()).containsExactly(0, 20, 40);
        assertThat(curve.table().numbers("Last condition")).containsExactly(2, 1, 0);
        assertThat(curve.table().numbers("Last backlog")).containsExactly(200, 100, 0);
        assertThat(curve.chart(Target.shareAtMost(0.05, "poor")).table().toCsv())
                .contains("Share in 'poor' in year 5");
    }

    @Test
    void theLeastBudgetClearsJustEnough() {
        // 19 repairs in 4 years take 5 a year, or 4.75 if money carries over.
        Target target = Target.shareAtMost(0.05, "poor").inYear(4);
        assertThat(TWENTY_POOR.leastBudget(target, 10).budget().orElseThrow()).isBetween(50.0, 50.11);
        var saving = TWENTY_POOR.budget(Budget.yearly(1).carryingOver());
        assertThat(saving.leastBudget(target, 10).budget().orElseThrow()).isBetween(47.5, 47.6);
        assertThat(TWENTY_POOR.leastBudget(Target.conditionAtMost(2), 10).budget())
                .hasValue(0);
    }

    @Test
    void theLeastBudgetFollowsTheConfidence() {
        // Each of 10 assets turns poor before the one inspection with the chance 1/2, and none after it. Of that
        // binomial count, 6 or fewer have the chance 848/1024, and 7 or fewer 968/1024.
        var model = Deterioration.chain(SCALE, deterministic(1000), empirical(0.1, 1000), uniform(900, 1000));
        var policy = Policy.inspectEvery(0.5).action(REPAIR);
        var portfolio = Portfolio.of(inventory(10, i -> asset("a" + i, "fair")), model, policy)
                .years(1);
        LeastBudget sure = portfolio.leastBudget(Target.shareAtMost(0, "poor").confidence(0.9), 2000);
        assertThat(sure.budget().orElseThrow()).isBetween(70.0, 70.15);
        assertNear(sure.chance(), 968 / 1024.0);
        assertThat(portfolio
                        .leastBudget(Target.shareAtMost(0, "poor").confidence(0.75), 2000)
                        .budget()
                        .orElseThrow())
                .isBetween(60.0, 60.13);
    }

    @Test
    void aTargetThatThePolicyCannotReachIsSaidToBeSo() {
        LeastBudget none = TWENTY_POOR.policy(Policy.none()).leastBudget(Target.shareAtMost(0.5, "poor"), 10);
        assertThat(none.budget()).isEmpty();
        assertThat(none.toString()).contains("No budget gives at most 50% in 'poor'", "Change the policy");
    }

    @Test
    void theSearchFindsTheBestPairAndItsGainOverWorstFirst() {
        // 30 replaces the failed asset and gains 3 states, or repairs three poor ones and gains 6, of 4 assets.
        var assets = inventory(4, i -> asset("a" + i, i == 0 ? "failed" : "poor"));
        var portfolio = Portfolio.of(assets, STILL, YEARLY).budget(30).years(1);
        PortfolioChoice rule = PortfolioSearch.of(portfolio).run(2);
        assertThat(rule.portfolio().priority().name()).isEqualTo("benefit per cost");
        assertThat(rule.baseline().mean()).isEqualTo(1.5);
        assertThat(rule.gain().mean()).isEqualTo(0.75);

        PortfolioChoice both = PortfolioSearch.of(portfolio)
                .policy("idle", Policy.none())
                .policy("cheap", YEARLY.withActions(List.of(REPLACE.cost(0), REPAIR)))
                .run(2);
        assertThat(both.policyName()).isEqualTo("cheap");
        assertThat(both.gain().mean()).isEqualTo(1.5);
        assertThat(both.table().rows()).hasSize(9);

        PortfolioChoice safest =
                PortfolioSearch.of(portfolio).minimizeShare("failed").run(2);
        assertThat(safest.portfolio().priority().name()).isEqualTo("worst first");
        assertThat(safest.gain().mean()).isCloseTo(0, within(1e-15));
    }

    @Test
    void theSearchTriesTheOwnersRuleWhateverItsName() {
        var assets = inventory(asset("small", "poor"), asset("large", "poor").size(3));
        var portfolio = Portfolio.of(assets, STILL, YEARLY).budget(30).years(1);
        Table table = PortfolioSearch.of(portfolio.priority(Priority.of("risk", Need::cost)))
                .run(20)
                .table();
        assertThat(table.rows().get(0).subList(1, 3)).containsExactly("risk", 0.5);
    }

    @Test
    void theIntervalsOfChancesAndSharesStayWithinZeroAndOne() {
        var result = Portfolio.of(inventory(asset("a", "good")), RANDOM, Policy.none())
                .run(10);
        // Wilson's lower end for 10 of 10 is 10 / (10 + 1.96^2).
        Estimate sure = result.chanceOf(Target.shareAtMost(1, "poor"));
        assertThat(sure.lower()).isCloseTo(0.72247, within(1e-5));
        assertThat(sure.upper()).isEqualTo(1);
        for (int year = 0; year <= 30; year++) {
            assertThat(result.share(year, "good").lower()).isNotNegative();
            assertThat(result.share(year, "good").upper()).isLessThanOrEqualTo(1);
        }
    }

    @Test
    void aStrayYearAndAnIdleSettingAreWarnedAbout() {
        var typo = inventory(9, i -> RatedAsset.of("a" + i, "good", i == 4 ? 2102 : 2020));
        assertThat(typo.warnings().get(0)).contains("starts in 2102", "2020", "except for 'a4'");
        var result = Portfolio.of(typo, RANDOM, YEARLY).years(1).run(2);
        assertThat(result.warnings()).containsAll(typo.warnings());
        assertThat(result.toString()).contains("Warning: ", "'a4'");
        assertThat(inventory(9, i -> RatedAsset.of("a" + i, "good", i == 4 ? 1920 : 2020))
                        .warnings())
                .singleElement()
                .asString()
                .contains("'a4'", "1920");
        assertThat(mixed(9).warnings()).isEmpty();

        Policy hidden = YEARLY.action(Action.named("never chosen").in("poor").cost(1));
        assertThat(TWENTY_POOR.policy("", hidden).run(1).warnings()).anyMatch(w -> w.contains("'never chosen'"));

        var unequal = Portfolio.of(mixed(9), RANDOM, YEARLY).budget(500).years(1);
        assertThat(unequal.run(1).warnings()).singleElement().asString().contains("importance");
        assertThat(unequal.priority(Priority.risk()).run(1).warnings()).isEmpty();
        assertThat(PortfolioSearch.of(TWENTY_POOR.policy("", YEARLY))
                        .policy("idle", Policy.none())
                        .run(2)
                        .warnings())
                .anyMatch(warning -> warning.contains("apply to no asset"));
    }

    @Test
    void whatCannotFitInTheHeapIsRefusedBeforeItRuns() {
        // Each budget keeps about 360 MB of figures.
        double[] budgets = IntStream.range(0, 100_000).asDoubleStream().toArray();
        refused(() -> TWENTY_POOR.years(50).curve(budgets, 100_000), "heap", "-Xmx");
    }

    @Test
    void progressRunsOnceToItsEndAndAnInterruptStopsTheWork() {
        List<Long> left = new ArrayList<>();
        TWENTY_POOR
                .execution(Execution.threads(2).onProgress((done, total) -> left.add(total - done)))
                .curve(new double[] {1, 2}, 3);
        assertThat(left).containsExactly(5L, 4L, 3L, 2L, 1L, 0L);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> TWENTY_POOR.run(10)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void badInputIsRefusedByName() {
        refused(() -> TWENTY_POOR.budget(-1), "The budget", "-1");
        refused(() -> Budget.yearly(5, Double.NaN), "budget of year 2");
        refused(() -> inventory(asset("a", "good"), asset("Mill Road", "7")), "'Mill Road'", "'7'", "good,fair");
        refused(() -> inventory(asset("a", "good"), asset("a", "fair")), "'a'", "twice");
        refused(() -> inventory(asset("a", "good")).start(2019), "'a'", "2020", "2019");
        refused(() -> RatedAsset.of("a", null, 2020), "'a'", "rating");
        refused(() -> RatedAsset.of(null, "good", 2020), "id");
        refused(() -> asset("a", "good").covariate("material", null), "'a'", "material");
        refused(() -> asset("a", "good").group(null), "'a'", "group");
        refused(() -> asset("a", "good").size(0), "'a'", "size");
        refused(() -> Portfolio.of(mixed(2), (RatedAsset asset) -> null, YEARLY), "'a0'", "no model");
        var other = Deterioration.chain(ConditionScale.bestFirst("1", "2"), deterministic(1));
        refused(() -> Portfolio.of(mixed(2), other, YEARLY), "'a0'", "scale 1,2");
        refused(() -> Portfolio.of(mixed(2), RANDOM, YEARLY).policy("timber", YEARLY), "no group 'timber'");
        refused(
                () -> TWENTY_POOR
                        .priority(Priority.of("odd", need -> Double.NaN))
                        .run(1),
                "'odd'",
                "NaN",
                "'a0'");
        refused(() -> TWENTY_POOR.run(Integer.MAX_VALUE), "at most");
        refused(() -> TWENTY_POOR.run(1).spend(2025), "1 to 5", "2025");
        refused(() -> TWENTY_POOR.programmeYears(2).run(1).chanceOfNeed("a0", 3), "programmeYears");
        refused(() -> TWENTY_POOR.leastBudget(Target.conditionAtMost(1).inYear(6), 10), "year 6");
        refused(() -> TWENTY_POOR.leastBudget(Target.conditionAtMost(1).confidence(0.99), 10), "at least 100");
        refused(() -> Target.shareAtMost(5, "poor"), "0.05");
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }
}
