package dev.patina.net;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.assertRefused;
import static dev.patina.simulation.Checks.copyOf;
import static dev.patina.simulation.Checks.firings;
import static dev.patina.simulation.Checks.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.Reachability;
import dev.patina.analysis.ReachabilityGraph;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.TimeGrid;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColoursTest {
    enum Side {
        LEFT,
        RIGHT
    }

    record Girder(int span, Side side) {}

    record Panel(Girder girder, String face, int row) {}

    private final NetBuilder net = PetriNet.builder("net");
    private final Colours<Integer> spans = Colours.range(1, 3);
    private final Colours<Girder> girders = Colours.product(spans, Colours.of(Side.class), Girder::new);

    @Test
    void aColouredNetEqualsItsUnfoldingWrittenByHand() {
        Place crew = net.place("crew", 1);
        var worn = net.place("worn", Colours.range(1, 2), 1);
        var done = net.place("done", Colours.range(1, 2));
        net.transition("fix", Colours.range(1, 2))
                .delay(i -> exponential(i))
                .input(crew)
                .output(crew)
                .input(worn)
                .input(worn)
                .output(done, i -> 3 - i)
                .inhibitor(done)
                .read(worn)
                .guard(i -> worn.tokens().above(i))
                .each((i, t) -> t.priority(i));

        var plain = PetriNet.builder("net");
        plain.place("crew", 1);
        Place[] w = {plain.place("worn[1]", 1), plain.place("worn[2]", 1)};
        Place[] d = {plain.place("done[1]"), plain.place("done[2]")};
        for (int i = 0; i < 2; i++) {
            plain.transition("fix[" + (i + 1) + "]")
                    .delay(exponential(i + 1))
                    .input(crew)
                    .output(crew)
                    .input(w[i], 2)
                    .output(d[1 - i])
                    .inhibitor(d[i])
                    .read(w[i])
                    .guard(w[0].tokens().plus(w[1].tokens()).above(i + 1))
                    .priority(i + 1);
        }
        assertThat(copyOf(net.build())).isEqualTo(plain.build());
    }

    @Test
    void namesShowTheSubnetAndEveryPartOfTheColour() {
        var panels =
                Colours.product(girders, Colours.named(List.of("web", "flange")), Colours.range(-1, 0), Panel::new);
        var rust = net.subnet("bridge").place("rust", panels);
        assertThat(panels.size()).isEqualTo(24);
        assertThat(rust.of(new Panel(new Girder(2, Side.RIGHT), "web", -1))).hasToString("bridge/rust[2,RIGHT,web,-1]");
        assertThat(girders.where(g -> g.span() > 2)).hasToString("'3,LEFT', '3,RIGHT'");
        assertThat(Measure.firings(net.subnet("bridge").transition("paint", panels))
                        .name())
                .isEqualTo("firings of bridge/paint");
    }

    @Test
    void eachColourHasItsOwnClockAndDelay() {
        var sound = net.place("sound", spans, 1);
        var wear = net.transition("wear", spans)
                .delay(span -> weibull(scale(span), shape(2)))
                .input(sound);
        // The least of Weibull times of one shape is Weibull too.
        double hazard = 1 + 1 / 4.0 + 1 / 9.0;
        assertNear(
                simulate(net, 20, Measure.firstFiring(wear), 20_000).time().orElseThrow(),
                Math.sqrt(Math.PI / hazard) / 2);
        double cost = IntStream.of(1, 2, 3)
                .mapToDouble(span -> 10 * span * -Math.expm1(-4.0 / span / span))
                .sum();
        assertNear(simulate(net, 2, Measure.total(Reward.impulse(wear, span -> 10 * span)), 20_000), cost);
    }

    @Test
    void arcFunctionsChangeAndProjectColours() {
        var at = net.place("at", spans);
        var seen = net.place("seen", girders);
        net.tokens(at.of(1), 1);
        net.transition("walk", spans.where(span -> span < 3))
                .delay(deterministic(2))
                .input(at)
                .output(at, span -> span + 1);
        net.transition("look", girders.where(g -> g.side() == Side.LEFT))
                .input(at, Girder::span)
                .output(at, Girder::span)
                .inhibitor(seen)
                .output(seen);
        assertThat(firings(net, 9)).isEqualTo("look[1,LEFT]@0 walk[1]@2 look[2,LEFT]@2 walk[2]@4 look[3,LEFT]@4");
    }

    /** Figure 16 of Le and Andrews (2016): work on one girder draws in the others, each under its own colour. */
    @Test
    void anOpportunisticTransitionKeepsEachTokensColour() {
        var closed = net.place("closed", spans);
        var worn = net.place("worn", girders);
        var painted = net.place("painted", girders);
        Place first = worn.of(new Girder(1, Side.LEFT));
        Place second = worn.of(new Girder(3, Side.RIGHT));
        net.tokens(first, 1).tokens(second, 1);
        net.transition("close").delay(deterministic(5)).inhibitor(closed.of(2)).output(closed.of(2));
        net.opportunistic("join", closed.to(closed), worn.to(painted))
                .each((colours, t) -> t.priority(((Girder) colours.get(1)).span()));
        assertThat(firings(net, 9)).isEqualTo("close@5 join[2,3,RIGHT]@5 join[2,1,LEFT]@5");
        ReachabilityGraph graph = Reachability.of(net.build()).explore();
        assertThat(graph.deadMarkings().stream().map(graph::marking))
                .containsExactly(Map.of(
                        closed.of(2),
                        1,
                        painted.of(new Girder(1, Side.LEFT)),
                        1,
                        painted.of(new Girder(3, Side.RIGHT)),
                        1));
    }

    @Test
    void twoMovesFromOnePlaceNeedTwoTokens() {
        var waiting = net.place("waiting", spans, 1);
        var paired = net.place("paired", spans);
        net.opportunistic("pair", waiting.to(paired), waiting.to(paired));
        assertThat(simulate(net, 1, Measure.finalValue(paired.tokens()).withDistribution(), 100)
                        .shares())
                .containsOnlyKeys(2.0);
        assertNear(simulate(net, 1, Measure.finalValue(waiting.of(1).tokens()), 10_000), 1 / 3.0);
    }

    @Test
    void resetsReachOneColourOrAll() {
        var damage = net.place("damage", spans, 5);
        net.transition("patch", spans.where(span -> span == 2))
                .each((span, t) -> t.every(9, 1))
                .reset(damage, 1);
        net.transition("strip", spans.where(span -> span == 1))
                .each((span, t) -> t.every(9, 2))
                .resetAll(damage, 2);
        net.transition("renew").every(9, 3).resetAll(damage, 0);
        TimeGrid grid = TimeGrid.at(0, 1, 2, 3);
        assertThat(simulate(net, 4, Measure.valueOn(grid, damage.tokens()), 1).means())
                .containsExactly(15, 11, 6, 0);
        assertThat(simulate(net, 4, Measure.timeShare(damage.empty()), 1).mean())
                .isEqualTo(0.25);
    }

    @Test
    void aColouredNetIsSolvedExactly() {
        var up = net.place("up", spans, 1);
        var down = net.place("down", spans);
        net.transition("fail", spans).delay(span -> exponential(span)).input(up).output(down);
        net.transition("repair", spans).delay(exponential(1)).input(down).output(up);
        assertThat(ExactAnalysis.of(net.build()).longRun(Measure.timeShare(down.marked())))
                .isCloseTo(1 - 1 / 24.0, within(1e-14));
    }

    @Test
    void wrongColoursAreRefusedByName() {
        var at = net.place("at", spans);
        var walk = net.transition("walk", spans).delay(exponential(1));
        PetriNet before = net.build();
        assertRefused(
                () -> walk.output(at, span -> span + 1),
                "'walk[3]'",
                "'at' has no colour 4",
                "'1', '2', '3'",
                "where()");
        assertThat(net.build()).isEqualTo(before);
        assertRefused(() -> walk.of(0), "'walk' has no colour 0");
        assertRefused(() -> at.to(net.place("near", Colours.range(1, 2))), "'near' has no colour 3");
        assertRefused(() -> net.place("debt", spans, -1), "place 'debt'");
        assertRefused(() -> net.opportunistic("none"), "number of moves in transition 'none'");
        assertRefused(() -> Colours.range(3, 2), "3 or more");
        assertRefused(() -> Colours.named(List.of("a", "a")), "colour a comes twice");
        assertRefused(() -> Colours.product(spans, spans, Integer::sum), "colour 3 comes twice");
    }

    @Test
    void anUnfoldingPastTheLimitIsRefused() {
        Colours<Integer> many = Colours.range(1, 2000);
        var big = net.place("big", many);
        assertRefused(
                () -> Colours.range(Integer.MIN_VALUE, Integer.MAX_VALUE), "at most 100000 colours", "4294967296");
        assertRefused(() -> Colours.product(many, many, List::of), "4000000");
        assertRefused(() -> net.opportunistic("pair", big.to(big), big.to(big)), "'pair' has too many combinations");
        Guard anyToken = big.marked();
        assertRefused(() -> net.transition("watch", many).guard(i -> anyToken), "With 'watch'", "more than 1000000");
    }
}
