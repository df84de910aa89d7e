package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A dynamic Bayesian network of defects: how each moves on depends on the present states of its parents.
 *
 * <pre>{@code
 * DefectNetwork network = DefectNetwork.builder()
 *         .defect("paint", ConditionScale.bestFirst("sound", "flaking"))
 *         .defect("rust", ConditionScale.bestFirst("none", "light", "heavy"), "paint")
 *         .rates("paint", 0.15)
 *         .rates("rust", List.of("sound"), 0.005, 0.03)
 *         .rates("rust", List.of("flaking"), 0.2, 0.1)
 *         .build();
 * double[] heavy = network.forecast(35).share("rust", "heavy");
 * Component girder = network.component("girder");
 * }</pre>
 *
 * <p>Time is continuous unless the builder is given a step. Instances are immutable.
 */
public final class DefectNetwork implements Serializable {
    private static final long serialVersionUID = 1;

    final List<DefectNode> nodes;
    /** In years, or 0 in continuous time. */
    final double step;

    final List<Integer> start;

    private DefectNetwork(List<DefectNode> nodes, double step, List<Integer> start) {
        this.nodes = nodes;
        this.step = step;
        this.start = start;
    }

    /** Starts a network. */
    public static Builder builder() {
        return new Builder();
    }

    /** The names of the defects, in the order in which they were added. */
    public List<String> defects() {
        return nodes.stream().map(DefectNode::name).toList();
    }

    /** A copy in which one defect starts in this state instead of its best. */
    public DefectNetwork startIn(String defect, String state) {
        List<Integer> changed = new ArrayList<>(start);
        changed.set(position(defect), nodes.get(position(defect)).scale().indexOf(state));
        return new DefectNetwork(nodes, step, List.copyOf(changed));
    }

    /**
     * The exact probabilities in each year from 0, when nothing is done. The defects may have at most 4,096 joint states,
     * and the forecast at most 1,000 years.
     */
    public DefectForecast forecast(int years) {
        return new DefectForecast(this, years);
    }

    /**
     * A component with these defects, to simulate under a policy. Each move becomes a dynamic conditional transition,
     * or in continuous time an exponential one whose rate follows the parents.
     */
    public Component component(String name) {
        return Component.named(
                name,
                IntStream.range(0, nodes.size())
                        .mapToObj(i -> nodes.get(i)
                                .defect(step)
                                .startIn(nodes.get(i).scale().state(start.get(i))))
                        .toList());
    }

    /** A row for each move under each state of the parents. */
    public Table table() {
        String value = step == 0 ? "Rate a year" : "Probability in " + Text.rounded(step, 4) + " years";
        var table = Table.builder("Defect network", "Defect", "From", "To", "Given", value);
        for (DefectNode node : nodes) {
            for (List<Integer> move : node.moves()) {
                node.rows()
                        .forEach((given, matrix) -> table.row(
                                node.name(),
                                node.scale().state(move.get(0)),
                                node.scale().state(move.get(1)),
                                DefectNode.names(scales(node.parents()), given),
                                matrix[move.get(0)][move.get(1)]));
            }
        }
        return table.build();
    }

    int position(String defect) {
        return nodes.indexOf(Lookup.named(nodes, DefectNode::name, defect, "The network", "defect"));
    }

    List<ConditionScale> scales(List<String> defects) {
        return defects.stream().map(name -> nodes.get(position(name)).scale()).toList();
    }

    @Override
    public String toString() {
        return table().toString();
    }

    /** Collects defects and their tables, in any order. Not safe for several threads. */
    public static final class Builder {
        private final List<DefectTables.Declared> defects = new ArrayList<>();
        private final List<DefectTables.Entry> entries = new ArrayList<>();
        private double step;

        private Builder() {}

        /**
         * Cuts time into steps of so many years. In each, all defects move at once, by the states at its start. A rate r
         * becomes the probability 1 - exp(-r × step) of one move.
         */
        public Builder step(double years) {
            step = Require.positive("The step of a defect network", years);
            return this;
        }

        /** Adds a defect. It needs rates or probabilities for each combination of its parents' states. */
        public Builder defect(String name, ConditionScale scale, String... parents) {
            defects.add(new DefectTables.Declared(Require.name("A defect's name", name), scale, List.of(parents)));
            return this;
        }

        /** For a defect without parents, the yearly rate from each state but the worst to the next. */
        public Builder rates(String defect, double... rates) {
            return rates(defect, List.of(), rates);
        }

        /** The yearly rate from each state but the worst to the next, given a state of each parent. */
        public Builder rates(String defect, List<String> given, double... rates) {
            entries.add(new DefectTables.Entry(defect, List.copyOf(given), new double[][] {rates.clone()}, true));
            return this;
        }

        /** For a defect without parents, {@code table[i][j]} is the probability to go from state i to j in a step. */
        public Builder probabilities(String defect, double[][] table) {
            return probabilities(defect, List.of(), table);
        }

        /** Given a state of each parent, {@code table[i][j]} is the probability to go from state i to j in a step. */
        public Builder probabilities(String defect, List<String> given, double[][] table) {
            double[][] copy = Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
            entries.add(new DefectTables.Entry(defect, List.copyOf(given), copy, false));
            return this;
        }

        /** The network. All missing and invalid rows are reported together. */
        public DefectNetwork build() {
            if (defects.isEmpty()) {
                throw new PatinaException("A defect network needs at least one defect.");
            }
            var mistakes = new Mistakes();
            List<DefectNode> nodes = new DefectTables(defects, step, mistakes).nodes(entries);
            mistakes.report("The defect network");
            return new DefectNetwork(nodes, step, nodes.stream().map(node -> 0).toList());
        }
    }
}
