package dev.patina.analysis;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Random nets with priorities, weights, outcomes, resets, speeds, servers, capacities and loops of immediate
 * transitions. Two in five also have Erlang and conditional delays, varying arcs and a parameter. Many of their chains
 * are reducible.
 */
class ExactAnalysisMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final int PLACES = 4;
    private static final int TRANSITIONS = 9;
    private static final double YEARS = 4;

    @Test
    void noAnswerDependsOnTheUnitOfTimeTheOrderOrTheNames() {
        forRandomNets(100, 5, (model, label) -> {
            Map<String, Double> expected = model.answers();
            double unit = new double[] {1 / 8766.0, 1 / 12.0, 7}[(int) (model.seed % 3)];
            Map<String, Double> twin = new Model(model.seed, model.decades, unit, true).answers();
            expected.forEach((question, answer) -> assertSame(twin.get(question), answer, label + ": " + question));
        });
    }

    @Test
    void theSolversAgreeWhereTheirQuestionsMeet() {
        forRandomNets(100, 5, (model, label) -> {
            ExactAnalysis exact = ExactAnalysis.of(model.net);
            // After 2,000 years at 5%, an amount is worth 4e-43 of itself.
            assertSame(exact.longRun(model.total()), exact.mean(model.total(), 2000), label + ": discounted for ever");
            double[] path = exact.means(Measure.cumulativeOn(TimeGrid.every(YEARS / 8, YEARS), model.discounted()));
            assertSame(path[path.length - 1], exact.mean(model.total(), YEARS), label + ": total on a grid");
            assertSame(exact.longRun(Measure.timeAverage(Expression.constant(1))), 1, label + ": sum of shares");
            assertSame(
                    exact.longRun(Measure.before(model.full(), Guard.any(List.of()))),
                    exact.probability(Measure.firstPassage(model.full())),
                    label + ": no rival");
            assertSame(
                    exact.longRun(Measure.totalUntil(model.discounted(), Guard.any(List.of()))),
                    exact.longRun(model.total()),
                    label + ": no end");
            assertThat(exact.probability(model.passage(), YEARS))
                    .as(label)
                    .isBetween(0.0, exact.probability(model.passage()) + 1e-9);
        });
    }

    @Test
    void simulationAgreesWithinFiveStandardErrors() {
        int runs = 2000;
        forRandomNets(40, 0, (model, label) -> {
            ExactAnalysis exact = ExactAnalysis.of(model.net);
            var result = Simulation.of(model.net)
                    .horizon(YEARS)
                    .measure(model.total())
                    .measure(model.passage(), model.race(), model.until())
                    .seed(model.seed)
                    .execution(Execution.threads(1))
                    .run(runs);
            // Outcomes too rare to be drawn are missing from a sample's error, so each check also allows for a few.
            Estimate total = result.get(model.total());
            assertThat(total.mean())
                    .as(label)
                    .isCloseTo(exact.mean(model.total(), YEARS), within(5 * total.standardError() + 20.0 / runs));
            for (Measure<Estimate> stopped : List.of(model.race(), model.until())) {
                double expected = exact.mean(stopped, YEARS);
                Estimate found = result.get(stopped);
                if (Math.abs(found.mean() - expected) > 5 * found.standardError() + 20.0 / runs) {
                    // A rare path past the condition into a loop of immediate firings can hold half of the mean.
                    found = Simulation.of(model.net)
                            .horizon(YEARS)
                            .measure(stopped)
                            .seed(model.seed)
                            .run(100L * runs)
                            .get(stopped);
                }
                assertThat(found.mean())
                        .as(label + ": " + stopped)
                        .isCloseTo(expected, within(5 * found.standardError() + 20.0 / found.replications()));
            }
            double chance = exact.probability(model.passage(), YEARS);
            assertThat(result.get(model.passage()).probability().mean())
                    .as(label)
                    .isCloseTo(chance, within(5 * Math.sqrt(chance * (1 - chance) / runs) + 3.0 / runs));
        });
    }

    /** Passes over the nets in which time stands still, which must be few. */
    private static void forRandomNets(int cases, double decades, BiConsumer<Model, String> check) {
        int solved = 0;
        for (long seed = 0; seed < (long) cases * EFFORT; seed++) {
            var model = new Model(seed, seed % 2 * decades, 1, false);
            try {
                ExactAnalysis.of(model.net);
            } catch (PatinaException refusal) {
                assertThat(refusal).as("seed " + seed).hasMessageContaining("Time stands still");
                continue;
            }
            check.accept(model, "seed " + seed + ", " + model.net);
            solved++;
        }
        assertThat(solved).isGreaterThan(cases * EFFORT / 2);
    }

    private static void assertSame(double actual, double expected, String label) {
        if (Double.isFinite(expected)) {
            assertThat(actual).as(label).isCloseTo(expected, within(1e-8 * Math.abs(expected) + 1e-18));
        } else {
            assertThat(actual).as(label).isEqualTo(expected);
        }
    }

    /** One net, written in a unit of so many years. Its rates lie up to {@code decades} powers of ten from 1 a year. */
    private static final class Model {
        final long seed;
        final double decades;
        final double unit;
        final Place[] places = new Place[PLACES];
        final Transition[] transitions = new Transition[TRANSITIONS];
        final PetriNet net;

        Model(long seed, double decades, double unit, boolean shuffled) {
            this.seed = seed;
            this.decades = decades;
            this.unit = unit;
            var random = new SplittableRandom(seed);
            int[] tokens = random.ints(PLACES, 0, 3).toArray();
            long[] seeds = random.longs(TRANSITIONS).toArray();
            NetBuilder builder = PetriNet.builder("random");
            for (int p : order(PLACES, shuffled)) {
                places[p] = builder.place(shuffled ? "<" + (9 - p) + ">" : "p" + p, tokens[p]);
                builder.capacity(places[p], 2);
            }
            for (int t : order(TRANSITIONS, shuffled)) {
                transitions[t] = describe(
                        builder.transition(shuffled ? "é" + (9 - t) : "t" + t), new SplittableRandom(seeds[t]));
            }
            if (seed % 5 < 2) {
                enrich(builder, random, shuffled);
            }
            net = shuffled && seed % 5 < 2 ? builder.build().with("batch", 2) : builder.build();
        }

        /** The shuffled twin declares its parameter with another value, and is set to the right one afterwards. */
        private void enrich(NetBuilder builder, SplittableRandom random, boolean shuffled) {
            Supplier<Place> any = () -> places[random.nextInt(PLACES)];
            var slow = builder.transition("slow")
                    .delay(gamma(scale(0.3 / unit), shape(3)))
                    .input(any.get())
                    .output(any.get());
            if (random.nextBoolean()) {
                slow.delayWhen(any.get().empty(), gamma(scale(0.1 / unit), shape(2)));
            }
            if (random.nextBoolean()) {
                slow.ageMemory();
            }
            slow.speed(any.get().tokens().plus(random.nextInt(2)));
            builder.edit(transitions[random.nextInt(TRANSITIONS)]).resamples(slow);
            builder.transition("batch")
                    .delay(exponential(unit))
                    .infiniteServers()
                    .input(any.get(), any.get().tokens())
                    .output(any.get(), any.get().tokens())
                    .inhibitor(any.get(), builder.parameter("batch", shuffled ? 1 : 2));
        }

        private List<Integer> order(int count, boolean shuffled) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            if (shuffled) {
                Collections.shuffle(order, new Random(seed));
            }
            return order;
        }

        private Transition describe(TransitionBuilder t, SplittableRandom random) {
            List<Place> some = new ArrayList<>(Arrays.asList(places));
            Collections.shuffle(some, new Random(random.nextLong()));
            Expression count = places[random.nextInt(PLACES)].tokens();
            double size = Math.pow(10, decades * random.nextDouble(-1, 1)) * random.nextDouble(0.3, 2);
            boolean timed = random.nextInt(3) > 0;
            if (timed && random.nextInt(4) == 0) {
                return t.delay(exponential(size * unit)).output(some.get(0));
            }
            t.input(some.get(0), random.nextInt(5) == 0 ? 2 : 1).priority(random.nextInt(2));
            if (timed) {
                t.delay(exponential(size * unit)).servers(1 + random.nextInt(2));
                t.speed(random.nextInt(3) == 0 ? count : Expression.constant(1));
            } else {
                t.weight(count.plus(0.5).times(size));
            }
            switch (random.nextInt(5)) {
                case 0 -> t.outcome(count, some.get(0)).outcome(2, some.get(1)).outcome(0.1);
                case 1 -> t.reset(some.get(1), random.nextInt(3));
                case 2 -> t.output(some.get(1)).inhibitor(some.get(2), 1 + random.nextInt(2));
                case 3 -> t.output(some.get(1)).read(some.get(2));
                default -> t.output(some.get(1));
            }
            return t;
        }

        /** An amount at each firing of the first three transitions, and a yearly one. */
        Reward cost() {
            return Reward.impulse(transitions[0], 1)
                    .plus(Reward.impulse(transitions[1], places[1].tokens()))
                    .plus(Reward.impulse(transitions[2], 2))
                    .plus(Reward.rate(places[0].tokens().times(unit)));
        }

        Reward discounted() {
            return cost().discountedAt(Math.expm1(unit * Math.log1p(0.05)));
        }

        Measure<Estimate> total() {
            return Measure.total(discounted());
        }

        Guard full() {
            return places[2].tokens().plus(places[3].tokens()).atLeast(3);
        }

        Measure<Estimate> race() {
            return Measure.before(full(), places[0].tokens().atLeast(2));
        }

        Measure<Estimate> until() {
            return Measure.totalUntil(discounted(), full());
        }

        Measure<Passage> passage() {
            return seed % 4 < 2 ? Measure.firstPassage(full()) : Measure.firstFiring(transitions[3]);
        }

        /** In years. */
        Map<String, Double> answers() {
            ExactAnalysis exact = ExactAnalysis.of(net);
            double horizon = YEARS / unit;
            Map<String, Double> answers = new LinkedHashMap<>();
            answers.put("states", (double) exact.states());
            answers.put("total", exact.mean(total(), horizon));
            answers.put("final value", exact.mean(Measure.finalValue(places[1].tokens()), horizon));
            answers.put("discounted for ever", exact.longRun(total()));
            answers.put("cost a year", exact.longRun(Measure.perTime(cost())) / unit);
            answers.put("time to absorption", exact.meanTimeToAbsorption() * unit);
            answers.put("race", exact.longRun(race()));
            answers.put("cost until", exact.longRun(until()));
            answers.put("passage ever", exact.probability(passage()));
            answers.put("time of the passage", exact.meanTime(passage()) * unit);
            double chance = exact.probability(passage(), horizon);
            answers.put("passage in time", chance);
            answers.put("its time then", chance == 0 ? 0 : exact.meanTime(passage(), horizon) * unit);
            return answers;
        }
    }
}
