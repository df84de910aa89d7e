package dev.patina.net;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.engine.RandomTimedNets;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.simulation.Checks;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Sampling;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.TimeGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Changes to a random net, or to how it is measured, that must not change the answer. */
class NetMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final double HORIZON = 6;

    private static Stream<PetriNet> nets(int count) {
        return IntStream.range(0, count * EFFORT)
                .mapToObj(seed -> RandomTimedNets.of(seed, RandomTimedNets.Kind.values()[seed % 3]));
    }

    private static Simulation simulation(PetriNet net, double horizon) {
        return Simulation.of(net).horizon(horizon).execution(Execution.threads(1));
    }

    private static Expression load(PetriNet net) {
        return net.place("p0")
                .tokens()
                .plus(net.place("p2").tokens().times(net.place("p3").tokens()));
    }

    /** A cost in any units: a unit of the base is so many of the new ones. */
    private static Reward cost(PetriNet net, String prefix, double time, double money) {
        return Reward.impulse(net.transition(prefix + "t0"), 3 * money)
                .plus(Reward.impulse(
                        net.transition(prefix + "source"), load(net).times(money)))
                .plus(Reward.rate(load(net).times(money / time)))
                .discountedAt(Math.pow(1.1, 1 / time) - 1);
    }

    /** Means and deviations of one measure of each kind, converted back to the base units. */
    private static double[] figures(PetriNet net, double time, double money, Sampling sampling) {
        var total = Measure.total(cost(net, "", time, money));
        var share = Measure.timeShare(load(net).above(1));
        var last = Measure.finalValue(load(net));
        var path = Measure.valueOn(TimeGrid.every(0.3 * time, HORIZON * time), load(net));
        var first = Measure.firstFiring(net.transition("t1"));
        var result = simulation(net, HORIZON * time)
                .sampling(sampling)
                .measure(total, share, last, path, first)
                .run(64);
        return new double[] {
            result.get(total).mean() / money,
            result.get(total).standardError() / money,
            result.get(share).mean(),
            result.get(last).mean(),
            result.get(path).means()[4],
            result.get(path).means()[15],
            result.get(first).probability().mean(),
            result.get(first).time().map(Estimate::mean).orElse(0.0) / time
        };
    }

    private static PetriNet changed(PetriNet net, UnaryOperator<Timing> timing, String prefix) {
        NetModel model = Internals.of(net);
        List<TransitionModel> transitions = model.transitions().stream()
                .map(t -> new TransitionModel(
                        prefix + t.name(),
                        t.immediate() ? t.timing() : timing.apply(t.timing()),
                        t.inputs(),
                        t.outputs(),
                        t.reads(),
                        t.inhibitors(),
                        t.resets(),
                        t.outcomes(),
                        t.randomOutputs(),
                        t.guard(),
                        t.priority(),
                        t.weight(),
                        t.ageMemory(),
                        t.speed(),
                        t.servers(),
                        t.resamples().stream().map(name -> prefix + name).toList(),
                        t.varyingArcs(),
                        t.bound()))
                .toList();
        return new PetriNet(new NetModel(model.name(), model.places(), transitions));
    }

    private static Timing scaled(Timing timing, double factor) {
        if (timing instanceof Timing.Periodic periodic) {
            return new Timing.Periodic(periodic.period() * factor, periodic.first() * factor);
        } else if (timing instanceof Timing.Tries tries) {
            return new Timing.Tries(tries.step() * factor, tries.probability());
        } else if (timing instanceof Timing.Conditional conditional) {
            return new Timing.Conditional(
                    conditional.cases().stream()
                            .map(c -> new Timing.Case(c.when(), c.delay().scaledBy(factor)))
                            .toList(),
                    conditional.otherwise().scaledBy(factor));
        }
        return new Timing.Delay(((Timing.Delay) timing).delay().scaledBy(factor));
    }

    @Test
    void theUnitsOfTimeAndRewardDoNotMatter() {
        nets(20).forEach(net -> {
            var random = new Random(net.name().hashCode());
            double time = new double[] {12, 365.25, 1 / 7.0}[random.nextInt(3)];
            double money = Math.pow(10, random.nextInt(-6, 7));
            for (Sampling sampling : Sampling.values()) {
                assertThat(figures(changed(net, t -> scaled(t, time), ""), time, money, sampling))
                        .as("%s, %s, time x %s, money x %s", net.name(), sampling, time, money)
                        .containsExactly(figures(net, 1, 1, sampling), within(1e-7));
            }
        });
    }

    @Test
    void theOrderOfDeclarationDoesNotMatter() {
        nets(20).forEach(net -> {
            var places = new ArrayList<>(Internals.of(net).places());
            var transitions = new ArrayList<>(Internals.of(net).transitions());
            Collections.shuffle(places, new Random(net.name().hashCode()));
            Collections.shuffle(transitions, new Random(net.name().hashCode()));
            var shuffled = new PetriNet(new NetModel("shuffled", places, transitions));
            assertThat(figures(shuffled, 1, 1, Sampling.INDEPENDENT))
                    .as(net.name())
                    .containsExactly(figures(net, 1, 1, Sampling.INDEPENDENT), within(1e-9));
        });
    }

    @Test
    void namesAndTheWayOfSamplingChangeOnlyTheNoise() {
        nets(6).forEach(net -> {
            PetriNet renamed = changed(net, t -> t, "é[1]/");
            var one = Measure.total(cost(net, "", 1, 1));
            var other = Measure.total(cost(renamed, "é[1]/", 1, 1));
            Estimate base = simulation(net, HORIZON).measure(one).run(1000).get(one);
            for (Sampling sampling : Sampling.values()) {
                Estimate same = simulation(renamed, HORIZON)
                        .sampling(sampling)
                        .measure(other)
                        .run(1000)
                        .get(other);
                double error = Math.hypot(base.standardError(), same.standardError());
                assertThat(same.mean())
                        .as("%s, %s", net.name(), sampling)
                        .isCloseTo(base.mean(), within(Checks.STANDARD_ERRORS * error + 1e-9));
            }
        });
    }

    @Test
    void theRecordingGridAndOtherMeasuresDoNotMatter() {
        nets(20).forEach(net -> {
            Reward cost = cost(net, "", 1, 1);
            var coarse = Measure.valueOn(TimeGrid.at(1.2, 4.5, HORIZON), load(net));
            var total = Measure.total(cost);
            var fine = Measure.valueOn(TimeGrid.every(0.1, HORIZON), load(net)).withDistribution();
            var cumulative = Measure.cumulativeOn(TimeGrid.every(0.7, HORIZON), cost);
            var few = simulation(net, HORIZON).measure(coarse).run(50).get(coarse);
            var many = simulation(net, HORIZON).measure(cumulative, fine).run(50);
            for (double time : few.times()) {
                assertThat(many.get(fine).at(time).mean())
                        .as("%s at %s", net.name(), time)
                        .isCloseTo(few.at(time).mean(), within(1e-9));
            }
            assertThat(many.get(cumulative).at(HORIZON).mean())
                    .as(net.name())
                    .isCloseTo(
                            simulation(net, HORIZON)
                                    .measure(total)
                                    .run(50)
                                    .get(total)
                                    .mean(),
                            within(1e-9));
        });
    }

    @Test
    void aColouredNetIsItsUnfoldingByHand() {
        for (int seed = 0; seed < 50 * EFFORT; seed++) {
            var random = new Random(seed);
            int count = random.nextInt(1, 5);
            List<Integer> all = IntStream.range(0, count).boxed().toList();
            Colours<Integer> colours = Colours.range(0, count - 1);
            NetBuilder coloured = PetriNet.builder("net").subnet("s");
            NetBuilder plain = PetriNet.builder("net");
            List<ColouredPlace<Integer>> places = new ArrayList<>();
            for (int p = 0; p < 3; p++) {
                int tokens = random.nextInt(3);
                places.add(coloured.place("p" + p, colours, tokens));
                for (int colour : all) {
                    plain.place("s/p" + p + "[" + colour + "]", tokens);
                }
            }
            for (int t = 0; t < 4; t++) {
                int skipped = random.nextInt(count + 1);
                var transition = coloured.transition("t" + t, colours.where(colour -> colour != skipped));
                Distribution delay =
                        List.of(exponential(1), uniform(0, 2), deterministic(1)).get(random.nextInt(3));
                transition.delay(colour -> delay.scaledBy(1 + colour));
                List<Integer> kept =
                        all.stream().filter(colour -> colour != skipped).toList();
                for (int colour : kept) {
                    plain.transition("s/t" + t + "[" + colour + "]").delay(delay.scaledBy(1 + colour));
                }
                for (int arc = 0; arc < 5; arc++) {
                    int p = random.nextInt(3);
                    int kind = random.nextInt(7);
                    int shift = kind < 2 ? random.nextInt(count) : 0;
                    switch (kind) {
                        case 0 -> transition.input(places.get(p), colour -> (colour + shift) % count);
                        case 1 -> transition.output(places.get(p), colour -> (colour + shift) % count);
                        case 2 -> transition.input(places.get(p));
                        case 3 -> transition.read(places.get(p));
                        case 4 -> transition.inhibitor(places.get(p));
                        case 5 -> transition.reset(places.get(p), 1);
                        default -> transition.resetAll(places.get(p), 1);
                    }
                    for (int colour : kept) {
                        var byHand = plain.edit(new Transition("s/t" + t + "[" + colour + "]"));
                        var end = new Place("s/p" + p + "[" + (colour + shift) % count + "]");
                        switch (kind) {
                            case 0, 2 -> byHand.input(end);
                            case 1 -> byHand.output(end);
                            case 3 -> byHand.read(end);
                            case 4 -> byHand.inhibitor(end);
                            case 5 -> byHand.reset(end, 1);
                            default -> all.forEach(each -> byHand.reset(new Place("s/p" + p + "[" + each + "]"), 1));
                        }
                    }
                }
            }
            coloured.opportunistic(
                    "join", places.get(0).to(places.get(1)), places.get(0).to(places.get(2)));
            for (int a : all) {
                for (int b : all) {
                    plain.transition("s/join[" + a + "," + b + "]")
                            .input(new Place("s/p0[" + a + "]"))
                            .input(new Place("s/p0[" + b + "]"))
                            .output(new Place("s/p1[" + a + "]"))
                            .output(new Place("s/p2[" + b + "]"));
                }
            }
            assertThat(coloured.build()).as("seed %d", seed).isEqualTo(plain.build());
        }
    }
}
