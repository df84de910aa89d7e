package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks the rates and probabilities of a defect network, and puts them in order. */
final class DefectTables {
    private static final int MOST_TABLES = 4096;

    private final List<Declared> defects;
    private final double step;
    private final Mistakes mistakes;

    DefectTables(List<Declared> defects, double step, Mistakes mistakes) {
        this.defects = defects;
        this.step = step;
        this.mistakes = mistakes;
    }

    List<DefectNode> nodes(List<Entry> entries) {
        entries.stream().map(Entry::defect).distinct().forEach(name -> mistakes.check(() -> declared(name)));
        List<DefectNode> nodes = new ArrayList<>();
        for (Declared defect : defects) {
            List<Entry> own =
                    entries.stream().filter(e -> e.defect.equals(defect.name)).toList();
            if (nodes.stream().anyMatch(node -> node.name().equals(defect.name))) {
                mistakes.add("Two defects are named '" + defect.name + "'. Rename one.");
            } else {
                mistakes.check(() -> nodes.add(node(defect, own)));
            }
        }
        return List.copyOf(nodes);
    }

    private Declared declared(String name) {
        return Lookup.named(defects, Declared::name, Require.name("A defect's name", name), "The network", "defect");
    }

    private DefectNode node(Declared defect, List<Entry> entries) {
        if (defect.parents.contains(defect.name) || Set.copyOf(defect.parents).size() < defect.parents.size()) {
            throw new PatinaException("The parents of '" + defect.name + "' must be other defects, each named once, but"
                    + " are " + Text.quoted(defect.parents) + ".");
        }
        List<ConditionScale> scales =
                defect.parents.stream().map(name -> declared(name).scale).toList();
        if (DefectNode.jointStates(scales).count() > MOST_TABLES) {
            throw new PatinaException("The parents of '" + defect.name + "' have more than " + MOST_TABLES
                    + " combinations of states. Give it fewer.");
        }
        Map<List<Integer>, Entry> given = new HashMap<>();
        entries.forEach(entry -> mistakes.check(() -> {
            List<Integer> key = key(defect, scales, entry);
            if (given.put(key, entry) != null) {
                mistakes.add("The table of " + label(defect, scales, key) + " is given twice. Give it once.");
            }
        }));
        Map<List<Integer>, double[][]> rows = new LinkedHashMap<>();
        for (List<Integer> key : DefectNode.jointStates(scales).all()) {
            Entry entry = given.get(key);
            String label = label(defect, scales, key);
            if (entry == null) {
                mistakes.add("The table of " + label + " is missing. Give its rates or probabilities.");
            } else {
                mistakes.check(() -> rows.put(
                        key,
                        entry.areRates
                                ? rates(label, defect.scale, entry.values[0])
                                : probabilities(label, defect.scale, entry.values)));
            }
        }
        return new DefectNode(defect.name, defect.scale, defect.parents, rows);
    }

    private static List<Integer> key(Declared defect, List<ConditionScale> scales, Entry entry) {
        String what = "A table of '" + defect.name + "' is given for " + entry.given;
        if (entry.given.size() != scales.size()) {
            throw new PatinaException(what + ", but needs one state for each of the parents " + defect.parents + ".");
        }
        return IntStream.range(0, scales.size())
                .mapToObj(i -> scales.get(i)
                        .find(entry.given.get(i))
                        .orElseThrow(
                                () -> new PatinaException(what + ", but '" + defect.parents.get(i) + "' has the states "
                                        + Text.quoted(scales.get(i).states()) + ".")))
                .toList();
    }

    private static String label(Declared defect, List<ConditionScale> scales, List<Integer> key) {
        return "'" + defect.name + "'"
                + IntStream.range(0, key.size())
                        .mapToObj(i -> (i == 0 ? " given " : " and ") + defect.parents.get(i) + " '"
                                + scales.get(i).state(key.get(i)) + "'")
                        .collect(Collectors.joining());
    }

    private double[][] rates(String label, ConditionScale scale, double[] rates) {
        if (rates.length != scale.size() - 1) {
            throw new PatinaException("The table of " + label + " has " + rates.length + " rates, but needs "
                    + (scale.size() - 1) + ": one for each state but the worst.");
        }
        double[][] matrix = new double[scale.size()][scale.size()];
        for (int i = 0; i < rates.length; i++) {
            String what = "The rate out of '" + scale.state(i) + "' of " + label;
            double rate = rates[i];
            mistakes.check(() -> Require.nonNegative(what, rate));
            matrix[i][i + 1] = step == 0 ? rate : -Math.expm1(-rate * step);
        }
        return matrix;
    }

    private double[][] probabilities(String label, ConditionScale scale, double[][] table) {
        if (step == 0) {
            throw new PatinaException("The probabilities of " + label + " need a length of time. Give the step().");
        }
        if (table.length > scale.size()) {
            throw new PatinaException("The table of " + label + " has " + table.length + " rows, but needs "
                    + scale.size() + ": one for each state.");
        }
        double[][] matrix = new double[scale.size()][scale.size()];
        for (int i = 0; i < scale.size(); i++) {
            String what = "The row '" + scale.state(i) + "' of " + label;
            double[] row = i < table.length ? table[i] : new double[0];
            double sum = Arrays.stream(row).sum();
            if (row.length == 0) {
                mistakes.add(what + " is missing. Give a row for each state, the worst included.");
            } else if (row.length != scale.size()
                    || Arrays.stream(row).anyMatch(p -> p < 0)
                    || !(Math.abs(sum - 1) <= StateProbabilities.ROUNDING)) {
                mistakes.add(what + " must have " + scale.size() + " probabilities that add up to 1, but is "
                        + Arrays.toString(row) + ".");
            } else {
                matrix[i] = Arrays.stream(row).map(p -> p / sum).toArray();
                matrix[i][i] = 0;
            }
        }
        return matrix;
    }

    record Declared(String name, ConditionScale scale, List<String> parents) {}

    /** Rates are one row of values. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Entry(String defect, List<String> given, double[][] values, boolean areRates) {}
}
