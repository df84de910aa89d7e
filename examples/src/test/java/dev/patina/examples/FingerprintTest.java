package dev.patina.examples;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.gumbel;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.normal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.distribution.Distribution;
import dev.patina.examples.cases.Cases;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.Policy;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Sampling;
import dev.patina.simulation.Simulation;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;

/**
 * Pins every bit of some seeded results, since a change can move all digits and still pass each statistical test. The
 * hashes show that nothing changed, not that anything is right. Replace one only with a change that is meant to move
 * its digits, and say so in docs/upgrading.md. All parameters are illustrative.
 */
@EnabledOnOs(
        architectures = {"amd64", "x86_64"},
        disabledReason = "Math.exp and Math.log round otherwise elsewhere")
class FingerprintTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("good", "fair", "poor", "bad");
    private static final Deterioration MODEL =
            Deterioration.chain(SCALE, weibull(scale(9), shape(1.5)), weibull(scale(12), shape(0.9)), exponential(0.1));
    private static final Policy POLICY = Policy.inspectEvery(triangular(1, 2, 3))
            .inspectionCost(5)
            .crew(Crew.ADAPTS)
            .action(Action.named("replace")
                    .in("bad")
                    .cost(1000)
                    .replaces()
                    .waits(uniform(0, 2))
                    .takes(uniform(0, 1)))
            .action(Action.named("repair").in("poor").cost(300).restoreTo(Map.of("good", 0.75, "fair", 0.25)))
            .action(Action.named("seal")
                    .preventive()
                    .in("fair")
                    .cost(40)
                    .suppressFor(uniform(1, 3))
                    .atMost(2));

    @TestFactory
    Stream<DynamicTest> netsKeepTheirDigits() {
        PetriNet pumps = LongCalls.pumps(5);
        var working = Measure.timeAverage(pumps.place("UP").tokens());
        return Stream.of(
                pin("interpreted", "7fb5063b3fb02a7b", () -> ring(400, Sampling.INDEPENDENT, 200)),
                pin("interpreted, quasi-random", "11c645e64bd4d502", () -> ring(400, Sampling.QUASI_RANDOM, 256)),
                pin("cached", "7c1e92d3df498994", () -> ring(10, Sampling.INDEPENDENT, 20_000)),
                pin("uniformised", "f0784f54ef63c160", FingerprintTest::exponentialRing),
                pin(
                        "exact",
                        "23fa022fe92caf5d",
                        () -> DoubleStream.of(
                                ExactAnalysis.of(pumps).mean(working, 5),
                                ExactAnalysis.of(pumps).longRun(working))));
    }

    @TestFactory
    Stream<DynamicTest> lifeCyclesKeepTheirDigits() {
        LifeCycle deck = Cases.named("deck-3").seed(1);
        var faster = Deterioration.chain(SCALE, exponential(0.2), exponential(0.1), exponential(0.3));
        return Stream.of(
                pin("deck-3", "87863a63e4bcf94c", () -> numbers(deck.run(20_000))),
                pin(
                        "deck-3, quasi-random",
                        "87c9830543c83048",
                        () -> numbers(deck.sampling(Sampling.QUASI_RANDOM).run(16_384))),
                pin(
                        "splitting",
                        "53cf2a18109d7d74",
                        () -> numbers(deck.rareEvent("CS5", 5_000).probability().orElseThrow())),
                pin(
                        "two models",
                        "4046a015d1ce07fa",
                        () -> numbers(LifeCycle.of(List.of(MODEL, faster), POLICY)
                                .years(50)
                                .run(1_000))),
                pin(
                        "steel girder",
                        "6e80136154900daa",
                        () -> numbers(Cases.named("steel-girder-3").run(2_000))),
                pin(
                        "concrete girder",
                        "e42a9390d2523904",
                        () -> numbers(Cases.named("concrete-girder").run(500))),
                pin(
                        "whole bridge",
                        "93ba99381334cee5",
                        () -> numbers(Cases.named("bridge").run(20))));
    }

    @TestFactory
    Stream<DynamicTest> plansKeepTheirDigits() {
        Portfolio portfolio = Portfolio.of(records().inventory(), MODEL, POLICY)
                .budget(9_000)
                .years(15)
                .seed(1);
        PolicySearch search = PolicySearch.of(
                        LifeCycle.of(MODEL, POLICY).years(50).discountRate(0.04))
                .intervalsByState(1, 8)
                .population(12)
                .generations(5)
                .replications(100)
                .finalReplications(200)
                .seed(1);
        return Stream.of(
                pin("portfolio, worst first", "dfb2dddce3948ec8", () -> numbers(portfolio.run(20))),
                pin(
                        "portfolio, benefit",
                        "035d96d32fcd4ca0",
                        () -> numbers(
                                portfolio.priority(Priority.benefitPerCost()).run(20))),
                pin("search", "ea89fae90cb7b4a4", () -> numbers(search.run().table())));
    }

    @TestFactory
    Stream<DynamicTest> fitsKeepTheirDigits() {
        Calibration calibration = Calibration.of(records());
        return Stream.of(
                pin("Markov", "55026b2401814601", () -> numbers(calibration.fit(Family.EXPONENTIAL))),
                pin(
                        "Markov, with a jump",
                        "5fe047acab25bdd3",
                        () -> numbers(calibration
                                .move("good", "fair")
                                .move("good", "poor")
                                .move("fair", "poor")
                                .move("poor", "bad")
                                .fit(Family.EXPONENTIAL))),
                pin("semi-Markov", "5c66a79a5f205a9b", () -> numbers(calibration.fit(Family.WEIBULL))),
                pin(
                        "pairs",
                        "f524ed03b839bf63",
                        () -> numbers(calibration.likelihood(Likelihood.PAIRS).fit(Family.LOGNORMAL))));
    }

    private static DynamicTest pin(String name, String hash, Supplier<DoubleStream> result) {
        return dynamicTest(name, () -> {
            long bits = result.get()
                    .mapToLong(Double::doubleToLongBits)
                    .reduce(0, (sum, next) -> Long.rotateLeft((sum + next) * 0x9e37_79b9_7f4a_7c15L, 29));
            assertThat(HexFormat.of().toHexDigits(bits)).as(name).isEqualTo(hash);
        });
    }

    private static Inspections records() {
        return SyntheticRecords.of(MODEL)
                .assets(150)
                .period(2000, 2016)
                .inspectEvery(uniform(1, 4))
                .seed(1)
                .generate();
    }

    /** A discounted count, which depends on the time of every firing, on a ring whose delays go through the families. */
    private static DoubleStream ring(int size, Sampling sampling, int replications) {
        PetriNet net = ring(
                size,
                exponential(0.5),
                weibull(scale(2), shape(1.7)),
                gamma(scale(0.8), shape(2.5)),
                lognormal(0.5, 0.6),
                normal(2, 1),
                gumbel(1.5, scale(0.8)),
                uniform(1, 3),
                triangular(1, 1.5, 4));
        Reward firings = Reward.sum(
                net.transitions().stream().map(t -> Reward.impulse(t, 1)).toList());
        Measure<Estimate> worth = Measure.total(firings.discountedAt(0.03));
        return numbers(Simulation.of(net)
                .horizon(100)
                .measure(worth)
                .sampling(sampling)
                .seed(1)
                .run(replications)
                .get(worth));
    }

    private static DoubleStream exponentialRing() {
        PetriNet net = ring(3, exponential(0.5), exponential(0.7), exponential(0.4));
        var firings = Measure.firings(net.transitions());
        return numbers(Simulation.of(net)
                .horizon(100)
                .measure(firings)
                .seed(1)
                .run(2_000)
                .get(firings));
    }

    /** A ring with a token for every ten places. */
    private static PetriNet ring(int size, Distribution... delays) {
        NetBuilder net = PetriNet.builder("ring");
        Place[] places = new Place[size];
        Arrays.setAll(places, i -> net.place("p" + i, i % 10 == 0 ? 1 : 0));
        for (int i = 0; i < size; i++) {
            net.transition("t" + i)
                    .delay(delays[i % delays.length])
                    .input(places[i])
                    .output(places[(i + 1) % size]);
        }
        return net.build();
    }

    private static DoubleStream numbers(LifeCycleResult result) {
        return Stream.of(result.table(), result.actionsTable(), result.yearlyTable())
                .flatMapToDouble(FingerprintTest::numbers);
    }

    private static DoubleStream numbers(PortfolioResult result) {
        return Stream.of(
                        numbers(result.discountedCost()),
                        numbers(result.yearlyTable()),
                        numbers(result.workProgramme()))
                .flatMapToDouble(numbers -> numbers);
    }

    private static DoubleStream numbers(Fit fit) {
        return DoubleStream.concat(
                DoubleStream.of(fit.logLikelihood()),
                fit.parameters().stream().flatMapToDouble(p -> DoubleStream.of(p.estimate(), p.standardError())));
    }

    private static DoubleStream numbers(Estimate estimate) {
        return DoubleStream.of(estimate.mean(), estimate.standardError(), estimate.upper());
    }

    private static DoubleStream numbers(Table table) {
        double[] cells = table.rows().stream()
                .flatMap(List::stream)
                .filter(Number.class::isInstance)
                .mapToDouble(cell -> ((Number) cell).doubleValue())
                .toArray();
        assertThat(cells).as("the numbers of '%s'", table.title()).isNotEmpty();
        return Arrays.stream(cells);
    }
}
