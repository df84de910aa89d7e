package dev.patina.net;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertRefused;
import static dev.patina.simulation.Checks.copyOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.internal.engine.RandomTimedNets;
import dev.patina.simulation.Checks;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NetBuilderTest {
    @Test
    void anInterruptStopsABuild() {
        var net = PetriNet.builder("interrupted");
        net.transition("take").input(net.place("p"));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(net::build).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private final NetBuilder net = PetriNet.builder("net");
    private final Place a = net.place("a", 2);
    private final Place b = net.place("b");

    @Test
    void allMistakesAreReportedTogetherByName() {
        var other = PetriNet.builder("other");
        net.capacity(a, 1).place("b");
        var free = net.transition("free");
        net.transition("free");
        net.transition("stray").input(other.place("x")).resamples(other.transition("y"), free);
        net.transition("hasty").input(b).ageMemory().weight(Expression.constant(0));
        net.transition("idle").delay(uniform(1, 2)).servers(2).ageMemory().speed(Expression.constant(-1));
        net.transition("unsure").delayWhen(a.marked(), exponential(1)).input(b);
        net.transition("dice").triesEvery(1, Expression.table(List.of(b), Map.of(List.of(0), 1.5)));
        net.subnet("span").transition("renew").input(b).reset(a, 1).reset(a, 2).reset(b, Expression.constant(0.5));
        net.transition("flood").input(b).output(a, exponential(1)).outcome(0, b);
        assertRefused(
                net::build,
                "The net 'net' has 19 mistakes",
                "two places named 'b'",
                "two transitions named 'free'",
                "Place 'a' starts with 2 tokens, more than its capacity of 1",
                "'free' is immediate and always enabled",
                "'stray' uses the place 'x', which belongs to another net",
                "'stray' resamples 'y', which belongs to another net",
                "'stray' resamples 'free', which draws no delay",
                "'hasty' has a speed, age memory or servers, which need a delay",
                "'hasty' has the weight 0",
                "'idle' has several servers, but no input",
                "'idle' has both age memory and several servers",
                "'idle' has the speed -1",
                "'unsure' has conditional delays, but no delay",
                "'dice' has the probability 1.5 in row [0]",
                "'span/renew' resets 'a' to two different values",
                "'span/renew' may reset 'a' to more than its capacity",
                "'span/renew' has the reset of 'b' 0.5",
                "'flood' puts a random number of tokens in 'a'",
                "'flood' has only outcomes of weight 0");
    }

    @Test
    void aWrongNumberIsRefusedWhereItIsGiven() {
        var t = net.transition("t");
        assertRefused(() -> net.place("c", -1), "place 'c'", "-1");
        assertRefused(() -> net.place(" "), "blank");
        assertRefused(() -> net.capacity(a, 0), "capacity of place 'a'");
        assertRefused(() -> net.tokens(PetriNet.builder("other").place("x"), 1), "no place 'x'", "'a', 'b'");
        assertRefused(() -> net.edit(PetriNet.builder("other").transition("y")), "no transition 'y'");
        assertRefused(() -> t.input(a, 0), "'t'", "input arc at 'a'");
        assertRefused(() -> t.output(a, 1_000_000_000).output(a), "output arc at 'a'", "in all");
        assertRefused(() -> t.weight(Double.NaN), "'t', the weight", "NaN");
        assertRefused(() -> t.every(0), "'t', the period");
        assertRefused(() -> t.every(1, -1), "'t', the first time");
        assertRefused(() -> t.triesEvery(0, a.tokens()), "'t', the step");
        assertRefused(() -> t.servers(0), "'t', the number of servers");
        assertRefused(() -> t.reset(a, -1), "'t', the reset of 'a'");
        assertRefused(() -> t.outcome(-1, a), "'t', the weight of an outcome");
        assertRefused(() -> a.tokens().dividedBy(0), "#a cannot be divided by 0");
        assertRefused(() -> Expression.constant(Double.NaN), "finite");
        assertRefused(() -> Expression.table(List.of(a, b), Map.of(List.of(1), 1.0)), "row [1]", "for each place");
    }

    @Test
    void aBuiltNetDoesNotFollowItsBuilder() {
        var t = net.transition("t").input(a);
        PetriNet before = net.build();
        t.output(b);
        net.tokens(a, 7);
        assertThat(before.initialTokens(a)).isEqualTo(2);
        assertThat(before).isNotEqualTo(net.build()).hasToString("PetriNet 'net': 2 places, 1 transition");
        assertRefused(() -> before.place("c"), "no place 'c'");
    }

    @Test
    void randomNetsSurviveCopyingAndSerialization() {
        for (int seed = 0; seed < 20; seed++) {
            PetriNet random = RandomTimedNets.of(seed, RandomTimedNets.Kind.SHORT_CUTS);
            assertThat(random.toBuilder().build()).isEqualTo(random);
            assertThat(Simulation.of(copyOf(random)).horizon(9).trace(0).events())
                    .hasToString(
                            Simulation.of(random).horizon(9).trace(0).events().toString());
        }
        var t = net.transition("t").delay(weibull(scale(1), shape(2))).input(a).guard(b.empty());
        assertThat(copyOf(net.build())).isEqualTo(net.build());
        assertThat(Checks.<Transition>copyOf(t)).isEqualTo(t).isExactlyInstanceOf(Transition.class);
    }

    @Test
    void theDeepestExpressionWorksAndADeeperOrHugeOneIsRefused() {
        Expression deep = Stream.iterate(a.tokens(), e -> e.minus(-1).max(0))
                .skip(100)
                .findFirst()
                .orElseThrow();
        assertThat(Checks.simulate(net, 1, copyOf(Measure.timeAverage(deep)), 1).mean())
                .isEqualTo(102);
        assertRefused(() -> deep.minus(1), "nested 200 deep", "Expression.sum()");
        assertRefused(
                () -> Stream.iterate(a.tokens(), e -> e.minus(e)).limit(60).toList(), "5000000 terms");
    }

    @Test
    void expressionsReadAsTheyWereWritten() {
        assertThat(a.tokens().plus(1).times(b.tokens()).atLeast(2).and(b.empty().not()))
                .hasToString("(((#a + 1) * #b) >= 2) and (not(#b < 1))");
    }
}
