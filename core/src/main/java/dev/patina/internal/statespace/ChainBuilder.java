package dev.patina.internal.statespace;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.markov.Generator;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.RewardModel.Impulse;
import dev.patina.internal.model.Timing;
import dev.patina.internal.statespace.SparseSum.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the Markov chain on the tangible markings, those in which time passes. It is used once.
 *
 * <p>A chain may have an extra absorbing state, the last. A first passage leads there. Under discounting every state
 * does, at the force of interest, so that the mean time in a state is its discounted time in the net.
 */
public final class ChainBuilder {
    private static final long MOST_RATES = 100_000_000;

    private final StateSpace space;
    private final Successors moves;
    private final double[] baseRates;
    private final boolean[] ending;
    private final BitSet goals = new BitSet();

    /** The goals whose entry earns 1. */
    private final BitSet wins = new BitSet();

    private final List<List<DoubleSupplier>> amounts;
    private final int[] tangible;
    private final int[] vanishing;
    private final int[] columns;
    private final int states;
    private final SparseSum sum;
    private final Row[] resolved;

    private ChainBuilder(StateSpace space, boolean ends) {
        this.space = space;
        moves = space.moves;
        baseRates = Arrays.stream(space.net.transitions)
                .mapToDouble(rule -> rule.model.immediate()
                        ? 1
                        : 1 / ((Timing.Delay) rule.model.timing()).delay().mean())
                .toArray();
        ending = new boolean[baseRates.length];
        amounts = Stream.<List<DoubleSupplier>>generate(ArrayList::new)
                .limit(baseRates.length)
                .toList();
        tangible = IntStream.range(0, space.size())
                .filter(m -> !space.vanishing(m))
                .toArray();
        vanishing = IntStream.range(0, space.size()).filter(space::vanishing).toArray();
        states = tangible.length + (ends ? 1 : 0);
        columns = new int[space.size()];
        IntStream.range(0, tangible.length).forEach(i -> columns[tangible[i]] = i);
        IntStream.range(0, vanishing.length).forEach(i -> columns[vanishing[i]] = states + i);
        sum = new SparseSum(states + vanishing.length);
        resolved = new Row[vanishing.length];
    }

    /** The net's own chain or, with a force of discounting above 0, one that also ends at that rate. */
    public static Chain chain(StateSpace space, double force) {
        return new ChainBuilder(space, force > 0).build(force);
    }

    /** The chain that ends when the condition holds or one of the transitions fires. */
    public static Chain until(StateSpace space, MeasureModel.First passage) {
        var builder = new ChainBuilder(space, true);
        passage.transitions().forEach(name -> builder.ending[space.net.transition(name)] = true);
        builder.mark(builder.goals, passage.condition());
        return builder.build(0);
    }

    /** The chain that ends when an {@code Until} or a {@code Before} is settled, or else at this force of discounting. */
    public static Chain until(StateSpace space, MeasureModel measure, double force) {
        return stoppedBy(space, measure).build(force);
    }

    private static ChainBuilder stoppedBy(StateSpace space, MeasureModel measure) {
        var builder = new ChainBuilder(space, true);
        if (measure.quantity() instanceof MeasureModel.Until until) {
            builder.mark(builder.goals, until.condition());
        } else {
            builder.mark(builder.goals, measure.signal());
            builder.mark(builder.wins, Formula.apply(Operator.ABOVE, measure.signal(), Formula.ZERO));
        }
        return builder;
    }

    private void mark(BitSet markings, Formula condition) {
        int[] marking = space.net.initialMarking.clone();
        DoubleSupplier holds = space.net.evaluators(marking).bind(condition);
        for (int number = 0; number < space.size(); number++) {
            space.read(number, marking);
            markings.set(number, holds.getAsDouble() != 0);
        }
    }

    /** A reward as a rate in each state. Impulses count at the rate of their firings, immediate ones included. */
    public static Earnings earnings(StateSpace space, MeasureModel measure) {
        var builder = measure.settles() ? stoppedBy(space, measure) : new ChainBuilder(space, false);
        boolean race = measure.quantity() instanceof MeasureModel.Before;
        List<Impulse> impulses = measure.impulses();
        Evaluators formulas = space.net.evaluators(builder.moves.marking);
        for (Impulse impulse : impulses) {
            builder.amounts.get(space.net.transition(impulse.transition())).add(formulas.bind(impulse.amount()));
        }
        return builder.earnings(formulas.bind(race ? Formula.ZERO : measure.signal()), race || !impulses.isEmpty());
    }

    private Earnings earnings(DoubleSupplier rate, boolean impulses) {
        if (impulses) {
            resolveVanishing();
        }
        double[] rates = new double[states];
        for (int state = 0; state < tangible.length; state++) {
            if (goals.get(tangible[state])) {
                continue;
            }
            space.read(tangible[state], moves.marking);
            rates[state] = finite(rate.getAsDouble(), tangible[state])
                    + (impulses ? row(tangible[state]).reward() : 0);
        }
        return new Earnings(impulses ? start().reward() : 0, rates);
    }

    private Chain build(double force) {
        requireRoom(space.firings());
        resolveVanishing();
        int expected = vanishing.length == 0 ? (int) space.firings() + (force > 0 ? states : 0) : states;
        Generator.Builder generator = Generator.builder(states, expected);
        long rates = 0;
        for (int number : tangible) {
            Row row = row(number);
            rates += row.columns().length;
            requireRoom(rates);
            for (int i = 0; i < row.columns().length; i++) {
                generator.add(row.columns()[i], row.values()[i]);
            }
            generator.add(states - 1, force).endRow();
        }
        if (states > tangible.length) {
            generator.endRow();
        }
        Row start = start();
        double[] initial = new double[states];
        for (int i = 0; i < start.columns().length; i++) {
            initial[start.columns()[i]] = start.values()[i];
        }
        return new Chain(generator.build(), initial);
    }

    private void resolveVanishing() {
        Arrays.setAll(resolved, v -> row(vanishing[v]).normalised());
        int trapped = Vanishing.resolve(resolved, states);
        if (trapped >= 0) {
            throw endlessLoop(vanishing[trapped]);
        }
    }

    private Row start() {
        sum.earn(wins.get(0) ? 1 : 0);
        sum.addThrough(goals.get(0) ? states - 1 : columns[0], 1, resolved, states);
        return sum.drain();
    }

    /** A marking's moves. Those of a tangible one are followed through the vanishing markings. */
    private Row row(int number) {
        Parallel.checkInterrupt();
        int count = moves.load(number);
        for (int move = 0; move < count; move++) {
            int transition = moves.transition(move);
            int target = moves.target(move);
            int column = ending[transition] || goals.get(target) ? states - 1 : columns[target];
            double rate = baseRates[transition] * moves.weight(move);
            if (Double.isInfinite(rate)) {
                throw new PatinaException("The rate of '" + space.net.transitions[transition].model.name()
                        + "' is too large to compute with in the marking " + space.describe(number)
                        + ". Make it immediate.");
            }
            if (wins.get(target)) {
                sum.earn(rate);
            }
            for (DoubleSupplier amount : amounts.get(transition)) {
                sum.earn(rate * finite(amount.getAsDouble(), number));
            }
            if (moves.vanishing()) {
                sum.add(column, rate);
            } else {
                sum.addThrough(column, rate, resolved, states);
            }
        }
        return sum.drain();
    }

    private double finite(double value, int number) {
        if (!Double.isFinite(value)) {
            throw new PatinaException("The measure becomes " + value + " in the marking " + space.describe(number)
                    + ". Look for a division by 0 in it.");
        }
        return value;
    }

    private void requireRoom(long rates) {
        if (rates > MOST_RATES) {
            throw new PatinaException("The Markov chain of '" + space.net.model.name() + "' has more than " + MOST_RATES
                    + " rates. Use a smaller model, or simulate it.");
        }
    }

    private PatinaException endlessLoop(int trapped) {
        Set<String> loop = new LinkedHashSet<>();
        Set<Integer> seen = new HashSet<>(Set.of(trapped));
        Deque<Integer> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            int count = moves.load(waiting.remove());
            for (int move = 0; move < count; move++) {
                loop.add(space.net.transitions[moves.transition(move)].model.name());
                if (seen.add(moves.target(move))) {
                    waiting.add(moves.target(move));
                }
            }
        }
        return new PatinaException("Time stands still in the net '" + space.net.model.name() + "': from the marking "
                + space.describe(trapped) + ", " + Text.quoted(loop) + " fire for ever without any delay. Give one of"
                + " them a delay, or a condition that ends the loop.");
    }

    /** A chain and where it starts, once the immediate firings at time 0 are over. */
    public record Chain(Generator generator, double[] initial) {}

    /** The mean reward of the firings at time 0, and the reward for each unit of time in each state. */
    public record Earnings(double atStart, double[] rates) {
        /** The rates weighted by a probability or a time for each state. */
        public double over(double[] weights) {
            return IntStream.range(0, rates.length)
                    .mapToDouble(i -> rates[i] * weights[i])
                    .sum();
        }
    }
}
