package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.PatinaException;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Variable;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The models are fits of the Massachusetts decks, and the prices are illustrative. */
class PolicyOptimizerTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
    private static final Deterioration MARKOV = Deterioration.chain(
            SCALE,
            DoubleStream.of(0.362887, 0.145398, 0.052077, 0.060431, 0.034931, 0.088529)
                    .mapToObj(rate -> exponential(rate))
                    .toList());
    private static final Deterioration WEIBULL = Deterioration.chain(
            SCALE,
            weibull(scale(3.738), shape(1.321)),
            weibull(scale(7.561), shape(1.157)),
            weibull(scale(21.38), shape(1.273)),
            weibull(scale(16.27), shape(0.942)),
            weibull(scale(29.47), shape(0.865)),
            weibull(scale(9.96), shape(0.521)));
    private static final String PRICES = """
            treatment,in,to,cost,suppress_years,slow_by,slow_years,at_most,not_within
            patch,6,7,60,,,,,
            repair,5,7,150,,,,,
            rehabilitate,4,7,400,,,,,
            replace,4|3,new,1000,,,,,
            """;

    private static PolicyOptimizer decks(Deterioration model, String moreRows) {
        return PolicyOptimizer.of(model, Treatments.parse(PRICES + moreRows))
                .inspectionCost(5)
                .poor("4", 1000)
                .discountRate(0.05);
    }

    /** The values are those of an independent implementation, to three decimals. */
    @Test
    void theDecksGetTheReferencePolicy() {
        OptimalPolicy best = decks(MARKOV, "").solve();
        assertThat(SCALE.states().stream().map(state -> best.treatment(state).orElse("")))
                .containsExactly("", "", "", "patch", "repair", "rehabilitate", "replace");
        assertThat(SCALE.states().stream().map(best::interval)).containsExactly(9, 7, 5, 5, 5, 5, 9);
        assertThat(SCALE.states().stream().mapToDouble(best::value).toArray())
                .containsExactly(
                        new double[] {62.382, 70.070, 90.092, 150.092, 240.092, 490.092, 1062.382}, within(1e-3));
        assertThat(List.of(best.loss(), best.gridError())).containsOnly(0.0);
        assertThat(best.warnings()).isEmpty();
        assertThat(best.toJson()).contains("{\"state\":\"9\",\"treatment\":null,\"interval\":9,\"value\":62.38");

        OptimalPolicy capped = decks(MARKOV, "").maxInterval(2).solve();
        assertThat(SCALE.states().stream().mapToDouble(capped::value).toArray())
                .containsExactly(
                        new double[] {91.070, 96.755, 112.863, 172.863, 262.863, 512.863, 1091.070}, within(1e-3));
    }

    @Test
    void theSimulatorConfirmsTheWeibullDecks() {
        OptimalPolicy best = decks(WEIBULL, "").solve();
        assertConfirmed(best, LifeCycle.of(WEIBULL, best.policy()).years(200).discountRate(0.05), 5, 40_000);
        assertThat(best.gridError()).isBetween(1e-12, 1e-3);
        assertThat(best.loss()).isPositive();
    }

    @Test
    void theSimulatorConfirmsAModelThatSkipsStatesAndRecovers() {
        Deterioration graph = Deterioration.graph(SCALE)
                .move("9", "6", exponential(0.2))
                .move("7", "5", exponential(0.1))
                .move("6", "8", exponential(0.1))
                .move("8", "4", exponential(0.1))
                .move("6", "3", exponential(0.05))
                .move("5", "9", exponential(0.3))
                .build();
        OptimalPolicy best = decks(graph, "seal,8,,5,,0.5,6,2,\n").years(40).solve();
        assertThat(best.treatment("8")).contains("seal");
        assertConfirmed(best, LifeCycle.of(graph, best.policy()).years(40).discountRate(0.05), 5, 10_000);
    }

    static LongStream seeds() {
        return LongStream.range(0, 16L * Integer.getInteger("patina.effort", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSimulatorConfirmsGeneratedCases(long seed) {
        AssetCase drawn = AssetCase.random(seed);
        OptimalPolicy best = drawn.optimizer().solve();
        assertConfirmed(best, drawn.lifeCycle(best.policy()), 2, 6_000);
        assertThat(best.converged()).isTrue();
    }

    @Test
    void theGeneratedCasesUseEveryKindOfTreatmentAndASecondChoice() {
        assertThat(LongStream.of(2, 6, 10, 14)
                        .mapToObj(seed ->
                                AssetCase.random(seed).optimizer().solve().toJson())
                        .toList()
                        .toString())
                .contains(":\"seal\"", ":\"coat\"", "\"otherwise\"");
    }

    /** Within four standard errors. */
    private static void assertConfirmed(OptimalPolicy best, LifeCycle life, int firstPoor, int lives) {
        List<String> states = life.structure()
                .components()
                .get(0)
                .defects()
                .get(0)
                .deterioration()
                .scale()
                .states();
        Measure<Estimate> poor = AssetCase.yearsIn(life, states.subList(firstPoor, states.size()));
        LifeCycleTotals simulated = life.measure(poor).totals(lives);
        Estimate spent = simulated.discountedCost();
        Estimate poorYears = simulated.get(poor);
        double force = Math.log1p(life.discountRate());
        double allYears = (1 - Math.exp(-force * life.years())) / force;
        assertThat(best.spending()).isCloseTo(spent.mean(), within(4 * spent.standardError()));
        assertThat(best.poorShare() * allYears).isCloseTo(poorYears.mean(), within(4 * poorYears.standardError()));
        assertThat(best.cost())
                .isCloseTo(best.spending() + best.poorCost() * best.poorShare() * allYears, withinPercentage(0.02));
        assertThat(life.warnings()).isEmpty();
    }

    /** A life of just 6 years is best renewed as it ends: one inspection and one replacement in each cycle, and no poor time. */
    @Test
    void aFixedLifeIsInspectedAsItEnds() {
        var model = Deterioration.chain(ConditionScale.bestFirst("good", "failed"), deterministic(6));
        OptimalPolicy best = PolicyOptimizer.of(model, Treatments.parse("treatment,in,to,cost\nrenew,failed,new,100"))
                .inspectionCost(10)
                .poor("failed", 500)
                .discountRate(0.1)
                .solve();
        assertThat(best.interval("good")).isEqualTo(6);
        assertThat(best.cost()).isCloseTo(110 / (Math.pow(1.1, 6) - 1), withinPercentage(1e-4));
    }

    /** Of one year, the asset spends 1/4 stopped, 1/2 at half the rate of 2, and 1/4 at the whole. */
    @Test
    void aProtectionEndsWithinAYear() {
        var model = Deterioration.chain(ConditionScale.bestFirst("good", "poor"), exponential(2));
        Treatments coat =
                Treatments.parse("treatment,in,cost,suppress_years,slow_by,slow_years\ncoat,good,0,0.25,0.5,0.75");
        double goodYears = 0.25 + (1 - Math.exp(-0.5)) + Math.exp(-0.5) * (1 - Math.exp(-0.5)) / 2;
        PolicyOptimizer optimizer =
                PolicyOptimizer.of(model, coat).poor("poor", 1).years(1);
        assertThat(optimizer.solve().value("good")).isCloseTo(1 - goodYears, within(1e-12));
    }

    @Test
    void aTreatmentThatNeverPaysIsNamed() {
        assertThat(decks(MARKOV, "gild,6,7,61,,,,,\n").solve().warnings())
                .singleElement()
                .asString()
                .startsWith("'gild' is never worth doing");
        assertThat(decks(MARKOV, "").poor("4", 0).solve().warnings())
                .hasSize(5)
                .anyMatch(warning -> warning.startsWith("No state has a cost"));
    }

    @Test
    void aSolverThatStopsShortSaysSo() {
        OptimalPolicy best =
                decks(MARKOV, "").maxInterval(2).discountRate(1e-13).solve();
        assertThat(best.converged()).isFalse();
        assertThat(best.warnings()).anyMatch(warning -> warning.contains("stopped short"));
    }

    @Test
    void aGridThatIsTooRoughIsWarnedOf() {
        var model = Deterioration.chain(
                SCALE,
                SCALE.states().stream().skip(1).map(state -> deterministic(2.3)).toList());
        OptimalPolicy best = decks(model, "coat,9|8|7,,1,,0.3,7,,\n")
                .maxInterval(3)
                .corrective()
                .solve();
        assertThat(best.warnings()).anyMatch(warning -> warning.contains("grid of ages"));
    }

    @Test
    void limitsWithTooManyCombinationsAreLeftOutOfTheBoundAlone() {
        OptimalPolicy best = decks(MARKOV, "seal,7,,2,2,,,40,\ncoat,8,,2,,0.5,4,40,3\n")
                .maxInterval(3)
                .years(30)
                .solve();
        assertThat(best.warnings()).anyMatch(warning -> warning.contains("by leaving out the limits"));
        assertConfirmed(best, LifeCycle.of(MARKOV, best.policy()).years(30).discountRate(0.05), 5, 20_000);
    }

    @Test
    void aRowThatAJoinedScaleCannotTellIsLeftOutButAWrongOneIsRefused() {
        var joined = Deterioration.chain(
                ConditionScale.bestFirst("9|8|7|6", "5", "4|3"), exponential(0.05), exponential(0.1));
        OptimalPolicy best = decks(joined, "").solve();
        assertThat(best.warnings()).anyMatch(warning -> warning.contains("'patch' is not used"));
        assertThat(best.policy().actions()).extracting(Action::name).doesNotContain("patch");
        assertRefused(() -> decks(joined, "wrong,7,6,1,,,,,\n"), "'wrong' improves nothing");
    }

    @Test
    void theFrontTradesSpendingForPoorTimeAndStartsASearch() {
        List<OptimalPolicy> front = decks(MARKOV, "").years(60).front(30, 300, 3000);
        assertThat(front).extracting(OptimalPolicy::poorCost).containsExactly(30.0, 300.0, 3000.0);
        assertThat(front.stream().map(OptimalPolicy::spending).toList()).isSorted();
        assertThat(front.stream().map(point -> -point.poorShare()).toList()).isSorted();

        OptimalPolicy last = front.get(2);
        LifeCycle life = LifeCycle.of(MARKOV, Policy.inspectEvery(1).inspectionCost(5))
                .years(60)
                .discountRate(0.05);
        PolicySearch search = PolicySearch.of(life)
                .startFrom(List.of(last))
                .actionsByState(Treatments.parse(PRICES).actions(SCALE).toArray(Action[]::new))
                .intervalsByState(2, 15)
                .replications(20)
                .finalReplications(20)
                .search(s -> s.evaluations(1));
        Front<Policy> first = search.run();
        assertThat(first.knee().candidate().choice("action in 5"))
                .isEqualTo(last.treatment("5").orElseThrow());
        assertThat(first.knee().variable("interval in 9")).isEqualTo(last.interval("9"));
        assertThat(first.knee().variable("interval in 3")).as("moved up from 1").isEqualTo(2);
        assertRefused(search.vary(Variable.real("x", 0, 1), (p, c) -> p.inspectionCost(c.get("x")))::run, "'x'");
    }

    @Test
    void badInputNamesItsCure() {
        PolicyOptimizer decks = decks(MARKOV, "");
        assertRefused(decks.discountRate(0)::solve, "years(100)");
        assertRefused(() -> decks.maxInterval(0.5), "whole years");
        assertRefused(() -> decks.maxInterval(101), "from 1 to 100");
        assertRefused(() -> decks.years(1001), "at most 1000");
        assertRefused(() -> decks.poor("9", 1), "worse rating");
        assertRefused(() -> decks.poor("4", Double.NaN), "poor condition");
        assertRefused(decks.poor("4", 1e300)::solve, "larger unit");
        assertRefused(() -> decks.stateCost("2", 1), "no state '2'");
        assertRefused(() -> decks.startIn(Map.of("9", 0.5)), "add up to");
        assertRefused(decks::front, "costs of a poor year");
        var graph = Deterioration.graph(SCALE).move("9", "3", deterministic(3)).build();
        assertRefused(() -> decks(graph, ""), "PolicySearch");
    }

    private static void assertRefused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContaining(words);
    }
}
