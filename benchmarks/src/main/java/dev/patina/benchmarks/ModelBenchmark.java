package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.Execution;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.continuous.ContinuousNet;
import dev.patina.continuous.ContinuousPlace;
import dev.patina.continuous.ContinuousSimulation;
import dev.patina.continuous.StepFunction;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.net.ColouredPlace;
import dev.patina.net.Colours;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.assignment.Equilibrium;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.RoadNetworkBuilder;
import dev.patina.traffic.network.Trips;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One call into each other part of the library, on one thread. The models are generated or illustrative. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class ModelBenchmark {
    private static final Execution ONE_THREAD = Execution.threads(1);

    @Param
    public Work work;

    private LongToDoubleFunction call;
    private long seed;

    @Setup
    public void build() {
        call = work.prepare.get();
    }

    @Benchmark
    public double call() {
        return call.applyAsDouble(++seed);
    }

    /** Each prepares a call that takes a seed and returns a figure of its result. */
    public enum Work {
        COLOURED("Coloured net: 1,000 centuries of 60 girders in 10 spans", ModelBenchmark::coloured),
        CONTINUOUS("Continuous net: a pulse through 200 tanks, in adaptive steps", ModelBenchmark::continuous),
        MARKOV_LIKELIHOOD(
                "Log-likelihood of 2,000 irregular histories, exponential", () -> likelihood(Family.EXPONENTIAL)),
        WEIBULL_LIKELIHOOD("Log-likelihood of 2,000 irregular histories, Weibull", () -> likelihood(Family.WEIBULL)),
        EQUILIBRIUM("Equilibrium of a grid of 528 links and 36 zones, to a gap of 1e-8", ModelBenchmark::equilibrium),
        GENERATION("A generation of the search: 40 intervals of deck-3, 5,000 lives each", ModelBenchmark::generation);

        final String label;
        final Supplier<LongToDoubleFunction> prepare;

        Work(String label, Supplier<LongToDoubleFunction> prepare) {
            this.label = label;
            this.prepare = prepare;
        }
    }

    /** Girders wear, and one crew closes a span at a time to paint all of its worn girders. */
    private static LongToDoubleFunction coloured() {
        record Girder(int span, int position) {}
        Colours<Integer> spans = Colours.range(1, 10);
        Colours<Girder> girders = Colours.product(spans, Colours.range(1, 6), Girder::new);
        NetBuilder net = PetriNet.builder("girders");
        ColouredPlace<Girder> sound = net.place("sound", girders, 1);
        ColouredPlace<Girder> worn = net.place("worn", girders);
        ColouredPlace<Integer> closed = net.place("closed", spans);
        Place crew = net.place("crew", 1);
        net.transition("wear", girders)
                .delay(girder -> weibull(scale(10 + girder.position()), shape(2)))
                .input(sound)
                .output(worn);
        net.transition("close", girders)
                .delay(uniform(1, 3))
                .input(worn)
                .input(crew)
                .output(worn)
                .output(closed, Girder::span);
        net.transition("paint", girders)
                .input(worn)
                .input(closed, Girder::span)
                .output(sound)
                .output(closed, Girder::span);
        net.transition("open", spans).delay(deterministic(0.1)).input(closed).output(crew);
        Counting counting = Counting.all(net.build(), 100);
        return seed -> counting.run(seed, 1_000, 1).mean();
    }

    private static LongToDoubleFunction continuous() {
        var net = ContinuousNet.builder("tanks");
        List<ContinuousPlace> tanks = IntStream.rangeClosed(0, 200)
                .mapToObj(i -> net.place("tank " + i))
                .toList();
        net.transition("fill")
                .output(tanks.get(0))
                .maxSpeed(StepFunction.constant(5).from(20, 0));
        for (int i = 0; i < 200; i++) {
            net.transition("drain " + i)
                    .input(tanks.get(i))
                    .output(tanks.get(i + 1))
                    .rate(1 + i % 3);
        }
        ContinuousSimulation simulation = ContinuousSimulation.of(net.build()).horizon(300);
        return seed -> simulation.run().marking(tanks.get(200));
    }

    /** With every sojourn fixed, a fit has nothing to search, and gives the likelihood of those sojourns. */
    private static LongToDoubleFunction likelihood(Family family) {
        ConditionScale states = ConditionScale.bestFirst("0", "1", "2", "3", "4", "5");
        List<Distribution> sojourns = Stream.of(4.0, 8.0, 12.0, 12.0, 10.0)
                .map(years -> family == Family.WEIBULL ? weibull(scale(years), shape(1.6)) : exponential(1 / years))
                .toList();
        Calibration calibration = Calibration.of(SyntheticRecords.of(Deterioration.chain(states, sojourns))
                .assets(2_000)
                .inspectEvery(uniform(1, 6))
                .generate());
        for (int state = 0; state < sojourns.size(); state++) {
            calibration = calibration.fixed(states.state(state), sojourns.get(state));
        }
        Calibration fixed = calibration.execution(ONE_THREAD);
        return seed -> fixed.fit(family).logLikelihood();
    }

    /** Two-way streets of unequal length on a 12 by 12 grid, with trips between all of every second crossing. */
    private static LongToDoubleFunction equilibrium() {
        int side = 12;
        SplittableRandom random = new SplittableRandom(1);
        RoadNetworkBuilder roads = RoadNetwork.builder()
                .nodes(IntStream.range(0, side * side)
                        .mapToObj(node -> "n" + node)
                        .toArray(String[]::new));
        for (int node = 0; node < side * side; node++) {
            for (int next : new int[] {node % side < side - 1 ? node + 1 : side * side, node + side}) {
                if (next < side * side) {
                    roads.link("n" + node, "n" + next)
                            .lengthKm(random.nextDouble(0.5, 1.5))
                            .speedKmh(50)
                            .capacity(1_000)
                            .twoWay();
                }
            }
        }
        List<String> zones = IntStream.range(0, side * side)
                .filter(node -> node % 2 == 0 && node / side % 2 == 0)
                .mapToObj(node -> "n" + node)
                .toList();
        Trips.Builder trips = Trips.builder();
        zones.forEach(from -> zones.stream()
                .filter(to -> !to.equals(from))
                .forEach(to -> trips.add(from, to, random.nextDouble(20, 60))));
        RoadNetwork network = roads.build();
        Trips demand = trips.build();
        // An assignment remembers its solution, so each call makes a new one.
        return seed -> {
            Equilibrium solved =
                    Assignment.of(network, demand).execution(ONE_THREAD).solve();
            if (!solved.converged()) {
                throw new IllegalStateException(solved.toString());
            }
            return solved.objective();
        };
    }

    /** The steps are so fine that no two candidates are the same, and the final estimates are kept negligible. */
    private static LongToDoubleFunction generation() {
        PolicySearch search = PolicySearch.of(LifeCycleBenchmark.DECK_3)
                .interval(2, 20, 0.0001)
                .population(40)
                .generations(1)
                .replications(5_000)
                .finalReplications(2)
                .execution(ONE_THREAD);
        return seed -> search.seed(seed).run().points().size();
    }
}
