package dev.patina.simulation;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
    private final NetBuilder net = PetriNet.builder("net");
    private final Place a = net.place("a", 1);
    private final Place b = net.place("b");

    /** Birth and death: each probability is the last one times arrival rate over service rate. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFiniteQueueReachesItsStationaryLength(int servers) {
        net.capacity(b, 5).transition("arrive").delay(exponential(1.6)).output(b);
        net.transition("serve").delay(exponential(2.0 / servers)).input(b).servers(servers);
        double weight = 1;
        double total = 1;
        double length = 0;
        for (int n = 1; n <= 5; n++) {
            weight *= 1.6 / (2.0 / servers * Math.min(n, servers));
            total += weight;
            length += n * weight;
        }
        assertNear(simulate(net, 50, Measure.finalValue(b.tokens()), 15_000), length / total);
    }

    @Test
    void erlangsLossFormulaHoldsForAnyServiceTime() {
        net.capacity(b, 2).transition("arrive").delay(exponential(1)).output(b);
        net.transition("serve").delay(uniform(1, 3)).input(b).servers(2);
        assertNear(simulate(net, 40, Measure.finalValue(b.tokens().equalTo(2).indicator()), 15_000), 2.0 / (1 + 2 + 2));
    }

    /** M/G/infinity holds a Poisson number, whose mean is the rate times the integral of the survival function. */
    @Test
    void infiniteServersHoldAPoissonNumber() {
        net.transition("arrive").delay(exponential(10)).output(b);
        net.transition("serve").delay(uniform(0, 4)).input(b).infiniteServers();
        assertNear(simulate(net, 2, Measure.finalValue(b.tokens()), 15_000), 15);
        assertNear(simulate(net, 2, Measure.finalValue(b.tokens().minus(15).power(2)), 15_000), 15);
    }

    @Test
    void aTwoStateChainFollowsItsTransientSolution() {
        var fail = net.transition("fail").delay(exponential(1)).input(a).output(b);
        net.transition("repair").delay(exponential(3)).input(b).output(a);
        Profile down = simulate(net, 2, Measure.valueOn(TimeGrid.every(0.25, 2), b.tokens()), 30_000);
        for (double time : down.times()) {
            assertNear(down.at(time), (1 - Math.exp(-4 * time)) / 4);
        }
        double share = 0.25 - (1 - Math.exp(-8)) / 32;
        assertNear(simulate(net, 2, Measure.timeShare(b.marked()), 30_000), share);
        assertNear(simulate(net, 2, Measure.firings(fail), 30_000), 2 * (1 - share));
        Passage first = simulate(net, 2, Measure.firstPassage(b.marked()), 30_000);
        assertNear(first.probability(), 1 - Math.exp(-2));
        assertNear(first.time().orElseThrow(), 1 - 2 / Math.expm1(2));
    }

    @Test
    void renewalCountsFollowTheirRenewalFunctions() {
        var erlang = net.transition("erlang").delay(gamma(scale(1), shape(2)));
        var even = net.transition("even").delay(uniform(0, 3));
        assertNear(simulate(net, 3, Measure.firings(erlang), 40_000), 1.5 - (1 - Math.exp(-6)) / 4);
        assertNear(simulate(net, 3, Measure.firings(even), 40_000), Math.E - 1);
    }

    @Test
    void discountedRewardsAreAnnuities() {
        var claim = net.transition("claim").delay(exponential(2));
        double annuity = (1 - Math.pow(1.05, -20)) / Math.log(1.05);
        assertNear(simulate(net, 20, Measure.total(Reward.impulse(claim, 7).discountedAt(0.05)), 10_000), 14 * annuity);
        assertNear(simulate(net, 20, Measure.total(Reward.rate(a.tokens()).discountedAt(0.05)), 2), annuity);
    }

    /** With age memory the work is done once; without, it restarts, and takes (e^(λd) - 1) / λ of working time. */
    @Test
    void interruptedWorkTakesItsKnownTime() {
        net.transition("fail").delay(exponential(1)).input(a).output(b);
        net.transition("repair").delay(deterministic(0.5)).input(b).output(a);
        var resumed = net.transition("resumed").delay(deterministic(1)).read(a).ageMemory();
        var repeated = net.transition("repeated").delay(deterministic(1)).read(a);
        assertNear(simulate(net, 50, Measure.firstFiring(resumed), 5_000).time().orElseThrow(), 1.5);
        assertNear(
                simulate(net, 50, Measure.firstFiring(repeated), 5_000).time().orElseThrow(), 1.5 * (Math.E - 1));
    }

    /** Figure 5 of Calvert et al. (2021): the chance that β fails at a try depends on whether α has failed. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.25, 1e-6})
    void aDynamicTransitionFollowsTheStepByStepRecursion(double step) {
        double calm = 0.05 * step;
        double harsh = 0.6 * step;
        net.transition("alpha").delay(exponential(0.4)).input(a).output(b);
        Place sound = net.place("sound", 1);
        net.transition("beta")
                .input(sound)
                .triesEvery(step, Expression.table(List.of(a, b), Map.of(List.of(1, 0), calm, List.of(0, 1), harsh)));
        Profile survival = simulate(net, 4.5, Measure.valueOn(TimeGrid.at(1, 2, 3, 4), sound.tokens()), 50_000);
        double both = 1;
        double onlyBeta = 0;
        double stays = Math.exp(-0.4 * step);
        for (int year = 1; year <= 4; year++) {
            for (long tries = Math.round(1 / step); tries > 0; tries--) {
                onlyBeta = (onlyBeta + both * (1 - stays)) * (1 - harsh);
                both *= stays * (1 - calm);
            }
            assertNear(survival.at(year), both + onlyBeta);
        }
    }

    /** Trying the quick transition at its rate up to the horizon would take 1e12 attempts a replication. */
    @Test
    void aNetThatSlowsDownIsNotRunAtItsFirstPace() {
        var burst =
                net.tokens(a, 5000).transition("burst").delay(exponential(1e6)).input(a);
        var slow = net.transition("slow").delay(exponential(1e-5));
        assertNear(simulate(net, 1e6, Measure.firings(slow), 300), 10);
        Measure<Estimate> all = Measure.firings(List.of(burst, slow));
        Simulation simulation = Simulation.of(net.build()).horizon(1e6).measure(all);
        assertThat(simulation.run(1).get(all).mean())
                .isGreaterThan(5000)
                .isEqualTo(simulation.trace(0).events().size());
    }

    @Test
    void aRandomOutputIsRoundedToTheNearestToken() {
        net.transition("batch").input(a).output(b, exponential(1));
        assertNear(simulate(net, 1, Measure.finalValue(b.tokens()), 40_000), Math.exp(0.5) / (Math.E - 1));
    }
}
