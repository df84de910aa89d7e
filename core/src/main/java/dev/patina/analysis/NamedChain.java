package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.markov.Generator;
import dev.patina.internal.markov.LongRun;
import dev.patina.internal.markov.Transient;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What discrete and continuous chains share: named states, a generator and a start. */
record NamedChain(StateNames names, Generator generator, double[] start) implements Serializable {
    static NamedChain of(List<String> states, double[][] matrix) {
        Generator.Builder generator = Generator.builder();
        for (double[] row : matrix) {
            for (int to = 0; to < row.length; to++) {
                generator.add(to, row[to]);
            }
            generator.endRow();
        }
        return new NamedChain(new StateNames(states), generator.build(), Transient.unit(matrix.length, 0));
    }

    /** From the moves out of each state, by name. */
    static NamedChain of(Map<String, Map<String, Double>> moves) {
        StateNames names = new StateNames(List.copyOf(moves.keySet()));
        Generator.Builder generator = Generator.builder();
        for (Map<String, Double> row : moves.values()) {
            row.forEach((to, value) -> generator.add(names.indexOf(to), value));
            generator.endRow();
        }
        return new NamedChain(names, generator.build(), Transient.unit(moves.size(), 0));
    }

    NamedChain startIn(String state) {
        return new NamedChain(names, generator, Transient.unit(start.length, names.indexOf(state)));
    }

    NamedChain startWith(double[] probabilities) {
        ChainChecks.vector(names.list(), probabilities);
        double total = Arrays.stream(probabilities).sum();
        return new NamedChain(
                names,
                generator,
                Arrays.stream(probabilities).map(p -> p / total).toArray());
    }

    double[][] matrix() {
        return IntStream.range(0, start.length).mapToObj(generator::row).toArray(double[][]::new);
    }

    StateValues values(double[] values) {
        return new StateValues(names, values);
    }

    StateValues steadyState() {
        return values(LongRun.of(generator, start).limit());
    }

    Absorption absorption() {
        BitSet ends = new BitSet();
        IntStream.range(0, start.length).filter(s -> generator.exitRate(s) == 0).forEach(ends::set);
        if (ends.isEmpty()) {
            throw new PatinaException("The chain has no absorbing state: each of " + Text.quoted(names.list())
                    + " can be left. Use firstPassageTo to name the states that end it.");
        }
        return new Absorption(names, LongRun.of(generator, start), ends);
    }

    Absorption firstPassageTo(String... states) {
        if (states.length == 0) {
            throw new PatinaException("A first passage needs at least one state to reach.");
        }
        BitSet ends = new BitSet();
        Arrays.stream(states).mapToInt(names::indexOf).forEach(ends::set);
        return new Absorption(names, LongRun.of(generator.stoppedAt(ends::get), start), ends);
    }
}
