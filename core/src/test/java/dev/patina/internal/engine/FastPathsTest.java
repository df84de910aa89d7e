package dev.patina.internal.engine;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.immediate;
import static dev.patina.distribution.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.engine.RandomNets.Kind;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each short cut against the plain way. The engine itself is compared with the plain interpreter elsewhere. */
class FastPathsTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);

    /** Writes down the firings of every {@code stride}-th transition, with the markings before and after. */
    private static final class Log implements Observer {
        final List<String> lines = new ArrayList<>();
        final Engine engine;
        final int stride;

        Log(CompiledNet net, int stride) {
            engine = new Engine(net, () -> {});
            this.stride = stride;
            engine.observe(this);
        }

        @Override
        public boolean follows(int transition) {
            return stride > 0 && transition % stride == 0;
        }

        @Override
        public void firing(int transition, double now) {
            lines.add(transition + " at " + now + " in " + Arrays.toString(engine.marking));
        }

        @Override
        public void fired(int transition, double now, int[] changes, int length) {
            int[] before = engine.marking.clone();
            for (int i = 0; i < length; i += 2) {
                before[changes[i]] -= changes[i + 1];
            }
            lines.add(Arrays.toString(before) + " became " + Arrays.toString(engine.marking));
        }

        void end() {
            lines.add(Arrays.toString(engine.firings) + Arrays.toString(engine.marking));
        }
    }

    private static CompiledNet compile(PetriNet net) {
        return new CompiledNet(Internals.of(net));
    }

    /** A random net with two registers: one counts, and one is filled at random, reset, and read by a speed. */
    private static PetriNet withRegisters(PetriNet base) {
        var net = base.toBuilder();
        Place count = net.place("count");
        Place load = net.place("load", 2);
        net.edit(base.transition("t1")).output(count, 2).output(load, uniform(0, 9));
        net.edit(base.transition("sink")).reset(load, 1).output(count);
        net.transition("wear").delay(uniform(0, 9)).speed(load.tokens());
        return net.build();
    }

    @Test
    void routesFromMemoryGiveTheEnginesFiringsToTheLastBit() {
        int suited = 0;
        for (int seed = 0; seed < 150 * EFFORT; seed++) {
            PetriNet base = RandomNets.of(seed, Kind.values()[seed % 3]);
            CompiledNet net = compile(seed % 2 == 0 ? base : withRegisters(base));
            if (RouteFinder.suits(net)) {
                suited++;
                assertSameAsEngine(net, seed % 5, 8, 12);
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
        assertSameAsEngine(compile(net.build()), 0, 2000, 10);
        assertSameAsEngine(compile(net.build()), 1, 500, 4);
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
        assertSameAsEngine(compile(net.build()), 0, 100, 20);
        assertSameAsEngine(compile(net.build()), 4, 100, 20);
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
            assertSameAsEngine(compile(net.build()), stride, 100, 30);
        }
    }

    private static void assertSameAsEngine(CompiledNet net, int stride, double horizon, int replications) {
        var plain = new Log(net, stride);
        var fast = new Log(net, stride);
        Runner runner = new RouteRunner(fast.engine, horizon);
        for (int replication = 0; replication < replications; replication++) {
            plain.engine.restart(5, replication);
            plain.engine.run(horizon);
            plain.end();
            runner.replicate(5, replication);
            fast.end();
        }
        assertThat(fast.lines).as(net.model.name()).isEqualTo(plain.lines);
    }

    @Test
    void anEndlessLoopIsNamedFromMemoryToo() {
        var net = PetriNet.builder("loop");
        Place a = net.place("a", 1);
        Transition spin = net.transition("spin").delay(immediate()).input(a).output(a);
        assertThatThrownBy(() -> Simulation.of(net.build())
                        .horizon(1)
                        .measure(Measure.firings(spin))
                        .run(1))
                .hasMessageContaining("'spin'");
    }

    @Test
    void aReplicationThatIsPausedAndMovedGoesOnUnchanged() {
        for (int seed = 0; seed < 60 * EFFORT; seed++) {
            CompiledNet net = compile(RandomNets.of(seed, Kind.values()[seed % 3]));
            var whole = new Log(net, 1);
            whole.engine.restart(seed, 0);
            whole.engine.run(9);
            whole.end();

            List<String> pieces = new ArrayList<>();
            var piece = new Log(net, 1);
            long[] store = new long[3 + Snapshots.sizeOf(net)];
            piece.engine.restart(seed, 0);
            for (int year = 0; year < 9; year++) {
                piece.engine.run(Math.max(0, year - 1e-9), year + 1);
                new Snapshots(piece.engine).save(store, 3);
                pieces.addAll(piece.lines);
                piece = new Log(net, 1);
                new Snapshots(piece.engine).load(store, 3);
            }
            piece.end();
            pieces.addAll(piece.lines);
            assertThat(pieces).isEqualTo(whole.lines);
        }
    }

    @Test
    void powersAgreeWithTheLibrarys() {
        var random = new SplittableRandom(1);
        for (double exponent : new double[] {0.05, 0.5, 1, 1 / 0.4419, 7.99, 8, 25}) {
            var power = new Power(3, exponent);
            for (int i = 0; i < 3000; i++) {
                double x = Math.exp(random.nextDouble(-22, 4));
                assertThat(power.of(x)).isCloseTo(3 * StrictMath.pow(x, exponent), withinPercentage(1.1e-11));
            }
            assertThat(power.of(0)).isZero();
        }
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
            if (PackedNet.holds(net)) {
                suited++;
                var packed = new Log(net, 0);
                var plain = new Log(net, net.rules.length);
                double horizon = seed % 10 == 0 ? 3000 : 40;
                new Uniformisation(packed.engine, horizon).replicate(seed, 1);
                new Uniformisation(plain.engine, horizon).replicate(seed, 1);
                assertThat(packed.engine.firings).isEqualTo(plain.engine.firings);
                assertThat(packed.engine.marking).isEqualTo(plain.engine.marking);
            }
        }
        assertThat(suited).isGreaterThan(40);
    }

    @Test
    void uniformisationKeepsThePlainInterpretersMeanCounts() {
        int suited = 0;
        for (int seed = 0; suited < 3 * EFFORT; seed++) {
            PetriNet net = exponentialNet(seed);
            if (net.places().size() > 7 || !Uniformisation.suits(compile(net), 6)) {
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
        assertThat(Uniformisation.suits(compile(net.build()), 1e5)).isTrue();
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
        assertThat(Uniformisation.suits(compile(net.build()), 100)).isTrue();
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
