package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Validates the matrices and vectors that users give, and reports all their mistakes at once. */
final class ChainChecks {
    /** Allows for rounding in arithmetic, but not for rounding in print. */
    static final double TOLERANCE = 1e-9;

    private ChainChecks() {}

    static void vector(List<String> states, double[] vector) {
        if (vector.length != states.size()) {
            throw new PatinaException("The initial vector has " + vector.length + " entries, but the chain has "
                    + states.size() + " states: " + Text.quoted(states) + ".");
        }
        Mistakes mistakes = new Mistakes();
        probabilities(mistakes, "The initial probabilities", "The initial probability of '", states, vector);
        mistakes.report("The initial vector");
    }

    static void transitionMatrix(List<String> states, double[][] matrix) {
        square(states, matrix);
        Mistakes mistakes = new Mistakes();
        for (int i = 0; i < matrix.length; i++) {
            String from = " from '" + states.get(i) + "'";
            probabilities(mistakes, "The probabilities" + from, "The probability" + from + " to '", states, matrix[i]);
        }
        if (mistakes.any() && columnsSumTo(1, matrix)) {
            mistakes.add("The columns sum to 1: transpose the matrix, so that each row is a state that is left.");
        }
        mistakes.report("The transition matrix");
    }

    static void generator(List<String> states, double[][] matrix) {
        square(states, matrix);
        Mistakes mistakes = new Mistakes();
        for (int i = 0; i < matrix.length; i++) {
            double exit = 0;
            for (int j = 0; j < matrix.length; j++) {
                double rate = j == i ? 0 : matrix[i][j];
                exit += rate;
                if (!(rate >= 0 && Double.isFinite(rate))) {
                    String what = "The rate from '" + states.get(i) + "' to '" + states.get(j) + "'";
                    mistakes.check(() -> Require.nonNegative(what, rate));
                }
            }
            if (Double.isFinite(exit) && !(Math.abs(exit + matrix[i][i]) <= TOLERANCE * Math.abs(exit))) {
                mistakes.add("The row of '" + states.get(i) + "' must sum to 0, so its diagonal must be "
                        + Text.rounded(-exit, 12) + ", but is " + Text.exact(matrix[i][i]) + ".");
            }
        }
        if (mistakes.any() && columnsSumTo(0, matrix)) {
            mistakes.add("The columns sum to 0: transpose the matrix, so that each row is a state that is left.");
        }
        mistakes.report("The generator matrix");
    }

    /** Records one move of a builder. States take the order in which they are first named. */
    static void move(Map<String, Map<String, Double>> moves, Mistakes mistakes, String from, String to, double value) {
        Map<String, Double> row = moves.computeIfAbsent(from, state -> new LinkedHashMap<>());
        moves.computeIfAbsent(to, state -> new LinkedHashMap<>());
        if (row.put(to, value) != null) {
            mistakes.add("The move from '" + from + "' to '" + to + "' is given twice. Give it once.");
        }
    }

    private static void square(List<String> states, double[][] matrix) {
        int n = new StateNames(states).list().size();
        if (matrix.length != n) {
            throw new PatinaException("The matrix has " + matrix.length + " rows, but the chain has " + n + " states: "
                    + Text.quoted(states) + ".");
        }
        Mistakes mistakes = new Mistakes();
        for (int i = 0; i < n; i++) {
            if (matrix[i].length != n) {
                mistakes.add("The row of '" + states.get(i) + "' has " + matrix[i].length + " entries, but needs " + n
                        + ".");
            }
        }
        mistakes.report("The matrix");
    }

    private static void probabilities(Mistakes mistakes, String all, String one, List<String> states, double[] row) {
        for (int j = 0; j < row.length; j++) {
            double value = row[j];
            if (!(value >= 0 && value <= 1 + TOLERANCE)) {
                String what = one + states.get(j) + "'";
                mistakes.check(() -> Require.probability(what, value));
            }
        }
        double total = Arrays.stream(row).sum();
        if (Math.abs(total - 1) > TOLERANCE) {
            mistakes.add(all + " must sum to 1, but sum to " + Text.rounded(total, 12) + ".");
        }
    }

    private static boolean columnsSumTo(double total, double[][] matrix) {
        return IntStream.range(0, matrix.length)
                        .mapToDouble(j ->
                                Arrays.stream(matrix).mapToDouble(row -> row[j]).sum())
                        .allMatch(sum -> Math.abs(sum - total) <= TOLERANCE)
                && Arrays.stream(matrix)
                        .anyMatch(row -> Math.abs(Arrays.stream(row).sum() - total) > TOLERANCE);
    }
}
