package dev.patina.internal.engine;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.engine.RandomTimedNets.Kind;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.engine.chooser.Simulators.Use;
import dev.patina.internal.engine.chooser.Simulators.Way;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each short cut against the plain way. {@code PlainInterpreterTest} holds the ways to the manual's rules. */
class FastPathsTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);

    /** Writes down the firings of every {@code stride}-th transition, with the markings before and after. */
    private static final class Log implements Observer {
        final List<String> lines = new ArrayList<>();
        final Simulator simulator;
        final int stride;

        Log(CompiledNet net, double horizon, Way way, int stride) {
            simulator = new Simulators(net, horizon, way).create(() -> {});
            this.stride = stride;
            simulator.observe(this);
        }

        @Override
        public boolean follows(int transition) {
            return stride > 0 && transition % stride == 0;
        }

        @Override
        public void firing(int transition, double now) {
            lines.add(transition + " at " + now + " in " + Arrays.toString(simulator.marking()));
        }

        @Override
        public void fired(int transition, double now, int[] changes, int length) {
            int[] before = simulator.marking().clone();
            for (int i = 0; i < length; i += 2) {
                before[changes[i]] -= changes[i + 1];
            }
            lines.add(Arrays.toString(before) + " became " + Arrays.toString(simulator.marking()));
        }

        void end() {
            lines.add(Arrays.toString(simulator.firings()) + (stride > 0 ? Arrays.toString(simulator.marking()) : ""));
        }
    }

    private static boolean uniformised(PetriNet net, double horizon) {
        return Simulators.choose(compile(net), horizon, Use.COUNTS, 1).way() == Way.UNIFORMISED;
    }

    private static CompiledNet compile(PetriNet net) {
        return new CompiledNet(Internals.of(net));
    }

    /** A random net with two counters: one counts, and one is filled at random, reset, and read by a speed. */
    private static PetriNet withCounters(PetriNet base) {
        var net = base.toBuilder();
        Place count = net.place("count");
        Place load = net.place("load", 2);
        net.edit(base.transition("t1")).output(count, 2).output(load, uniform(0, 9));
        net.edit(base.transition("sink")).reset(load, 1).output(count);
        net.transition("wear").delay(uniform(0, 9)).speed(load.tokens());
        return net.build();
    }

    @Test
    void theCacheGivesTheInterpretersFiringsToTheLastBit() {
        int suited = 0;
        for (int seed = 0; seed < 150 * EFFORT; seed++) {
            PetriNet base = RandomTimedNets.of(seed, Kind.values()[seed % 3]);
            CompiledNet net = compile(seed % 2 == 0 ? base : withCounters(base));
            if (Way.CACHED.canRun(net)) {
                suited++;
                assertSameAsInterpreter(net, seed % 5, 8, 12);
            }
        }
        assertThat(suited).isGreaterThan(50);
    }

    @Test
    void aNetWithEndlessMarkingsIsHandedOverInMidRun() {
        var net = PetriNet.builder("growing queue");
        Place queue = net.place("queue");
        Place served = net.place("served");
        net.transition("arrive").delay(uniform(0, 1)).output(queue);
        net.transition("serve").delay(uniform(0, 3)).input(queue).output(served);
        net.transition("leave").input(served).outcome(1, queue).outcome(3);
        assertSameAsInterpreter(compile(net.build()), 0, 2000, 10);
        assertSameAsInterpreter(compile(net.build()), 1, 500, 4);
    }

    @Test
    void recurringInspectionsKeepTheirTiesAndCounts() {
        var net = PetriNet.builder("inspected");
        Place sound = net.place("sound", 1);
        Place looking = net.place("looking");
        net.transition("wear").delay(Distribution.empirical(0.3, 0.7, 1.25, 40)).input(sound);
        net.transition("inspect")
                .delay(Distribution.empirical(0, 0.1, 0.1, 0.2))
                .inhibitor(looking)
                .output(looking);
        net.transition("repair").priority(1).input(looking).inhibitor(sound).output(sound);
        net.transition("pass").input(looking);
        assertSameAsInterpreter(compile(net.build()), 0, 100, 20);
        assertSameAsInterpreter(compile(net.build()), 4, 100, 20);
    }

    @Test
    void movesThatRunAheadOfIdleInspectionsChangeNothing() {
        var net = PetriNet.builder("inspected chain");
        List<Place> states = IntStream.range(0, 5)
                .mapToObj(i -> net.place("s" + i, i == 0 ? 1 : 0))
                .toList();
        Place looking = net.place("looking");
        var inspect = net.transition("inspect")
                .delay(uniform(0.5, 2))
                .inhibitor(looking)
                .output(looking);
        for (int i = 0; i < 4; i++) {
            var move = net.transition("m" + i)
                    .delay(exponential(0.3))
                    .input(states.get(i))
                    .output(states.get(i + 1));
            if (i == 2) {
                move.resamples(inspect);
            }
        }
        net.transition("note").priority(1).input(looking).read(states.get(2));
        net.transition("repair").priority(1).input(looking).input(states.get(4)).output(states.get(0));
        net.transition("pass").input(looking);
        for (int stride : new int[] {0, 4, 5, 7}) {
            assertSameAsInterpreter(compile(net.build()), stride, 100, 30);
        }
    }

    private static void assertSameAsInterpreter(CompiledNet net, int stride, double horizon, int replications) {
        var plain = new Log(net, horizon, Way.INTERPRETED, stride);
        var fast = new Log(net, horizon, Way.CACHED, stride);
        for (int replication = 0; replication < replications; replication++) {
            for (Log log : List.of(plain, fast)) {
                log.simulator.replicate(5, replication);
                log.end();
            }
        }
        assertThat(fast.lines).as(net.model.name()).isEqualTo(plain.lines);
    }

    @Test
    void anObserverPausesARunAndTokensAndDelaysComeFromOutside() {
        var net = PetriNet.builder("gate");
        Place funds = net.place("funds");
        net.transition("ask").every(2);
        net.transition("work").delay(Distribution.deterministic(5)).input(funds);
        CompiledNet compiled = compile(net.build());
        Simulator simulator = Simulators.choose(compiled, 100, Use.STEPS, 1).create(() -> {});
        simulator.observe(new Observer() {
            @Override
            public boolean follows(int transition) {
                return true;
            }

            @Override
            public void fired(int transition, double now, int[] changes, int length) {
                simulator.pause();
            }
        });
        simulator.start(0, 0);
        assertThat(simulator.advance(100)).isTrue();
        assertThat(simulator.now()).isEqualTo(2);
        assertThat(simulator.advance(4)).isFalse();
        simulator.waitUntil(3);
        simulator.inject(compiled.place("funds"), 1);
        assertThat(simulator.timeOf(compiled.transition("work"))).isEqualTo(8);
        simulator.setDelay(compiled.transition("work"), 8, 3);
        simulator.skipIdle(compiled.transition("ask"), 100);
        assertThat(simulator.now()).isEqualTo(10);
        assertThat(simulator.nextTime()).isEqualTo(11);
        assertThat(simulator.firings()[compiled.transition("ask")]).isEqualTo(5);
    }

    @Test
    void aReplicationThatIsPausedAndMovedGoesOnUnchanged() {
        for (int seed = 0; seed < 60 * EFFORT; seed++) {
            CompiledNet net = compile(RandomTimedNets.of(seed, Kind.values()[seed % 3]));
            var whole = new Log(net, 9, Way.INTERPRETED, 1);
            whole.simulator.replicate(seed, 0);
            whole.end();

            List<String> pieces = new ArrayList<>();
            Way way = Way.CACHED.canRun(net) && seed % 2 == 0 ? Way.CACHED : Way.INTERPRETED;
            var piece = new Log(net, 9, way, 1);
            long[] store = new long[3 + piece.simulator.stateSize()];
            piece.simulator.start(seed, 0);
            for (int year = 1; year <= 9; year++) {
                piece.simulator.advance(year);
                piece.simulator.save(store, 3);
                pieces.addAll(piece.lines);
                piece = new Log(net, 9, way, 1);
                piece.simulator.load(store, 3);
            }
            piece.end();
            pieces.addAll(piece.lines);
            assertThat(pieces).isEqualTo(whole.lines);
        }
    }

    @Test
    void theInterpreterAllocatesNothingOnceItIsWarm() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long firings = 0;
        long bytes = 0;
        for (int seed = 0; seed < 30; seed++) {
            CompiledNet net = compile(RandomTimedNets.of(seed, Kind.SHORT_CUTS));
            Simulator simulator = new Simulators(net, 2000, Way.INTERPRETED).create(() -> {});
            simulator.replicate(0, 0);
            long before = threads.getCurrentThreadAllocatedBytes();
            simulator.replicate(0, 0);
            bytes += threads.getCurrentThreadAllocatedBytes() - before;
            firings += Arrays.stream(simulator.firings()).sum();
        }
        assertThat(firings).isGreaterThan(100_000);
        // The virtual machine allocates a little for itself when it compiles. One object a firing would be megabytes.
        assertThat(bytes).isLessThan(10_000);
    }

    /** Plain exponential transitions with every kind of bound. Some places fill up, and one only counts. */
    private static PetriNet exponentialNet(long seed) {
        var random = new SplittableRandom(seed);
        var net = PetriNet.builder("exponential " + seed);
        int most = random.nextBoolean() ? 3 : 40;
        List<Place> places = IntStream.range(0, random.nextInt(2, 26))
                .mapToObj(i -> net.place("p" + i, random.nextInt(most)))
                .toList();
        net.capacity(places.get(0), most);
        Place count = net.place("count");
        for (int i = 0; i < 2 * places.size(); i++) {
            var t = net.transition("t" + i).delay(exponential(random.nextDouble(0.2, 2)));
            t.input(places.get(i / 2), random.nextInt(1, 3))
                    .output(places.get(random.nextInt(places.size())), random.nextInt(1, 3));
            Place other = places.get(random.nextInt(places.size()));
            switch (random.nextInt(8)) {
                case 0 -> t.inhibitor(other, random.nextInt(1, most));
                case 1 -> t.read(other);
                case 2 -> t.output(other).output(count);
                default -> {}
            }
        }
        return net.build();
    }

    @Test
    void packedMarkingsFireWhatPlainOnesDoEvenWhenTheyOverflow() {
        int suited = 0;
        for (int seed = 0; seed < 60 * EFFORT; seed++) {
            CompiledNet net = compile(exponentialNet(seed));
            if (Way.UNIFORMISED.canRun(net)) {
                suited++;
                double horizon = seed % 10 == 0 ? 3000 : 40;
                var packed = new Log(net, horizon, Way.UNIFORMISED, 0);
                var plain = new Log(net, horizon, Way.UNIFORMISED, net.transitions.length);
                packed.simulator.replicate(seed, 1);
                plain.simulator.replicate(seed, 1);
                assertThat(packed.simulator.firings()).isEqualTo(plain.simulator.firings());
                assertThat(packed.simulator.marking()).isEqualTo(plain.simulator.marking());
            }
        }
        assertThat(suited).isGreaterThan(40);
    }

    @Test
    void uniformisationKeepsThePlainInterpretersMeanCounts() {
        int suited = 0;
        for (int seed = 0; suited < 3 * EFFORT; seed++) {
            PetriNet net = exponentialNet(seed);
            if (net.places().size() > 7 || !uniformised(net, 6)) {
                continue;
            }
            suited++;
            var dice = PlainInterpreter.Dice.independent(seed);
            var runs = Stream.generate(() -> PlainInterpreter.run(net, 6, dice))
                    .limit(400)
                    .toList();
            var result = Simulation.of(net)
                    .horizon(6)
                    .measure(net.transitions().stream().map(Measure::firings).toList())
                    .run(20_000);
            for (Transition t : net.transitions()) {
                Estimate fast = result.get(Measure.firings(t));
                Estimate plain = Estimate.of(runs.stream()
                        .mapToDouble(run -> run.stream()
                                .filter(f -> f.transition().equals(t.name()))
                                .count())
                        .toArray());
                // 4.5 standard errors, since there are some tens of comparisons.
                double error = fast.standardDeviation() * Math.sqrt(1.0 / 400 + 1.0 / 20_000);
                assertThat(fast.mean()).isCloseTo(plain.mean(), within(4.5 * error + 1e-9));
            }
        }
    }

    @Test
    void aUniformisedNetThatDiesGoesOnWithClocksThatHaveAgeMemory() {
        var net = PetriNet.builder("dying");
        Place stock = net.place("stock", 5000);
        Transition use = net.transition("use").delay(exponential(1)).ageMemory().input(stock);
        var count = Measure.firings(use);
        assertThat(uniformised(net.build(), 1e5)).isTrue();
        assertThat(Simulation.of(net.build())
                        .horizon(1e5)
                        .measure(count)
                        .run(2)
                        .get(count)
                        .mean())
                .isEqualTo(5000);
    }

    @Test
    void uniformisedCountsArePoissonAndTheirTraceIsTheirRun() {
        var net = PetriNet.builder("two sources");
        Transition slow = net.transition("slow").delay(exponential(0.003));
        net.transition("quick").delay(exponential(7));
        Measure<Estimate> count = Measure.firings(slow);
        Measure<Estimate> all = Measure.firings(net.build().transitions());
        var simulation = Simulation.of(net.build()).horizon(100).measure(count, all);
        assertThat(uniformised(net.build(), 100)).isTrue();
        var result = simulation.run(20_000);
        assertThat(result.get(count).mean()).isCloseTo(0.3, within(4 * Math.sqrt(0.3 / 20_000)));
        assertThat(Math.pow(result.get(all).standardDeviation(), 2))
                .isCloseTo(700.3, within(4 * 700.3 * Math.sqrt(2.0 / 20_000)));

        double[] times = simulation.trace(3).events().stream()
                .mapToDouble(event -> event.time())
                .toArray();
        assertThat((double) times.length)
                .isEqualTo(simulation.runRange(3, 4).get(all).mean());
        assertThat(times).isSorted();
        assertThat(Estimate.of(times).mean()).isCloseTo(50, within(4 * 100 / Math.sqrt(12.0 * times.length)));
    }
}
