package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.analysis.ContinuousMarkovChain;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.analysis.StateValues;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.markov.JointStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The Markov chain over the joint states of a defect network. */
final class JointChain {
    private static final int MOST_STATES = 4096;

    final List<List<Integer>> states;

    private final DefectNetwork network;
    private final JointStates joint;
    private final List<String> names;

    JointChain(DefectNetwork network) {
        this.network = network;
        List<ConditionScale> scales = network.scales(network.defects());
        joint = DefectNode.jointStates(scales);
        if (joint.count() > MOST_STATES) {
            throw new PatinaException("The network has " + Text.exact(joint.count())
                    + " joint states, and an exact forecast takes at most " + MOST_STATES
                    + ". Simulate its component() instead.");
        }
        states = joint.all();
        names = states.stream().map(state -> DefectNode.names(scales, state)).toList();
    }

    /** The probabilities in the years 0 to {@code years}. */
    List<StateValues> solve(int years) {
        String start = names.get(joint.index(network.start));
        List<StateValues> all = new ArrayList<>();
        if (network.step == 0) {
            var builder = ContinuousMarkovChain.builder();
            addMoves(builder::rate);
            ContinuousMarkovChain chain = builder.build();
            all.add(chain.startIn(start).at(0));
            for (int year = 0; year < years; year++) {
                Parallel.checkInterrupt();
                all.add(chain.startWith(all.get(year).toArray()).at(1));
            }
        } else {
            var builder = DiscreteMarkovChain.builder();
            addMoves(builder::probability);
            DiscreteMarkovChain chain = builder.build();
            all.add(chain.startIn(start).after(0));
            for (int year = 0; year < years; year++) {
                Parallel.checkInterrupt();
                all.add(chain.startWith(all.get(year).toArray()).after(stepsBy(year + 1) - stepsBy(year)));
            }
        }
        return List.copyOf(all);
    }

    private long stepsBy(int year) {
        return (long) Math.floor(year / network.step * (1 + 1e-12));
    }

    private void addMoves(Moves chain) {
        for (int from = 0; from < states.size(); from++) {
            Parallel.checkInterrupt();
            Map<Integer, Double> row = row(from);
            // A chain orders its states as they are first named, so the first row names them all.
            for (int to = 1; from == 0 && to < states.size(); to++) {
                row.putIfAbsent(to, 0.0);
            }
            row.remove(from);
            for (var move : row.entrySet()) {
                chain.add(names.get(from), names.get(move.getKey()), move.getValue());
            }
        }
    }

    /** In continuous time one defect moves at once. In a step they move together, each by its own table. */
    private Map<Integer, Double> row(int from) {
        List<Integer> state = states.get(from);
        Map<Integer, Double> row = new TreeMap<>(Map.of(from, 1.0));
        for (int d = 0; d < state.size(); d++) {
            DefectNode node = network.nodes.get(d);
            int stride = joint.stride(d);
            List<Integer> given = node.parents().stream()
                    .map(parent -> state.get(network.position(parent)))
                    .toList();
            double[] moves = Objects.requireNonNull(node.rows().get(given))[state.get(d)];
            Map<Integer, Double> before = network.step == 0 ? Map.of(from, 1.0) : Map.copyOf(row);
            if (network.step > 0) {
                double stays = Math.max(0, 1 - Arrays.stream(moves).sum());
                row.replaceAll((to, chance) -> chance * stays);
            }
            for (int next = 0; next < moves.length; next++) {
                int shift = (next - state.get(d)) * stride;
                double value = moves[next];
                if (value > 0) {
                    before.forEach((to, chance) -> row.put(to + shift, chance * value));
                }
            }
        }
        return row;
    }

    private interface Moves {
        void add(String from, String to, double value);
    }
}
