package dev.patina.analysis;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.internal.engine.PlainInterpreter;
import dev.patina.internal.engine.RandomTimedNets;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachabilityTest {
    private final NetBuilder net = PetriNet.builder("net");
    private final Place a = net.place("a", 1);
    private final Place b = net.place("b");

    /** The counts of Ciardo and Tilgner (1996). */
    @ParameterizedTest
    @CsvSource({"1, 160, 616", "2, 4600, 28120", "3, 58400, 446400"})
    void kanbanHasItsPublishedSize(int cards, int markings, long firings) {
        PetriNet kanban = KanbanNet.withCards(cards);
        ReachabilityGraph graph = Reachability.of(kanban).limit(markings).explore();
        assertThat(graph).hasToString("'kanban' has " + markings + " markings and " + firings + " firings");
        assertThat(kanban.places()).allMatch(place -> graph.bound(place) == cards);
        assertThat(graph.deadMarkings()).isEmpty();
        assertThat(graph.deadTransitions()).isEmpty();
        assertThat(Reachability.of(kanban).limit(markings - 1).explore().complete())
                .isFalse();
    }

    /** It takes most of a minute. In the long run, as many parts leave the line as enter it. */
    @Test
    @EnabledIfSystemProperty(named = "patina.effort", matches = "[2-9]|\\d\\d+")
    void fullKanbanIsExploredAndSolved() {
        PetriNet kanban = KanbanNet.withCards(5);
        ReachabilityGraph graph = Reachability.of(kanban).explore();
        assertThat(graph).hasToString("'kanban' has 2546432 markings and 24460016 firings");
        ExactAnalysis exact = ExactAnalysis.of(graph);
        assertThat(exact.longRun(Measure.perTime(Reward.impulse(kanban.transition("in"), 1))))
                .isCloseTo(
                        0.9
                                * exact.longRun(Measure.timeShare(
                                        kanban.place("cell 4/done").marked())),
                        within(1e-9));
    }

    @Test
    void prioritiesSpeedsAndOutcomesShapeTheGraph() {
        Place c = net.place("c");
        net.transition("decide")
                .input(a)
                .outcome(1, b)
                .outcome(2, c, c)
                .outcome(0, a)
                .priority(1);
        Transition outranked = net.transition("outranked").input(a);
        Transition late = net.transition("late").delay(exponential(1)).input(a).priority(9);
        Transition stopped =
                net.transition("stopped").delay(exponential(1)).input(b).speed(c.tokens());
        net.transition("drain").every(1).input(c).reset(c).output(b);
        ReachabilityGraph graph = Reachability.of(net.build()).explore();
        assertThat(IntStream.range(0, graph.markings()).mapToObj(graph::marking))
                .containsExactly(Map.of(a, 1), Map.of(b, 1), Map.of(c, 2));
        assertThat(graph.firingsFrom(0)).hasToString("[decide -> 1, decide -> 2]");
        assertThat(graph.firingsFrom(2)).hasToString("[drain -> 1]");
        assertThat(graph.vanishingMarkings()).isEqualTo(1);
        assertThat(graph.deadMarkings()).containsExactly(1);
        assertThat(graph.deadTransitions()).containsExactly(outranked, late, stopped);
    }

    @Test
    void aWideNetIsRepackedWithoutLosingAMarking() {
        Place last = net.place("start", 2);
        for (int i = 0; i < 99; i++) {
            Place next = net.place("p" + i);
            net.transition("t" + i).input(last).output(next);
            last = next;
        }
        ReachabilityGraph graph = Reachability.of(net.build()).explore();
        assertThat(graph.markings()).isEqualTo(100 * 101 / 2);
        assertThat(graph.deadMarkings().stream().map(graph::marking)).containsExactly(Map.of(a, 1, last, 2));
    }

    @Test
    void anUnboundedNetSaysThatItsCountsAreIncomplete() {
        net.transition("grow").read(a).output(b);
        ReachabilityGraph graph = Reachability.of(net.build()).limit(1000).explore();
        assertThat(graph.toString()).contains("at least 1000 markings and 999 firings", "incomplete", "limit of 1000");
        assertThat(graph.mostTokensSeen(b)).isEqualTo(999);
        assertThat(graph.deadMarkings()).isEmpty();
        assertRefused(() -> graph.bound(a), "only in part", "fullest place, 'b', reached 999", "capacity");
        assertRefused(graph::deadTransitions, "only in part");
        assertRefused(() -> graph.firingsFrom(999), "firings from marking 999");
        assertRefused(() -> graph.marking(1000), "from 0 to 999");
        net.transition("flood").read(a).output(b, 1_000_000_000);
        assertThat(Reachability.of(net.build()).explore().toString())
                .contains("incomplete", "place 'b' would hold more than");
    }

    @Test
    void whatCannotBeExploredIsRefused() {
        net.transition("grow").read(a).output(b);
        Execution stopping = Execution.threads(1)
                .onProgress((done, total) -> Thread.currentThread().interrupt());
        assertThatThrownBy(Reachability.of(net.build()).execution(stopping)::explore)
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertRefused(() -> Reachability.of(net.build()).limit(0), "from 1 to 30000000");
        net.transition("batch").input(a).output(b, exponential(1));
        assertRefused(Reachability.of(net.build())::explore, "'batch'", "random number of tokens");
    }

    @Test
    void everyRunOfThePlainInterpreterIsAPathInTheGraph() {
        for (int seed = 0; seed < 15; seed++) {
            PetriNet random = RandomTimedNets.of(seed, RandomTimedNets.Kind.MARKOVIAN);
            ReachabilityGraph graph = Reachability.of(random).explore();
            int at = 0;
            for (var step : PlainInterpreter.run(random, 30, PlainInterpreter.Dice.independent(seed))) {
                at = graph.firingsFrom(at).stream()
                        .filter(firing -> firing.transition().name().equals(step.transition()))
                        .map(ReachabilityGraph.Firing::target)
                        .filter(target -> random.places().stream()
                                .allMatch(p -> graph.marking(target)
                                        .getOrDefault(p, 0)
                                        .equals(step.after().get(p.name()))))
                        .findFirst()
                        .orElseThrow();
            }
        }
    }

    @Test
    void invariantsHaveTheirLeastWholeWeights() {
        Place c = net.place("c", 3);
        Place wiped = net.place("wiped", 1);
        net.transition("split").input(a, 2).outcome(1, b, b, b).outcome(1, c, c, c, c);
        net.transition("wipe").every(1).reset(wiped).output(net.place("count"));
        net.place("still", 4);
        assertThat(PlaceInvariant.of(net.build())).hasToString("[6 * a + 4 * b + 3 * c = 15, still = 4]");
    }

    /** One for each cell, and two more because cells 2 and 3 take and return their cards together. */
    @Test
    void kanbanHasSixInvariants() {
        assertThat(PlaceInvariant.of(KanbanNet.withCards(5)))
                .hasSize(6)
                .allMatch(i -> i.total() == 5 && i.weights().size() == 4);
    }

    @Test
    void invariantsOfRandomNetsAreThoseThatTryingAllSmallWeightsFinds() {
        var random = new Random(1);
        int seen = 0;
        for (int trial = 0; trial < 60; trial++) {
            var small = PetriNet.builder("small");
            List<Place> places =
                    IntStream.range(0, 6).mapToObj(i -> small.place("p" + i)).toList();
            int[][] arcs = new int[3][];
            for (int t = 0; t < arcs.length; t++) {
                int[] p = random.ints(4, 0, 6).toArray();
                arcs[t] = p;
                small.transition("t" + t)
                        .input(places.get(p[0]))
                        .input(places.get(p[1]))
                        .output(places.get(p[2]))
                        .output(places.get(p[3]));
            }
            Predicate<int[]> kept = w -> Arrays.stream(arcs).allMatch(p -> w[p[0]] + w[p[1]] == w[p[2]] + w[p[3]]);
            List<int[]> found = PlaceInvariant.of(small.build()).stream()
                    .map(i -> places.stream()
                            .mapToInt(p -> i.weights().getOrDefault(p, 0L).intValue())
                            .toArray())
                    .toList();
            assertThat(found)
                    .allMatch(kept)
                    .allMatch(w -> found.stream().filter(v -> inside(v, w)).count() == 1);
            for (int code = 1; code < 1 << 12; code++) {
                int digits = code;
                int[] w = IntStream.range(0, 6).map(p -> digits >> 2 * p & 3).toArray();
                if (kept.test(w)) {
                    assertThat(found).anyMatch(v -> inside(v, w));
                }
            }
            seen += found.size();
        }
        assertThat(seen).isGreaterThan(100);
    }

    private static boolean inside(int[] inner, int[] outer) {
        return IntStream.range(0, inner.length).allMatch(p -> inner[p] == 0 || outer[p] > 0);
    }

    @Test
    void tooManyInvariantsAreRefused() {
        var fork = net.transition("fork");
        for (int i = 0; i < 400; i++) {
            fork.input(net.place("in" + i)).output(net.place("out" + i));
        }
        assertRefused(() -> PlaceInvariant.of(net.build()), "too many candidates", "100000");
    }
}
