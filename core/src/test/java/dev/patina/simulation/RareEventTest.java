package dev.patina.simulation;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.analysis.ExactAnalysis;
import dev.patina.internal.engine.RandomTimedNets;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.net.Expression;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.Collections;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RareEventTest {
    private static final PetriNet QUEUE = queue();
    private static final Expression LENGTH = QUEUE.place("queue").tokens();

    private static PetriNet queue() {
        var net = PetriNet.builder("queue");
        Place queue = net.place("queue");
        net.capacity(queue, 20);
        net.transition("arrive").delay(exponential(0.25)).output(queue);
        net.transition("serve").delay(exponential(1)).input(queue);
        return net.build();
    }

    private static double exact(int length) {
        return ExactAnalysis.of(QUEUE).probability(Measure.firstPassage(LENGTH.atLeast(length)), 30);
    }

    /** 4.5 standard errors, since an error from 32 repeats is itself uncertain. */
    private static void assertNear(RareEvent event, double truth) {
        Estimate estimate = event.probability().orElseThrow();
        assertThat(estimate.mean()).isCloseTo(truth, within(4.5 * estimate.standardError()));
        assertThat(estimate.standardError()).isLessThan(0.1 * truth);
    }

    @Test
    void aQueueOverflowsWithItsExactProbability() {
        assertThat(exact(14)).isBetween(5e-9, 5e-8);
        assertNear(Simulation.of(QUEUE).horizon(30).rareEvent(LENGTH, 14, 20_000), exact(14));
    }

    @Test
    void quasiRandomSamplingTakesEffectAndKeepsTheProbability() {
        var quasi = Simulation.of(QUEUE).horizon(30).sampling(Sampling.QUASI_RANDOM);
        assertNear(quasi.rareEvent(LENGTH, 8, 10_000), exact(8));
        var uniforms = Deterioration.chain(ConditionScale.bestFirst("0", "1", "2"), uniform(0, 100), uniform(0, 100));
        var life = LifeCycle.of(uniforms, Policy.none()).years(10);
        RareEvent spread = life.sampling(Sampling.QUASI_RANDOM).rareEvent("2", 16_384);
        assertNear(spread, 0.01 / 2);
        assertThat(spread.probability().orElseThrow().standardError())
                .isLessThan(
                        life.rareEvent("2", 16_384).probability().orElseThrow().standardError());
    }

    @Test
    void theLevelMayLeapAndBeFractional() {
        assertNear(Simulation.of(QUEUE).horizon(30).rareEvent(LENGTH.times(2.5), 19.9, 10_000), exact(8));
    }

    @Test
    void oneSeedGivesOneEstimateOnAnyThreads() {
        var simulation = Simulation.of(QUEUE).horizon(30);
        assertThat(simulation
                        .execution(Execution.threads(1))
                        .rareEvent(LENGTH, 6, 2000)
                        .table())
                .isEqualTo(simulation
                        .execution(Execution.threads(3))
                        .rareEvent(LENGTH, 6, 2000)
                        .table());
    }

    @Test
    void intervalsCover() {
        double truth = exact(5);
        long covering = LongStream.range(0, 100)
                .mapToObj(seed -> Simulation.of(QUEUE)
                        .horizon(30)
                        .seed(seed)
                        .rareEvent(LENGTH, 5, 1024)
                        .probability()
                        .orElseThrow())
                .filter(e -> e.lower() <= truth && truth <= e.upper())
                .count();
        assertThat(covering).isGreaterThanOrEqualTo(86); // 95, less four standard deviations.
    }

    @Test
    void aConditionScaleIsItsOwnLevelWhateverItsSojourns() {
        var scale = ConditionScale.bestFirst("0", "1", "2", "3", "4", "5");
        // Five gamma sojourns add up to one, and five uniform ones stay below a tenth of their range with chance 0.1^5
        // / 5!.
        var gammas = Deterioration.chain(scale, Collections.nCopies(5, gamma(scale(10), shape(2))));
        assertNear(
                LifeCycle.of(gammas, Policy.none()).years(15).rareEvent("5", 100_000),
                gamma(scale(10), shape(10)).cdf(15));
        var uniforms = Deterioration.chain(scale, Collections.nCopies(5, uniform(0, 100)));
        assertNear(LifeCycle.of(uniforms, Policy.inspectEvery(3)).years(10).rareEvent("5", 50_000), 1e-5 / 120);
    }

    @Test
    void splittingAgreesWithPlainRunsOnRandomNets() {
        for (int seed = 0; seed < 24; seed++) {
            PetriNet net = RandomTimedNets.of(seed, RandomTimedNets.Kind.values()[seed % 2]);
            Expression level =
                    Expression.sum(net.places().stream().map(Place::tokens).toList());
            int target = net.places().stream().mapToInt(net::initialTokens).sum() + 4;
            var passage = Measure.firstPassage(level.atLeast(target));
            var simulation = Simulation.of(net).horizon(3).measure(passage);
            Estimate plain = simulation.run(3000).get(passage).probability();
            Estimate split =
                    simulation.rareEvent(level, target, 3000).probability().orElse(Estimate.of(0, 0));
            double error = Math.hypot(split.standardError(), (plain.upper() - plain.lower()) / 3.92);
            assertThat(split.mean()).as(net.name()).isCloseTo(plain.mean(), within(4.5 * error));
        }
    }

    @Test
    void anEventThatNoPathReachesIsNotReportedAsZero() {
        RareEvent event = Simulation.of(QUEUE).horizon(30).rareEvent(LENGTH.min(2), 4, 1000);
        assertThat(event.probability()).isEmpty();
        assertThat(event.toString()).contains("No path reached level 3");
        assertThatThrownBy(() -> Simulation.of(QUEUE).horizon(30).rareEvent(LENGTH, 0, 1000))
                .hasMessageContaining("starts at 0");
        assertThatThrownBy(() -> Simulation.of(QUEUE).horizon(30).rareEvent(LENGTH, 5, 10))
                .hasMessageContaining("from 64");
    }
}
