package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.STILL;
import static dev.patina.optimization.portfolio.Fleets.YEARLY;
import static dev.patina.optimization.portfolio.Fleets.assertNear;
import static dev.patina.optimization.portfolio.Fleets.asset;
import static dev.patina.optimization.portfolio.Fleets.every;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.means;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.Treatments;
import dev.patina.report.Table;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Cases of a portfolio with treatments that can be worked out by hand. All ratings date from 2020 unless said. */
class ProgrammeTest {
    private static final Treatments SIMPLE = Treatments.parse("""
            treatment,in,to,cost
            replace,failed,new,30
            repair,poor,good,10
            """);
    private static final Treatments BY_PART = Treatments.parse("""
            treatment,component,in,to,cost,setup_cost
            replace,,failed,new,30,100
            repair,deck,poor,good,10,7
            repair,pier,poor,fair,4,20
            """);

    private static RatedAsset bridge(String id, String deck, String pier) {
        return RatedAsset.of(id, SCALE, List.of(asset("deck", deck), asset("pier", pier)));
    }

    private static Portfolio still(Treatments treatments, RatedAsset... assets) {
        return Portfolio.of(inventory(assets), STILL, treatments).years(3);
    }

    private static List<Object> column(Table table, String name) {
        return table.rows().stream()
                .map(row -> row.get(table.columns().indexOf(name)))
                .toList();
    }

    @Test
    void anAssetIsAsBadAsItsWorstComponent() {
        Map<String, Deterioration> models = Map.of("deck", chain(0.3), "pier", chain(0.1));
        PortfolioResult result = Portfolio.of(inventory(200, i -> bridge("b" + i, "good", "good")), models, BY_PART)
                .budget(0)
                .years(4)
                .run(100);
        assertNear(result.share(4, "good"), Math.exp(-(0.3 + 0.1) * 4));
        // Each has made at most one move: two Poisson counts.
        assertNear(result.share(4, "good", "fair"), Math.exp(-1.6) * (1 + 1.2) * (1 + 0.4));
    }

    private static Deterioration chain(double rate) {
        return Deterioration.chain(SCALE, exponential(rate), exponential(rate), exponential(rate));
    }

    @Test
    void worksOnOneAssetShareTheDearestSetUpWhateverItsSize() {
        PortfolioResult result =
                still(BY_PART, bridge("a", "poor", "poor").size(3)).run(2);
        assertThat(means(result, result::spend)).containsExactly(3 * (10 + 4) + 20, 0, 0);
        assertThat(result.spendOn("repair (deck)", 1).mean()).isEqualTo(30);
        assertThat(result.spendOn("repair (pier)", 1).mean()).isEqualTo(32);
        assertThat(result.share(1, "fair").mean()).isEqualTo(1);

        PortfolioResult apart =
                still(BY_PART, bridge("a", "poor", "poor").size(3)).budget(40).run(2);
        assertThat(means(apart, apart::spend)).containsExactly(37, 32, 0);
        assertThat(means(apart, apart::backlog)).containsExactly(12 + 20 - 7, 0, 0);
    }

    @Test
    void aTreatmentOfTheWholeIsJudgedByTheWorstComponentAndRenewsAll() {
        PortfolioResult result = still(BY_PART, bridge("a", "poor", "failed")).run(2);
        assertThat(means(result, result::spend)).containsExactly(130, 0, 0);
        assertThat(result.share(1, "good").mean()).isEqualTo(1);
    }

    @Test
    void quantitiesAreTreatedAndCountedByTheirShares() {
        RatedAsset element =
                asset("e", "good").quantities(List.of(600.0, 0.0, 300.0, 100.0)).size(50);
        PortfolioResult result = still(SIMPLE, element).budget(150).run(2);
        assertThat(result.ratedShare("poor", "failed")).isCloseTo(0.4, within(1e-12));
        assertThat(means(result, result::spend)).containsExactly(new double[] {5 * 30, 15 * 10, 0}, within(1e-9));
        assertThat(means(result, year -> result.share(year, "good")))
                .containsExactly(new double[] {0.7, 1, 1}, within(1e-12));

        RatedAsset mixed = RatedAsset.of(
                "m",
                SCALE,
                List.of(asset("deck", "good").quantities(List.of(3.0, 0.0, 1.0, 0.0)), asset("pier", "fair")));
        PortfolioResult both = still(BY_PART, mixed).budget(0).run(2);
        assertThat(both.share(1, "fair").mean()).isEqualTo(0.75);
        assertThat(both.share(1, "poor").mean()).isEqualTo(0.25);
    }

    @Test
    void theFirstYearsListFollowsTheRuleForTiesAndNotTheSeed() {
        Inventory assets = inventory(
                asset("d", "poor"),
                asset("c", "poor"),
                asset("z", "poor").importance(2),
                RatedAsset.of("old", "failed", 2002),
                RatedAsset.of("y", "failed", 2019.5));
        for (long seed = 0; seed < 3; seed++) {
            for (Portfolio portfolio :
                    List.of(Portfolio.of(assets, every(3), SIMPLE), Portfolio.of(assets, every(3), YEARLY))) {
                Table list = portfolio.budget(55).years(2).seed(seed).run(3).programme();
                assertThat(column(list, "Asset")).containsExactly("y", "z", "c");
                assertThat(column(list, "Rated")).containsExactly("2019-07", "2020-01", "2020-01");
                assertThat(column(list, "Treatment")).containsExactly("replace", "repair", "repair");
                assertThat(list.numbers("Cost")).containsExactly(30, 10, 10);
            }
        }
    }

    @Test
    void aStaleAssetIsInspectedFirstAndLaterWorkHasItsYear() {
        PortfolioResult result = still(SIMPLE, RatedAsset.of("old", "failed", 2002), asset("new", "good"))
                .run(4);
        assertThat(means(result, result::spend)).containsExactly(0, 30, 0);
        assertThat(result.laterWork().rows()).containsExactly(List.of("old", "failed", "replace", 1.0, 2022L, 1.0));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("orders no work until"));
    }

    @Test
    void workOnARatingThatIsNoLongerTrueIsPaidInVain() {
        // Poor in 2019, it failed half a year before the start.
        var assets =
                inventory(RatedAsset.of("a", "poor", 2019).yearsInState(1.5)).start(2020);
        PortfolioResult result =
                Portfolio.of(assets, every(2), SIMPLE).years(2).inspectEvery(5).run(2);
        assertThat(means(result, result::spend)).containsExactly(10, 30);
        assertThat(result.share(1, "failed").mean()).isEqualTo(1);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("in vain"));
    }

    @Test
    void committedWorkComesFirstAndIsReportedBeyondTheBudget() {
        var decided = Commitments.parse("""
                asset,year,treatment,cost
                a,2021,replace,
                b,2022,Repair,55
                c,2040,repair,
                """);
        PortfolioResult result = still(SIMPLE, asset("a", "fair"), asset("b", "poor"), asset("c", "poor"))
                .committed(decided)
                .budget(35)
                .run(2);
        assertThat(means(result, result::spend)).containsExactly(30, 55, 10);
        assertThat(means(result, result::overrun)).containsExactly(0, 20, 0);
        assertThat(means(result, year -> result.share(year, "good")))
                .containsExactly(new double[] {1 / 3.0, 2 / 3.0, 1}, within(1e-12));
        assertThat(column(result.programme(), "Why it ranks here")).containsExactly("Committed");
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("20 in 2022"))
                .anyMatch(warning -> warning.contains("after 2023") && warning.contains("'c'"));
    }

    @Test
    void moneyThatCarriesOverIsSavedForCommittedWorkAndTheLeastBudgetPaysForThat() {
        Portfolio portfolio = Portfolio.of(inventory(9, i -> asset("a" + i, "poor")), STILL, SIMPLE)
                .years(3)
                .committed(Commitments.parse("asset,year,treatment,cost\na0,2023,replace,50"));
        PortfolioResult saving =
                portfolio.budget(Budget.yearly(20).carryingOver()).run(2);
        assertThat(means(saving, saving::spend)).containsExactly(10, 0, 50);
        assertThat(means(saving, saving::overrun)).containsOnly(0);
        assertThat(saving.warnings())
                .anyMatch(warning -> warning.contains("until their committed project") && warning.contains("'a0'"));
        assertThat(portfolio
                        .leastBudget(Target.shareAtMost(0.9, "poor"), 10)
                        .budget()
                        .orElseThrow())
                .isBetween(49.999, 50.1);
    }

    @Test
    void severalBudgetsSaveTogetherForCommittedWorkInEitherOrder() {
        Budget small = Budget.yearly(10).carryingOver();
        Budget large = Budget.yearly(90).carryingOver();
        for (List<Budget> budgets : List.of(List.of(small, large), List.of(large, small))) {
            PortfolioResult result = Portfolio.of(inventory(60, i -> asset("a" + i, "poor")), STILL, SIMPLE)
                    .years(5)
                    .committed(Commitments.parse("asset,year,treatment,cost\na0,2025,replace,480"))
                    .budgets(budgets)
                    .run(2);
            assertThat(result.spend(5).mean()).isEqualTo(480);
            assertThat(result.discountedCost().mean()).as("all the money").isEqualTo(500);
            assertThat(result.totalOverrun()).isZero();
        }
    }

    @Test
    void aStaleComponentOrdersNoWorkThoughAnotherIsFresh() {
        RatedAsset bridge =
                RatedAsset.of("a", SCALE, List.of(asset("deck", "poor"), RatedAsset.of("pier", "poor", 2002)));
        PortfolioResult result = still(BY_PART, bridge).run(2);
        assertThat(column(result.programme(), "Component")).containsExactly("deck");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("orders no work until"));
    }

    @Test
    void aCommitmentForAnotherComponentIsNotDoneToThePlannedOne() {
        var prices = Treatments.parse(
                "treatment,component,in,to,cost\nrepair,deck,poor,good,5\nrepair,substructure,poor,good,9");
        Portfolio decks = still(prices.forComponent("deck"), asset("a", "good"));
        String head = "asset,year,treatment,component\na,2021,repair,";
        assertThat(decks.committed(Commitments.parse(head + "deck"))
                        .run(2)
                        .spend(1)
                        .mean())
                .isEqualTo(5);
        assertThatThrownBy(() -> decks.committed(Commitments.parse(head + "substructure")))
                .hasMessageContaining("of 'substructure'");
    }

    @Test
    void aCommitmentFindsAFederalBridgeByItsNumberAndAMistakeNamesItsCell() {
        Portfolio portfolio = still(
                BY_PART,
                bridge("24 / 15", "good", "good"),
                bridge("24 / 7", "good", "good"),
                bridge("10 / 7", "good", "good"));
        String head = "asset,year,treatment,component\n";
        PortfolioResult result = portfolio
                .committed(Commitments.parse(head + "00015,2,repair,pier\n24 / 15,2022,repair,deck"))
                .run(2);
        assertThat(means(result, result::spend)).containsExactly(0, 4 + 10 + 20, 0);
        Map.of(
                        "7,2021,replace,",
                        "'asset': '7' could be any",
                        "10 / 15,2021,replace,",
                        "'asset': the inventory has no",
                        "15,2012,replace,",
                        "'year': 2012 is before",
                        "15,22,replace,",
                        "'year': 22 could be",
                        "15,2021,paint,",
                        "'treatment'",
                        "15,2021,repair,",
                        "'component'")
                .forEach(
                        (row, complaint) -> assertThatThrownBy(() -> portfolio.committed(Commitments.parse(head + row)))
                                .hasMessageContaining("row 2, column " + complaint));
    }

    @Test
    void aWorkDrawsOnTheNarrowestBudgetFirstAndOnNoneThatIsNotForIt() {
        Portfolio portfolio = still(SIMPLE, asset("a", "failed"), asset("b", "poor"), asset("c", "poor"));
        PortfolioResult result = portfolio
                .budgets(List.of(
                        Budget.yearly(16).carryingOver(), Budget.yearly(15).only("repair")))
                .run(2);
        // The replacement waits until the general budget has saved 11 + 16 + 16.
        assertThat(means(result, year -> result.spendFrom(1, year))).containsExactly(15, 0, 0);
        assertThat(means(result, year -> result.spendFrom(0, year))).containsExactly(5, 0, 30);
        assertThat(portfolio.budget(Budget.yearly(99).only("repair")).run(2).warnings())
                .anyMatch(warning -> warning.contains("No budget may pay for 'replace'"));
        assertThatThrownBy(() -> portfolio.budget(Budget.yearly(1).only("paint")))
                .hasMessageContaining("'paint'");
    }

    @Test
    void inflationErodesALevelBudgetAndLeavesTheDiscountedCostReal() {
        PortfolioResult result = Portfolio.of(inventory(9, i -> asset("a" + i, "poor")), STILL, SIMPLE)
                .years(3)
                .budget(30)
                .inflation(0.25)
                .discountRate(0.1)
                .run(2);
        assertThat(means(result, result::spend)).containsExactly(30, 25, 15.625);
        assertThat(result.discountedCost().mean()).isCloseTo(30 + 20 / 1.1 + 10 / 1.21, within(1e-9));
    }

    @Test
    void inspectionsInTheBudgetTakeTheirMoneyFirst() {
        Portfolio portfolio = Portfolio.of(
                        inventory(5, i -> asset("a" + i, "poor").size(2)), STILL, SIMPLE)
                .years(3)
                .budget(40)
                .inspectEvery(1)
                .inspectionCost(3);
        PortfolioResult outside = portfolio.run(2);
        PortfolioResult inside = portfolio.inspectionsInBudget().run(2);
        assertThat(means(inside, inside::inspectionCost)).containsExactly(0, 15, 15);
        assertThat(means(outside, outside::spend)).containsExactly(40, 40, 20);
        assertThat(means(inside, inside::spend)).containsExactly(40, 20, 20);
    }

    @Test
    void protectionIsNotRenewedWhileItLastsAndLimitsHold() {
        var seal = Treatments.parse("treatment,in,cost,suppress_years,at_most\nseal,good,1,3,2");
        PortfolioResult result = Portfolio.of(inventory(asset("a", "good")), every(1.5), seal)
                .years(8)
                .inspectEvery(1)
                .run(2);
        assertThat(means(result, result::spend)).containsExactly(1, 0, 0, 1, 0, 0, 0, 0);
        assertThat(means(result, result::condition)).containsExactly(0, 0, 0, 0, 0, 0, 0, 1);
    }

    @Test
    void drawnModelsWidenTheBandsUnderTreatmentsAndPolicies() {
        Inventory assets = inventory(30, i -> asset("a" + i, "good"));
        for (Portfolio portfolio : List.of(Portfolio.of(assets, STILL, SIMPLE), Portfolio.of(assets, STILL, YEARLY))) {
            var good =
                    portfolio.draws(List.of(every(0.7), STILL)).years(1).run(10).share(1, "good");
            assertThat(List.of(good.quantile(0.1), good.mean(), good.quantile(0.9)))
                    .containsExactly(0.0, 0.5, 1.0);
        }
    }

    @Test
    void aPolicyRefusesWhatOnlyTreatmentsHave() {
        Portfolio policy = Portfolio.of(inventory(bridge("a", "poor", "good")), STILL, YEARLY);
        assertThatThrownBy(() -> policy.inflation(0.02)).hasMessageContainingAll("Inflation", "treatments");
        assertThatThrownBy(() -> policy.priority(Priority.minimizingCondition()))
                .hasMessageContaining("treatments");
        assertThatThrownBy(() -> policy.budget(Budget.yearly(1).only("repair"))).hasMessageContaining("treatments");
        assertThatThrownBy(() -> still(SIMPLE, asset("a", "good")).policy(YEARLY))
                .hasMessageContaining("no policy");
        assertThat(policy.years(1).run(2).warnings()).anyMatch(warning -> warning.contains("one piece"));
    }
}
