package dev.patina.internal.engine;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.Seeds;
import dev.patina.internal.engine.PlainInterpreter.Dice;
import dev.patina.internal.engine.PlainInterpreter.Firing;
import dev.patina.internal.engine.RandomTimedNets.Kind;
import dev.patina.internal.engine.chooser.Simulators.Way;
import dev.patina.internal.model.MeasureModel;
import dev.patina.internal.model.RewardModel;
import dev.patina.internal.random.RandomStreams;
import dev.patina.internal.random.Sampler;
import dev.patina.net.Expression;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.simulation.Checks;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.TimeGrid;
import dev.patina.simulation.Trace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine and its measures against the plain interpreter. */
class PlainInterpreterTest {
    /** Raise it with -Dpatina.effort=20 after a change to the engine. */
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);

    @Test
    void randomNetsFireTheSameEventsFromTheSameRandomNumbers() {
        int events = 0;
        for (int seed = 0; seed < 200 * EFFORT; seed++) {
            events += assertSameTrace(RandomTimedNets.of(seed, Kind.SAME_DRAWS), 12, seed);
        }
        assertThat(events).isGreaterThan(10_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {63, 64, 65, 200, 4200})
    void manyImmediateTransitionsFireInTheSameOrder(int count) {
        var random = new SplittableRandom(count);
        var net = PetriNet.builder("wide");
        List<Place> places =
                IntStream.range(0, count / 3).mapToObj(i -> net.place("p" + i)).toList();
        for (int i = 0; i < count; i++) {
            int from = i % places.size();
            // The last places' transitions have the lowest priority, and so the highest numbers in the engine.
            var t = net.transition("i" + i)
                    .input(places.get(from))
                    .weight(1 + i % 3)
                    .priority(-from / 30);
            if (from + 1 < places.size() && random.nextBoolean()) {
                t.output(places.get(random.nextInt(from + 1, places.size())));
            }
        }
        for (int i = 0; i < 3; i++) {
            net.transition("feed" + i)
                    .delay(exponential(1))
                    .output(places.get(random.nextInt(places.size())))
                    .output(places.get(places.size() - 1 - i));
        }
        assertThat(assertSameTrace(net.build(), 4, 1)).isGreaterThan(20);
    }

    @Test
    void manyTimedTransitionsTieInTheSameOrder() {
        var net = PetriNet.builder("clocks");
        for (int i = 0; i < 70; i++) {
            net.transition("t" + i).delay(deterministic(0.1 * (1 + i % 7))).priority(i % 3);
        }
        assertThat(assertSameTrace(net.build(), 1.5, 0)).isEqualTo(10 * (14 + 7 + 4 + 3 + 2 + 2 + 2));
    }

    @Test
    void shortCutsKeepTheDistributionOfEveryFiringCount() {
        for (int seed = 0; seed < 4 * EFFORT; seed++) {
            PetriNet net = RandomTimedNets.of(seed, Kind.SHORT_CUTS);
            Dice dice = Dice.independent(seed);
            List<List<Firing>> runs = Stream.generate(() -> PlainInterpreter.run(net, 4, dice))
                    .limit(300)
                    .toList();
            var result = Simulation.of(net)
                    .horizon(4)
                    .measure(net.transitions().stream().map(Measure::firings).toList())
                    .run(10_000);
            for (Transition t : net.transitions()) {
                Estimate fast = result.get(Measure.firings(t));
                Estimate plain = Estimate.of(runs.stream()
                        .mapToDouble(run -> run.stream()
                                .filter(f -> f.transition().equals(t.name()))
                                .count())
                        .toArray());
                // The larger deviation, since a small sample can miss a rare firing altogether.
                double error =
                        Math.max(fast.standardDeviation(), plain.standardDeviation()) * Math.sqrt(1.0 / 300 + 1e-4);
                assertThat(fast.mean()).as("%s in %s", t, net).isCloseTo(plain.mean(), within(4.5 * error));
            }
        }
    }

    @Test
    void everyMeasureIsWhatThePlainRunsGive() {
        for (int seed = 0; seed < 4 * EFFORT; seed++) {
            PetriNet net = RandomTimedNets.of(seed, Kind.SAME_DRAWS);
            List<Measure<?>> measures = measures(net);
            var result =
                    Simulation.of(net).horizon(6).measure(measures).seed(seed).run(70);
            long used = seed;
            List<List<Firing>> runs = IntStream.range(0, 70)
                    .mapToObj(i -> PlainInterpreter.run(net, 6, shared(net, used, i)))
                    .toList();
            for (Measure<?> measure : measures) {
                MeasureModel model = Internals.of(measure);
                for (double time : model.times().isEmpty() ? List.of(6.0) : model.times()) {
                    double[] values = runs.stream()
                            .mapToDouble(run -> figure(net, model, run, time))
                            .filter(Double::isFinite)
                            .toArray();
                    Object got = result.get(measure);
                    if (got instanceof Passage passage) {
                        assertThat(passage.probability().mean()).isEqualTo(values.length / 70.0);
                        got = passage.time().orElse(null);
                    }
                    if (values.length > 1) {
                        assertSameSample(
                                got instanceof Profile profile ? profile.at(time) : (Estimate) got,
                                values,
                                measure + " of " + net);
                    }
                }
            }
        }
    }

    private static void assertSameSample(Estimate estimate, double[] values, String what) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance =
                Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1);
        assertThat(estimate.mean()).as(what).isCloseTo(mean, within(1e-9));
        assertThat(Math.pow(estimate.standardError(), 2)).as(what).isCloseTo(variance / values.length, within(1e-9));
        if (estimate.hasDistribution()) {
            Arrays.sort(values);
            assertThat(estimate.quantile(0.5)).as(what).isCloseTo(values[(values.length - 1) / 2], within(1e-9));
        }
    }

    private static List<Measure<?>> measures(PetriNet net) {
        Expression whole = net.place("p0")
                .tokens()
                .times(3)
                .minus(net.place("p2").tokens())
                .plus(1);
        Expression other =
                net.place("p3").tokens().plus(0.3).times(net.place("p4").tokens());
        Reward impulses = Reward.impulse(net.transition("t0"), 2.5).plus(Reward.impulse(net.transition("t1"), other));
        Reward both = impulses.plus(Reward.rate(whole));
        TimeGrid even = TimeGrid.every(0.6, 6);
        TimeGrid uneven = TimeGrid.at(0.2, 0.3, 4, 4.1);
        return Stream.<Measure<?>>of(
                        Measure.firings(net.transitions()),
                        Measure.timeAverage(whole),
                        Measure.timeShare(other.above(1)),
                        Measure.total(both),
                        Measure.perTime(both.discountedAt(0.1)),
                        Measure.finalValue(other),
                        Measure.valueOn(even, whole),
                        Measure.valueOn(uneven, other),
                        Measure.cumulativeOn(even, impulses.discountedAt(0.2)),
                        Measure.cumulativeOn(uneven, both.discountedAt(0.2)),
                        Measure.firstPassage(other.above(2)),
                        Measure.firstFiring(List.of(net.transition("t2"), net.transition("t3"))))
                .<Measure<?>>flatMap(measure -> Stream.of(measure, measure.withDistribution()))
                .toList();
    }

    /** A measure's figure at this time, straight from its definition; NaN for a passage that did not happen. */
    private static double figure(PetriNet net, MeasureModel measure, List<Firing> run, double time) {
        Map<String, Integer> start = net.places().stream().collect(Collectors.toMap(Place::name, net::initialTokens));
        double value = PlainInterpreter.value(measure.signal(), start);
        RewardModel reward = measure.quantity() instanceof MeasureModel.Total total
                ? total.reward()
                : measure.quantity() instanceof MeasureModel.Cumulative sum ? sum.reward() : null;
        double growth = reward == null ? 1 : 1 + reward.discountRate();
        DoubleUnaryOperator annuity = t -> growth == 1 ? t : (1 - Math.pow(growth, -t)) / Math.log(growth);
        double first = value != 0 ? 0 : Double.NaN;
        double earned = 0;
        double since = 0;
        for (Firing firing : run.stream()
                .filter(f -> PlainInterpreter.byThen(f.time(), time))
                .toList()) {
            earned += value * (annuity.applyAsDouble(firing.time()) - annuity.applyAsDouble(since));
            since = firing.time();
            value = PlainInterpreter.value(measure.signal(), firing.after());
            boolean named = false;
            for (RewardModel.Impulse impulse : measure.impulses()) {
                if (impulse.transition().equals(firing.transition())) {
                    named = true;
                    earned += PlainInterpreter.value(impulse.amount(), firing.before()) * Math.pow(growth, -since);
                }
            }
            first = Double.isNaN(first) && (named || value != 0) ? since : first;
        }
        earned += value * (annuity.applyAsDouble(time) - annuity.applyAsDouble(since));
        if (reward == null) {
            return measure.quantity() instanceof MeasureModel.First ? first : value;
        }
        return measure.quantity() instanceof MeasureModel.Total total && total.perTime() ? earned / time : earned;
    }

    private static int assertSameTrace(PetriNet net, double horizon, long seed) {
        List<Firing> plain = PlainInterpreter.run(net, horizon, shared(net, seed, 3));
        for (Way way : waysOnSharedNumbers(net)) {
            var simulation = Checks.forcing(Simulation.of(net), way).horizon(horizon);
            assertSameEvents(net, simulation.seed(seed).trace(3).events(), plain);
        }
        return plain.size();
    }

    private static List<Way> waysOnSharedNumbers(PetriNet net) {
        var compiled = new CompiledNet(Internals.of(net));
        return Stream.of(Way.INTERPRETED, Way.CACHED)
                .filter(way -> way.canRun(compiled))
                .toList();
    }

    private static void assertSameEvents(PetriNet net, List<Trace.Event> fast, List<Firing> plain) {
        assertThat(fast.stream().map(e -> e.transition().name()).toList())
                .as(net.name())
                .isEqualTo(plain.stream().map(Firing::transition).toList());
        for (int i = 0; i < plain.size(); i++) {
            Firing firing = plain.get(i);
            Map<String, Integer> tokens = new HashMap<>(firing.before());
            fast.get(i).changes().forEach((place, count) -> tokens.put(place.name(), count));
            assertThat(tokens).as(net.name()).isEqualTo(firing.after());
            assertThat(fast.get(i).time()).as(net.name()).isCloseTo(firing.time(), within(1e-9));
        }
    }

    /** The random numbers that the engine gives to each transition in one replication. */
    private static Dice shared(PetriNet net, long seed, long replication) {
        List<String> names = net.transitions().stream().map(Transition::name).toList();
        var streams = new RandomStreams(
                names.stream().mapToLong(name -> Seeds.derive(0, name)).toArray());
        streams.restart(seed, replication);
        return new Dice() {
            @Override
            public double draw(String transition, Distribution distribution) {
                return Sampler.of(distribution).draw(streams.of(names.indexOf(transition)));
            }

            @Override
            public double uniform(String transition) {
                return streams.of(names.indexOf(transition)).uniform();
            }

            @Override
            public String pick(Map<String, Double> weights) {
                var times = new TreeMap<Double, String>();
                weights.forEach((name, weight) ->
                        times.put(streams.of(names.indexOf(name)).exponential() / weight, name));
                return times.firstEntry().getValue();
            }
        };
    }
}
