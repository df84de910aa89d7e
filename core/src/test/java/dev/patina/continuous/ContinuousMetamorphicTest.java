package dev.patina.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.patina.PatinaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small whole numbers make ties and balanced places common, and those are the hard cases. */
class ContinuousMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final double HORIZON = 10;
    private static final String UNDEFINED = "drains as soon as it is marked";
    private static final double INSTANT = 1e-4;

    private record Transition(
            double[] in, double[] out, boolean rate, double speed, double later, int priority, double share) {
        boolean hasInputs(double[] amounts) {
            return IntStream.range(0, in.length).allMatch(p -> in[p] == 0 || amounts[p] > 0);
        }

        boolean addOutputs(double[] amounts, double fired) {
            Arrays.setAll(amounts, p -> amounts[p] + fired * out[p]);
            return true;
        }
    }

    /** One way to write a net down and run it. A seed other than 0 shuffles and renames, and gives each place a unit. */
    private record View(double records, double timeUnit, long seed, boolean bystander) {
        static View recording(double records) {
            return new View(records, 1, 0, false);
        }
    }

    private static final List<View> VIEWS = List.of(
            View.recording(10),
            View.recording(97.3),
            new View(1, 3600, 0, false),
            new View(1, 1, 0, true),
            new View(1, 1, 1, false),
            new View(7, 1 / 365.25, 2, false));

    private record Outcome(double[] marking, double[] meanMarking, double[] fired) {}

    private record Net(double[] initial, List<Transition> transitions) {
        static Net random(long seed, boolean rates) {
            var random = new Random(seed * 0x9E3779B97F4A7C15L);
            int n = 1 + random.nextInt(6);
            double[] initial = new double[n];
            // With rates, a whole number can be an unstable equilibrium, from which rounding alone decides the way.
            double fraction = rates ? Math.PI / 10 : 0;
            Arrays.setAll(initial, p -> random.nextInt(3) == 0 ? 1 + random.nextInt(9) + fraction : 0);
            List<Transition> transitions = new ArrayList<>();
            for (int t = 0, count = 2 + random.nextInt(2 * n + 2); t < count; t++) {
                boolean source = t == 0 || random.nextInt(8) == 0;
                boolean rate = rates && !source && random.nextInt(3) == 0;
                double speed = 1 + random.nextInt(source ? 3 : 9);
                transitions.add(new Transition(
                        arcs(random, n, source ? 0 : 1 + random.nextInt(2)),
                        arcs(random, n, source ? 1 : random.nextInt(3)),
                        rate,
                        speed,
                        random.nextInt(4) == 0 ? random.nextInt(5) : speed,
                        rate ? 0 : random.nextInt(3),
                        rate ? 1 : 1 + random.nextInt(2)));
            }
            return new Net(initial, transitions);
        }

        private static double[] arcs(Random random, int places, int count) {
            double[] weights = new double[places];
            for (int i = 0; i < count; i++) {
                weights[random.nextInt(places)] += random.nextInt(3) == 0 ? 1 + random.nextInt(5) : 1;
            }
            return weights;
        }

        ContinuousNet build(View view, double[] unit, ContinuousPlace[] places, ContinuousTransition[] handles) {
            var random = new Random(view.seed);
            var net = ContinuousNet.builder("net");
            for (int p : order(places.length, view, random)) {
                unit[p] = view.seed == 0 ? 1 : Math.exp(random.nextDouble(-7, 7));
                places[p] = net.place(view.seed == 0 ? "p" + p : "" + random.nextLong(), initial[p] * unit[p]);
            }
            for (int t : order(handles.length, view, random)) {
                Transition given = transitions.get(t);
                var made = net.transition(view.seed == 0 ? "t" + t : "" + random.nextLong());
                for (int p : order(places.length, view, random)) {
                    if (given.in[p] > 0) {
                        made.input(places[p], given.in[p] * unit[p]);
                    }
                    if (given.out[p] > 0) {
                        made.output(places[p], given.out[p] * unit[p]);
                    }
                }
                double slowing = view.timeUnit * (given.rate ? 10 : 1);
                var speed = StepFunction.constant(given.speed / slowing).from(4 * view.timeUnit, given.later / slowing);
                handles[t] = given.rate
                        ? made.rate(speed).servers(20)
                        : made.maxSpeed(speed).priority(given.priority).share(given.share);
            }
            if (view.bystander) {
                var speed = StepFunction.every(0.37, random.doubles(30).toArray());
                net.transition("bystander").input(net.place("aside", 2)).maxSpeed(speed);
            }
            return net.build();
        }

        private static List<Integer> order(int count, View view, Random random) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            if (view.seed != 0) {
                Collections.shuffle(order, random);
            }
            return order;
        }

        /** Runs the net, and checks that nothing is negative, too fast, made or lost. */
        Outcome run(View view, double horizon) {
            double[] unit = new double[initial.length];
            var places = new ContinuousPlace[initial.length];
            var handles = new ContinuousTransition[transitions.size()];
            var run = ContinuousSimulation.of(build(view, unit, places, handles))
                    .horizon(horizon * view.timeUnit)
                    .recordEvery(horizon * view.timeUnit / view.records)
                    .run();
            var outcome = new Outcome(
                    new double[places.length],
                    new double[places.length],
                    Arrays.stream(handles).mapToDouble(run::fired).toArray());
            for (int p = 0; p < places.length; p++) {
                outcome.marking[p] = run.marking(places[p]) / unit[p];
                outcome.meanMarking[p] = run.meanMarking(places[p]) / unit[p];
                require(Arrays.stream(run.markings(places[p])).allMatch(m -> m >= 0), "a negative marking");
                double balance = initial[p] - outcome.marking[p];
                for (int t = 0; t < handles.length; t++) {
                    balance += outcome.fired[t] * (transitions.get(t).out[p] - transitions.get(t).in[p]);
                }
                require(Math.abs(balance) < 1e-7, "p" + p + " loses " + balance);
            }
            require(Arrays.stream(outcome.fired).allMatch(f -> f >= 0), "a negative flow");
            return outcome;
        }

        @Override
        public String toString() {
            var places = new ContinuousPlace[initial.length];
            var handles = new ContinuousTransition[transitions.size()];
            return Arrays.toString(initial) + "\n"
                    + build(View.recording(1), new double[places.length], places, handles)
                            .table();
        }
    }

    @Test
    void constantSpeedsGiveOneResultHoweverTheNetIsWrittenAndRecorded() {
        forNets(250, false, net -> compareViews(net, 1e-8));
    }

    @Test
    void ratesGiveOneResultWithinTheErrorOfTheirSteps() {
        forNets(12, true, net -> compareViews(net, 1e-4));
    }

    /** The manual's rule, checked on the first speeds without finding them. */
    @Test
    void aSlowedTransitionHasAnEmptyInputOnWhichNoneOfLowerRankIsAhead() {
        forNets(1000, false, net -> {
            Outcome outcome = net.run(View.recording(1), INSTANT);
            double[] speed = Arrays.stream(outcome.fired).map(f -> f / INSTANT).toArray();
            for (int t = 0; t < speed.length; t++) {
                Transition own = net.transitions.get(t);
                boolean explained = Math.abs(speed[t] - own.speed) < 1e-9;
                for (int p = 0; p < net.initial.length && speed[t] < own.speed; p++) {
                    boolean bottleneck = own.in[p] > 0 && outcome.marking[p] == 0;
                    for (int u = 0; u < speed.length; u++) {
                        Transition rival = net.transitions.get(u);
                        double allowed = rival.priority == own.priority ? speed[t] / own.share * rival.share : 0;
                        bottleneck &= rival.in[p] == 0 || rival.priority > own.priority || speed[u] < allowed + 1e-9;
                    }
                    explained |= bottleneck;
                }
                require(explained, "t" + t + " has no bottleneck at " + Arrays.toString(speed));
            }
            requireNoCycleStartsItself(net, speed);
        });
    }

    /** A cycle may run with no feed only if it would be fed while at rest. */
    private static void requireNoCycleStartsItself(Net net, double[] speed) {
        List<Transition> unfed = new ArrayList<>(IntStream.range(0, speed.length)
                .filter(t -> speed[t] > 0)
                .mapToObj(net.transitions::get)
                .toList());
        double[] reached = net.initial.clone();
        for (int round = 0; round < speed.length; round++) {
            unfed.removeIf(t -> t.hasInputs(reached) && t.addOutputs(reached, 1));
        }
        if (!unfed.isEmpty()) {
            Net resting = new Net(
                    net.initial,
                    net.transitions.stream().filter(t -> !unfed.contains(t)).toList());
            double[] fired = resting.run(View.recording(1), INSTANT).fired;
            double[] fed = net.initial.clone();
            IntStream.range(0, fired.length)
                    .forEach(t -> resting.transitions.get(t).addOutputs(fed, fired[t]));
            require(unfed.stream().anyMatch(t -> t.hasInputs(fed)), "a cycle starts itself: " + Arrays.toString(speed));
        }
    }

    private static void compareViews(Net net, double tolerance) {
        Outcome expected = net.run(View.recording(1), HORIZON);
        for (View view : VIEWS) {
            Outcome found = net.run(view, HORIZON);
            requireClose(found.marking, expected.marking, tolerance, view);
            requireClose(found.meanMarking, expected.meanMarking, tolerance, view);
            requireClose(found.fired, expected.fired, tolerance, view);
        }
    }

    private static void requireClose(double[] found, double[] expected, double tolerance, View view) {
        for (int i = 0; i < found.length; i++) {
            if (!(Math.abs(found[i] - expected[i]) <= tolerance * (1 + expected[i]))) {
                throw new AssertionError(
                        view + " gives " + Arrays.toString(found) + ", not " + Arrays.toString(expected));
            }
        }
    }

    private static void require(boolean holds, String failure) {
        if (!holds) {
            throw new AssertionError(failure);
        }
    }

    private static void forNets(int count, boolean rates, Consumer<Net> check) {
        List<String> failures = new ArrayList<>();
        int undefined = 0;
        for (int seed = 0; seed < count * EFFORT; seed++) {
            Net net = Net.random(seed, rates);
            try {
                check.accept(net);
            } catch (AssertionError | PatinaException e) {
                if (e.getMessage().contains(UNDEFINED) && VIEWS.stream().allMatch(view -> undefined(net, view))) {
                    undefined++;
                    continue;
                }
                failures.add("\nSeed " + seed + ": " + e.getMessage() + "\n" + net);
            }
        }
        assertThat(failures).as("%d failures", failures.size()).isEmpty();
        assertThat(undefined).as("nets with no defined flow").isLessThanOrEqualTo(count * EFFORT / 1000);
    }

    private static boolean undefined(Net net, View view) {
        return String.valueOf(catchThrowable(() -> net.run(view, HORIZON))).contains(UNDEFINED);
    }
}
