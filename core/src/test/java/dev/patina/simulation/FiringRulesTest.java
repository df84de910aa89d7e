package dev.patina.simulation;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.firings;
import static dev.patina.simulation.Checks.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.patina.internal.Text;
import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule of the manual on a net small enough to follow by hand. */
class FiringRulesTest {
    private final NetBuilder net = PetriNet.builder("net");
    private final Place a = net.place("a", 1);
    private final Place b = net.place("b");

    /** A place that is marked from one time to another. */
    private Place markedBetween(double from, double to) {
        Place flag = net.place("flag");
        net.transition("on")
                .delay(deterministic(from))
                .input(net.place("once", 1))
                .output(flag);
        net.transition("off").delay(deterministic(to - from)).input(flag);
        return flag;
    }

    @Test
    void tokensStayUntilTheFiringSoTheQuickerTransitionWins() {
        net.transition("slow").delay(deterministic(2)).input(a).priority(9);
        net.transition("quick").delay(deterministic(1)).input(a);
        assertThat(firings(net, 9)).isEqualTo("quick@1");
    }

    @Test
    void immediateTransitionsComeBeforeTiedTimedOnesOfAnyPriority() {
        net.transition("second").delay(deterministic(1)).priority(5);
        net.transition("first").delay(deterministic(1)).priority(6).output(b);
        net.transition("low").input(b).priority(-2);
        net.transition("high").input(b).priority(-1);
        assertThat(firings(net, 1.5)).isEqualTo("first@1 high@1 second@1");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void tiesFallByWeight(double delay) {
        var one = net.transition("one").delay(deterministic(delay)).input(a).weight(1);
        net.transition("two")
                .delay(deterministic(delay))
                .input(a)
                .weight(a.tokens().times(2));
        net.transition("five").delay(deterministic(delay)).input(a).weight(5);
        assertNear(simulate(net, 2, Measure.firings(one), 40_000), 1 / 8.0);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 10, 1", "0.1, 3, 0.3"})
    void timesThatDifferOnlyByRoundingTie(double step, int steps, double sum) {
        for (int priority : new int[] {-1, 1}) {
            var copy = net.build().toBuilder();
            copy.transition("step").delay(deterministic(step)).output(b);
            copy.transition("whole").delay(deterministic(sum)).input(a).priority(priority);
            assertThat(firings(copy, sum + 0.05))
                    .endsWith(priority > 0 ? "step@" + Text.exact(sum) : "whole@" + Text.exact(sum));
            assertThat(simulate(copy, sum, Measure.finalValue(b.tokens()), 1).mean())
                    .isEqualTo(steps - 1);
        }
    }

    @Test
    void aDeadMarkingHoldsUntilTheHorizon() {
        net.transition("move").delay(deterministic(2)).input(a).output(b);
        assertThat(simulate(net, 10, Measure.timeShare(b.marked()), 1).mean()).isEqualTo(0.8);
        assertThat(firings(net, 2)).isEmpty();
    }

    @Test
    void aNetWithoutTransitionsKeepsItsMarking() {
        assertThat(simulate(net, 10, Measure.timeAverage(a.tokens()), 3).mean()).isEqualTo(1);
    }

    @Test
    void aDisabledClockIsForgottenUnlessItHasAgeMemory() {
        Place flag = markedBetween(1, 3);
        net.transition("forgets").delay(deterministic(4)).inhibitor(flag);
        net.transition("keeps").delay(deterministic(4)).inhibitor(flag).ageMemory();
        assertThat(firings(net, 8)).isEqualTo("on@1 off@3 keeps@6 forgets@7");
    }

    @Test
    void aFiringIsOneStepSoATokenThatComesStraightBackDisablesNothing() {
        net.transition("loop").delay(deterministic(2)).input(a).output(a);
        net.transition("renew").delay(deterministic(2.5)).reset(a).output(a);
        net.transition("patient").delay(deterministic(3)).input(a);
        assertThat(firings(net, 4)).isEqualTo("loop@2 renew@2.5 patient@3");
    }

    @Test
    void speedsSlowAndStopAClock() {
        Place flag = markedBetween(1, 3);
        net.transition("slowed").delay(deterministic(4)).speed(flag.marked().choose(0.5, 1));
        net.transition("stopped").delay(deterministic(4)).speed(flag.empty().indicator());
        assertThat(firings(net, 8)).isEqualTo("on@1 off@3 slowed@5 stopped@6");
    }

    @Test
    void aSpeedThatIsZeroAsWrittenIsNotRoundedBelowIt() {
        net.tokens(a, 2).tokens(b, 3);
        net.transition("t")
                .delay(deterministic(1))
                .speed(Expression.constant(5)
                        .minus(a.tokens())
                        .minus(b.tokens())
                        .times(0.1));
        assertThat(firings(net, 8)).isEmpty();
    }

    @Test
    void resamplingRestartsARunningClockAndClearsAKeptOne() {
        Place flag = markedBetween(1, 3);
        var running = net.transition("running").delay(deterministic(4));
        var kept =
                net.transition("kept").delay(deterministic(4)).inhibitor(flag).ageMemory();
        net.transition("renew").delay(deterministic(2)).input(a).resamples(running, kept);
        assertThat(firings(net, 8)).isEqualTo("on@1 renew@2 off@3 running@6 kept@7");
    }

    @Test
    void aConditionalDelayIsChosenWhenItsClockStarts() {
        Place flag = markedBetween(1, 5.5);
        net.transition("t")
                .delay(deterministic(3))
                .delayWhen(flag.marked(), deterministic(2))
                .delayWhen(flag.marked(), deterministic(9));
        assertThat(firings(net, 11)).isEqualTo("on@1 t@3 t@5 off@5.5 t@7 t@10");
    }

    @Test
    void aPeriodicTransitionKeepsToItsCalendar() {
        Place flag = markedBetween(2.5, 6);
        net.transition("t").every(2).inhibitor(flag);
        net.transition("u").every(4.5, 0);
        assertThat(firings(net, 10)).isEqualTo("u@0 t@2 on@2.5 u@4.5 off@6 t@8 u@9");
    }

    @Test
    void aPeriodicTransitionDoesNotDrift() {
        var tick = net.transition("tick").every(0.1);
        assertThat(simulate(net, 300_000, Measure.firings(tick), 1).mean()).isEqualTo(2_999_999);
    }

    @ParameterizedTest
    @CsvSource({"1.5, on@1 off@1.5 t@2", "2, on@1 off@2 t@4", "2.5, on@1 off@2.5 t@4.5"})
    void onlyATryFindsOutThatADynamicTransitionIsDisabled(double until, String expected) {
        net.transition("t").triesEvery(2, Expression.constant(1)).input(a).inhibitor(markedBetween(1, until));
        assertThat(firings(net, 9)).isEqualTo(expected);
    }

    @Test
    void aTryUsesTheProbabilityFromJustBeforeItsInstant() {
        net.transition("t")
                .triesEvery(1, markedBetween(2, 4).marked().indicator())
                .priority(-1);
        assertThat(firings(net, 9)).isEqualTo("on@2 t@3 off@4 t@4");
    }

    @Test
    void theServerThatStartedLastLosesItsToken() {
        net.transition("arrive")
                .delay(deterministic(1))
                .input(net.place("one", 1))
                .output(a);
        net.transition("steal")
                .delay(deterministic(2))
                .input(net.place("two", 1))
                .input(a);
        net.transition("serve").delay(deterministic(5)).input(a).infiniteServers();
        assertThat(firings(net, 9)).isEqualTo("arrive@1 steal@2 serve@5");
    }

    @Test
    void twoServersTakeSetsOfTokensTwoAtATime() {
        net.tokens(a, 7).transition("t").delay(deterministic(1)).input(a, 2).servers(2);
        assertThat(firings(net, 9)).isEqualTo("t@1 t@1 t@2");
    }

    @Test
    void aCapacityCountsWhatTheFiringLeaves() {
        net.capacity(a, 4);
        net.transition("fill").delay(deterministic(1)).input(a).output(a, 3);
        net.transition("turn").delay(deterministic(4)).input(a, 2).output(a, 2);
        assertThat(firings(net, 6)).isEqualTo("fill@1 turn@5");
    }

    @Test
    void resetsReadTheOldMarkingAndComeBetweenInputsAndOutputs() {
        net.tokens(b, 5)
                .transition("swap")
                .every(1)
                .input(b)
                .reset(a, b.tokens())
                .reset(b, a.tokens())
                .output(b, 2);
        assertThat(Simulation.of(net.build())
                        .horizon(2)
                        .trace(0)
                        .events()
                        .get(0)
                        .changes())
                .containsExactly(entry(a, 5), entry(b, 3));
    }

    @Test
    void outcomesFallByWeight() {
        net.transition("decide")
                .input(a)
                .outcome(1, b, b)
                .outcome(0, b)
                .outcome(a.tokens().times(3));
        Estimate tokens = simulate(net, 1, Measure.finalValue(b.tokens()).withDistribution(), 40_000);
        assertNear(tokens, 0.5);
        assertThat(tokens.shares()).containsOnlyKeys(0.0, 2.0);
    }

    @Test
    void subnetsShareAPlaceAndKeepTheirNames() {
        for (int i = 1; i <= 2; i++) {
            NetBuilder span = net.subnet("bridge").subnet("span " + i);
            Place busy = span.place("busy");
            span.transition("start")
                    .input(span.place("worn", 1))
                    .input(a)
                    .output(busy)
                    .priority(i);
            span.transition("end").delay(deterministic(i)).input(busy).output(a);
        }
        assertThat(firings(net, 9))
                .isEqualTo("bridge/span 2/start@0 bridge/span 2/end@2 bridge/span 1/start@2 bridge/span 1/end@3");
    }
}
