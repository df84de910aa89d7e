package dev.patina.analysis;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.internal.Internals;
import dev.patina.internal.engine.RandomTimedNets;
import dev.patina.internal.model.Timing;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.TimeGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactAnalysisTest {
    private final NetBuilder net = PetriNet.builder("net");
    private final Place a = net.place("a", 1);
    private final Place b = net.place("b");

    private ExactAnalysis exact() {
        return ExactAnalysis.of(net.build());
    }

    private static void assertExact(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-11 * Math.abs(expected) + 1e-15));
    }

    @Test
    void aTwoStateNetHasItsClosedForms() {
        var fail = net.transition("fail").delay(exponential(1)).input(a).output(b);
        net.transition("repair").delay(exponential(3)).input(b).output(a);
        ExactAnalysis exact = exact();
        double share = 0.25 - (1 - Math.exp(-8)) / 32;
        assertExact(exact.mean(Measure.finalValue(b.tokens()), 2), (1 - Math.exp(-8)) / 4);
        assertExact(exact.mean(Measure.timeShare(b.marked()), 2), share);
        assertExact(exact.mean(Measure.firings(fail), 2), 2 * (1 - share));
        assertExact(exact.longRun(Measure.finalValue(b.tokens())), 0.25);
        assertExact(exact.longRun(Measure.perTime(Reward.impulse(fail, 1))), 0.75);
        assertThat(exact.meanTimeToAbsorption()).isInfinite();

        double force = Math.log(1.05);
        Reward cost = Reward.rate(b.tokens().times(4)).discountedAt(0.05);
        TimeGrid grid = TimeGrid.at(0, 0.1, 3, 50);
        for (int i = 0; i < 4; i++) {
            double t = grid.times().get(i);
            assertExact(exact.means(Measure.valueOn(grid, b.tokens()))[i], -Math.expm1(-4 * t) / 4);
            assertExact(
                    exact.means(Measure.cumulativeOn(grid, cost))[i],
                    Math.expm1(-(force + 4) * t) / (force + 4) - Math.expm1(-force * t) / force);
        }
        assertExact(exact.longRun(Measure.total(cost)), 1 / force - 1 / (force + 4));
        assertExact(exact.mean(Measure.total(cost), 2000), 1 / force - 1 / (force + 4));
        for (double horizon : new double[] {0.1, 2, 1e9}) {
            assertExact(exact.probability(Measure.firstFiring(fail), horizon), -Math.expm1(-horizon));
            assertExact(exact.meanTime(Measure.firstPassage(b.marked()), horizon), 1 - horizon / Math.expm1(horizon));
        }
    }

    @Test
    void serversAndCapacitiesGiveErlangsLossFormula() {
        net.capacity(b, 3).transition("arrive").delay(exponential(2)).output(b);
        net.transition("serve").delay(exponential(1)).input(b).infiniteServers();
        assertExact(exact().longRun(Measure.timeShare(b.tokens().equalTo(3))), (8 / 6.0) / (1 + 2 + 2 + 8 / 6.0));
    }

    /** Two units and one repairer last (3λ + μ) / 2λ². */
    @Test
    void aRedundantPairHasItsMeanLife() {
        net.tokens(a, 2);
        var fail = net.transition("fail")
                .delay(exponential(1e-4))
                .speed(a.tokens())
                .input(a)
                .output(b);
        net.transition("repair").delay(exponential(10)).input(b).output(a).guard(a.marked());
        assertExact(exact().meanTimeToAbsorption(), 10.0003 / 2e-8);
        assertExact(exact().meanTime(Measure.firstPassage(a.empty())), 10.0003 / 2e-8);
        assertExact(exact().longRun(Measure.firings(fail)), 2 * 10.0001 / 1e-4 / 2 + 1);
    }

    /** A fair game from 3 to 0 or 10 is won 3 times in 10, after 21 rounds on average. */
    @Test
    void loopsOfVanishingMarkingsAreSolved() {
        Place stake = net.place("stake", 3);
        Guard playing = stake.tokens().below(10);
        var round =
                net.transition("round").input(stake).guard(playing).outcome(1).outcome(1, stake, stake);
        ExactAnalysis exact = exact();
        assertThat(exact).hasToString("Exact analysis of 'net': 2 states, after removing 9 vanishing markings");
        assertExact(exact.mean(Measure.finalValue(stake.tokens()), 1), 3);
        assertExact(exact.mean(Measure.firings(round), 1), 21);
        assertExact(exact.longRun(Measure.total(Reward.impulse(round, 1).discountedAt(0.1))), 21);
        assertExact(exact.probability(Measure.firstPassage(stake.tokens().equalTo(5)), 1), 0.6);
        assertExact(exact.probability(Measure.firstPassage(stake.tokens().equalTo(5))), 0.6);
        assertExact(exact.probability(Measure.firstPassage(stake.tokens().equalTo(3))), 1);
        assertThat(exact.meanTime(Measure.firstPassage(stake.empty()))).isInfinite();
        assertThat(exact.meanTimeToAbsorption()).isZero();
    }

    /** The markings of one token that moves at random form a discrete chain, which is solved by other code. */
    @Test
    void tangledLoopsEndWhereTheirDiscreteChainDoes() {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            var maze = PetriNet.builder("maze");
            List<Place> rooms = IntStream.range(0, 14)
                    .mapToObj(i -> maze.place("r" + i, i == 0 ? 1 : 0))
                    .toList();
            double[][] matrix = new double[14][14];
            matrix[12][12] = 1;
            matrix[13][13] = 1;
            for (int from = 0; from < 12; from++) {
                int[] doors = {random.nextInt(from + 1, 14), random.nextInt(12), random.nextInt(from + 1)};
                for (int i = 0; i < doors.length; i++) {
                    maze.transition(from + "-" + i)
                            .input(rooms.get(from))
                            .output(rooms.get(doors[i]))
                            .weight(i + 1);
                    matrix[from][doors[i]] += (i + 1) / 6.0;
                }
            }
            Absorption expected = DiscreteMarkovChain.of(
                            rooms.stream().map(Place::name).toList(), matrix)
                    .absorption();
            ExactAnalysis exact = ExactAnalysis.of(maze.build());
            assertExact(
                    exact.mean(Measure.finalValue(rooms.get(13).tokens()), 1),
                    expected.endsIn().of("r13"));
            assertExact(exact.mean(Measure.firings(maze.build().transitions()), 1), expected.meanTime());
        }
    }

    @Test
    void aLoopThatIsHardlyEverLeftKeepsItsDigits() {
        Place c = net.place("c");
        net.transition("enter").delay(exponential(2)).input(a).output(b);
        var there = net.transition("there").input(b).output(c);
        net.transition("back").input(c).output(b);
        net.transition("leave").input(c).output(a).weight(1e-18);
        assertExact(exact().longRun(Measure.perTime(Reward.impulse(there, 1))), 2e18);
    }

    /** Ciardo and Tilgner's net, solved again from its graph by the dense chain. */
    @Test
    void kanbanAgreesWithItsChainWrittenOut() {
        PetriNet kanban = KanbanNet.withCards(1);
        ReachabilityGraph graph = Reachability.of(kanban).explore();
        var chain = ContinuousMarkovChain.builder();
        for (int m = 0; m < graph.markings(); m++) {
            for (var firing : graph.firingsFrom(m)) {
                var timing = Internals.of(kanban)
                        .transitions()
                        .get(kanban.transitions().indexOf(firing.transition()))
                        .timing();
                chain.rate(
                        "m" + m,
                        "m" + firing.target(),
                        1 / ((Timing.Delay) timing).delay().mean());
            }
        }
        String[] free = IntStream.range(0, graph.markings())
                .filter(m -> graph.marking(m).containsKey(kanban.place("cell 1/cards")))
                .mapToObj(m -> "m" + m)
                .toArray(String[]::new);
        assertExact(
                ExactAnalysis.of(graph).longRun(Measure.perTime(Reward.impulse(kanban.transition("out"), 1))),
                chain.build().steadyState().of(free));
    }

    /** Each net has its own seed, so the intervals of one measure are independent trials. */
    @Test
    void theSimulatorsIntervalsCoverTheExactValuesAtTheirStatedRate() {
        int nets = 120 * Integer.getInteger("patina.effort", 1);
        Map<String, List<Boolean>> covered = new TreeMap<>();
        for (int seed = 0; seed < nets; seed++) {
            PetriNet random = RandomTimedNets.of(seed, RandomTimedNets.Kind.MARKOVIAN);
            Expression value = random.place("p0")
                    .tokens()
                    .plus(random.place("p2").tokens().times(random.place("p4").tokens()));
            Reward reward = Reward.sum(random.transitions().stream()
                            .map(t -> Reward.impulse(t, value.plus(1)))
                            .toList())
                    .plus(Reward.rate(value))
                    .discountedAt(0.2);
            var count = Measure.firings(random.transitions());
            var average = Measure.timeAverage(value);
            var last = Measure.finalValue(value);
            var cumulative = Measure.cumulativeOn(TimeGrid.at(0.5, 1.5), reward);
            var passage = Measure.firstPassage(
                    random.place("p3").empty().and(random.place("p4").marked()));
            var firing = Measure.firstFiring(List.of(random.transition("t0"), random.transition("t1")));
            var result = Simulation.of(random)
                    .horizon(2)
                    .measure(count, average, last, cumulative, passage, firing)
                    .seed(seed)
                    .run(1000);
            ExactAnalysis exact = ExactAnalysis.of(random);
            note(covered, "count", result.get(count), exact.mean(count, 2));
            note(covered, "average", result.get(average), exact.mean(average, 2));
            note(covered, "last", result.get(last), exact.mean(last, 2));
            note(covered, "cumulative", result.get(cumulative).at(1.5), exact.means(cumulative)[1]);
            note(covered, "passage", result.get(passage).probability(), exact.probability(passage, 2));
            result.get(firing)
                    .time()
                    .filter(time -> time.replications() >= 100)
                    .ifPresent(time -> note(covered, "firing", time, exact.meanTime(firing, 2)));
        }
        assertThat(covered).hasSize(6).allSatisfy((measure, trials) -> {
            double share = (double) Collections.frequency(trials, true) / trials.size();
            assertThat(trials).hasSizeGreaterThan(nets / 3);
            assertThat(share).as(measure).isCloseTo(0.95, within(4 * Math.sqrt(0.95 * 0.05 / trials.size())));
        });
    }

    /** An estimate without spread is no trial of coverage, but must be right to within what it could have missed. */
    private static void note(Map<String, List<Boolean>> covered, String measure, Estimate estimate, double exact) {
        assertThat(estimate.mean())
                .as(measure)
                .isCloseTo(exact, within(5 * estimate.standardError() + 10.0 / estimate.replications()));
        if (estimate.standardError() > 1e-9) {
            covered.computeIfAbsent(measure, name -> new ArrayList<>())
                    .add(estimate.lower() <= exact && exact <= estimate.upper());
        }
    }

    @Test
    void everyTransitionThatPreventsASolutionIsNamed() {
        net.transition("fine").delay(exponential(1)).output(b);
        net.transition("ageing").delay(weibull(scale(1), shape(2)));
        net.transition("calendar").every(2);
        net.transition("dynamic").triesEvery(1, Expression.constant(0.5));
        net.transition("conditional").delay(exponential(1)).delayWhen(a.marked(), uniform(1, 2));
        net.transition("pooled").delay(gamma(scale(1), shape(2))).input(a).servers(2);
        net.transition("fractional").delay(gamma(scale(1), shape(2.5)));
        assertRefused(
                this::exact,
                "6 mistakes",
                "'ageing'",
                "'calendar'",
                "every 2",
                "'dynamic'",
                "'conditional'",
                "'fractional'",
                "several servers");
    }

    @Test
    void questionsWithoutAnAnswerAreRefused() {
        var tick = net.transition("tick").delay(exponential(1));
        ExactAnalysis exact = exact();
        assertRefused(() -> exact.longRun(Measure.firings(tick)), "'firings of tick' goes on changing", "perTime");
        assertRefused(() -> exact.meanTime(Measure.firstPassage(b.marked()), 5), "probability before time 5 is 0");
        assertRefused(
                () -> exact.mean(Measure.timeAverage(a.tokens().dividedBy(b.tokens())), 1),
                "Infinity in the marking {a=1}");
        assertRefused(() -> exact.mean(Measure.firings(tick), -1), "The horizon");
        assertRefused(
                () -> exact.mean(Measure.firings(PetriNet.builder("other").transition("x")), 1), "no transition 'x'");
        tick.output(b);
        assertRefused(
                () -> ExactAnalysis.of(Reachability.of(net.build()).limit(50).explore()), "an exact solution", "'b'");
    }

    @Test
    void anEndlessImmediateLoopIsNamed() {
        Place c = net.place("c");
        net.transition("enter").input(a).outcome(1, b).outcome(1);
        net.transition("there").input(b).output(c);
        net.transition("back").input(c).output(b);
        assertRefused(this::exact, "Time stands still", "from the marking {b=1}, 'there', 'back' fire for ever");
    }

    @Test
    void aVeryRarePassageKeepsItsDigits() {
        net.capacity(b, 80);
        net.transition("shock").delay(exponential(1)).read(a).output(b);
        for (int shocks : new int[] {40, 57, 80}) {
            var passage = Measure.firstPassage(b.tokens().atLeast(shocks));
            // The time is Erlang, and E[T; T < t] is k times the distribution function with one more phase.
            double reached = gamma(scale(1), shape(shocks)).cdf(5);
            assertThat(exact().probability(passage, 5) / reached).isCloseTo(1, within(1e-11));
            assertExact(
                    exact().meanTime(passage, 5),
                    shocks * gamma(scale(1), shape(shocks + 1)).cdf(5) / reached);
        }
    }

    @Test
    void aPassageThatComesEarlyOrNeverKeepsItsTimeUnderAFarHorizon() {
        Transition often = net.transition("often").delay(exponential(700)).input(a);
        Transition seldom = net.transition("seldom").delay(exponential(300)).input(a);
        for (double horizon : new double[] {1, 1e6, 1e15}) {
            // The time of a race between exponentials does not depend on its winner.
            assertExact(exact().meanTime(Measure.firstFiring(often), horizon), 0.001);
            assertExact(exact().meanTime(Measure.firstFiring(seldom), horizon), 0.001);
        }
    }
}
