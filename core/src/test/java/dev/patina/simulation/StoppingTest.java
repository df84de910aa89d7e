package dev.patina.simulation;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The gambler's ruin from 2 of 5, with steps up at rate 1 and down at rate 2. */
class StoppingTest {
    private static final double WINS = (4 - 1) / (32 - 1.0);

    /** By Wald's identity the stake changes by -1/3 a step. */
    private static final double STEPS = 3 * (2 - 5 * WINS);

    private final NetBuilder net = PetriNet.builder("walk");
    private final Place stake = net.place("stake", 2);
    private final Transition gain = net.transition("gain").delay(exponential(1)).output(stake);
    private final Transition loss = net.transition("loss").delay(exponential(2)).input(stake);
    private final Guard rich = stake.tokens().atLeast(5);
    private final Guard over = rich.or(stake.empty());

    @Test
    void bothMethodsGiveTheChanceTheTimeAndTheRewardWithoutAHorizon() {
        PetriNet walk = net.capacity(stake, 8).build();
        var wins = Measure.before(rich, stake.empty());
        var steps = Measure.totalUntil(Reward.impulse(gain, 1).plus(Reward.impulse(loss, 1)), over);
        var end = Measure.firstPassage(over);
        ExactAnalysis exact = ExactAnalysis.of(walk);
        assertThat(exact.longRun(wins)).isCloseTo(WINS, within(1e-12));
        assertThat(exact.longRun(steps)).isCloseTo(STEPS, within(1e-12));
        SimulationResult result = Simulation.of(walk).measure(wins, steps, end).run(20_000);
        assertNear(result.get(wins), WINS);
        assertNear(result.get(steps), STEPS);
        assertNear(result.get(end).time().orElseThrow(), STEPS / 3);
        assertThat(result.horizon()).isInfinite();
        assertThat(result.toString()).contains("without a horizon");
    }

    @Test
    void aRunEndsAtItsPassageAndGivesWhatAFullRunDoes() {
        var end = Measure.firstPassage(over);
        var cost = Measure.totalUntil(Reward.rate(stake.tokens()).discountedAt(0.1), over);
        var short1 = Simulation.of(net.build()).horizon(30).measure(end, cost);
        var full = short1.measure(Measure.firings(gain)).run(300);
        assertThat(short1.run(300).get(cost).mean()).isEqualTo(full.get(cost).mean());
        // A run that went on past the passage would meet this loop, and be refused.
        net.transition("stuck").guard(over);
        assertThat(Simulation.of(net.build())
                        .horizon(1e8)
                        .measure(end)
                        .run(300)
                        .get(end)
                        .time()
                        .orElseThrow()
                        .mean())
                .isEqualTo(full.get(end).time().orElseThrow().mean());
    }

    @Test
    void conditionsThatHoldAtTheStartOrTogetherSettleAtOnce() {
        PetriNet walk = net.capacity(stake, 8).build();
        Map<Measure<Estimate>, Double> cases = Map.of(
                Measure.before(stake.marked(), rich), 1.0,
                Measure.before(rich, stake.marked()), 0.0,
                Measure.before(rich, rich), 0.0,
                Measure.totalUntil(Reward.rate(stake.tokens()), stake.marked()), 0.0);
        cases.forEach((measure, expected) -> {
            assertThat(ExactAnalysis.of(walk).longRun(measure)).isEqualTo(expected);
            assertThat(Simulation.of(walk).measure(measure).run(20).get(measure).mean())
                    .isEqualTo(expected);
        });
    }

    @Test
    void aNetThatComesToRestSettlesAPassageButNotARewardThatGoesOn() {
        net.edit(gain).read(stake);
        PetriNet walk = net.capacity(stake, 5).build();
        var win = Measure.firstPassage(rich);
        assertNear(Simulation.of(walk).measure(win).run(20_000).get(win).probability(), WINS);
        var rent = Measure.totalUntil(Reward.rate(Expression.constant(1)), rich);
        assertRefused(() -> Simulation.of(walk).measure(rent).run(100), "grows for ever", "horizon");
        assertRefused(() -> ExactAnalysis.of(walk).longRun(rent), "for ever");
        var life = Measure.totalUntil(Reward.rate(Expression.constant(1)), rich.or(walk.dead()));
        assertThat(ExactAnalysis.of(walk).longRun(life)).isCloseTo(STEPS / 3, within(1e-12));
    }

    @Test
    void aPassageThatNeverComesIsGivenUp() {
        var clock = PetriNet.builder("clock");
        Place never = clock.place("never");
        clock.transition("tick").delay(deterministic(1));
        assertRefused(
                () -> Simulation.of(clock.build())
                        .measure(Measure.firstPassage(never.marked()))
                        .run(1),
                "has not settled",
                "horizon()");
    }
}
