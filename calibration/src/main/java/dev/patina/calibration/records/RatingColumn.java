package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;

/** The state in each row of a table, for one component or for the asset as a whole. */
final class RatingColumn {
    private static final int NO_SUCH_PART = -3;
    private static final int UNRATED = -2;
    private static final int PLACEHOLDER = -1;

    final List<String> warnings = new ArrayList<>();
    private final int[] states;
    /** By row and state. Empty unless the records have quantities. */
    private final double[][] quantities;

    private final YearlyFiles yearly;

    private RatingColumn(int rows, boolean quantified, YearlyFiles yearly) {
        this.yearly = yearly;
        states = new int[rows];
        quantities = new double[quantified ? rows : 0][];
    }

    /** {@code rows} are those of each asset, in order of time. The others have no time, and so no state. */
    static RatingColumn of(RatingTable table, int component, int[][] rows, RowLocator locator, YearlyFiles yearly) {
        var column = new RatingColumn(table.size(), !table.quantities.isEmpty(), yearly);
        int[] timed = Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
        if (!table.quantities.isEmpty()) {
            column.quantify(table, timed, locator);
            return column;
        }
        var doubts = new DoubtfulRatings(table, component, rows, locator);
        for (int row : timed) {
            double value = table.value(row, component);
            column.states[row] = Double.isNaN(value)
                    ? table.hasNoSuchPart(row, component) ? NO_SUCH_PART : UNRATED
                    : doubts.isLeftOut(value) ? PLACEHOLDER : table.ratings.stateOf(value);
        }
        column.warnings.addAll(doubts.warnings);
        return column;
    }

    /**
     * The worst of the components. One that a row leaves blank keeps its last rating since it was built, or else the asset would seem to have
     * been repaired. {@code incomplete} is given each row whose time has no rating of a component that other times have.
     */
    static RatingColumn worst(
            List<RatingColumn> components,
            int[][] rows,
            IntToDoubleFunction time,
            IntToDoubleFunction built,
            IntConsumer incomplete) {
        RatingColumn first = components.get(0);
        var column = new RatingColumn(first.states.length, false, first.yearly);
        Arrays.fill(column.states, NO_SUCH_PART);
        BitSet losses = new BitSet();
        for (RatingColumn component : components) {
            Arrays.setAll(column.states, row -> Math.max(column.states[row], component.states[row]));
            column.warnings.addAll(component.warnings);
            Arrays.stream(rows).forEach(own -> component.markLosses(own, losses));
        }
        for (RatingColumn component : components) {
            for (int[] own : rows) {
                if (Arrays.stream(own).anyMatch(row -> component.states[row] < 0 && !component.hasNoSuchPart(row))) {
                    column.carry(component, own, losses, time, built, incomplete);
                }
            }
        }
        return column;
    }

    /** A row in which a rated component is first said to be gone changes the whole, even if it rates nothing. */
    private void markLosses(int[] rows, BitSet losses) {
        boolean rated = false;
        for (int row : rows) {
            if (rated && hasNoSuchPart(row)) {
                losses.set(row);
            }
            rated = states[row] >= 0 || (rated && !hasNoSuchPart(row));
        }
    }

    private void carry(
            RatingColumn component,
            int[] rows,
            BitSet losses,
            IntToDoubleFunction time,
            IntToDoubleFunction built,
            IntConsumer incomplete) {
        double[] buildings = Arrays.stream(rows).mapToDouble(built).distinct().toArray();
        int[] rated = component.distinct(rows, time, (outcome, row) -> {});
        boolean exists = rated.length > 0;
        int next = 0;
        for (int row : rows) {
            for (; next < rated.length && time.applyAsDouble(rated[next]) <= time.applyAsDouble(row); next++) {
                exists = true;
            }
            exists &= !component.hasNoSuchPart(row);
            if (exists && component.states[row] < 0 && (states[row] >= 0 || losses.get(row))) {
                double now = time.applyAsDouble(row);
                double then = next == 0 ? Double.NEGATIVE_INFINITY : time.applyAsDouble(rated[next - 1]);
                if (next > 0 && Arrays.stream(buildings).noneMatch(year -> then < year && year <= now)) {
                    states[row] = Math.max(states[row], component.states[rated[next - 1]]);
                }
                if (then < now) {
                    incomplete.accept(row);
                }
            }
        }
    }

    /** The state of a row is that of its median unit: the best one that, with those before it, holds more than half. */
    private void quantify(RatingTable table, int[] rows, RowLocator locator) {
        DecimalMark mark = DecimalMark.of(
                table.quantities.stream().flatMap(List::stream).distinct().toList());
        for (int row : rows) {
            List<String> cells = table.quantities.get(row);
            double[] amounts = new double[cells.size()];
            for (int s = 0; s < amounts.length; s++) {
                String where =
                        "Column '" + table.ratings.scale.state(s) + "', " + locator.inFile(table.positions.get(row));
                amounts[s] = mark.number(cells.get(s), where);
                if (!(amounts[s] >= 0)) {
                    throw new PatinaException(where + ": the quantity '" + Cells.shown(cells.get(s))
                            + "' is not a number of 0 or more. Correct it, or declare it missing.");
                }
            }
            double half = Arrays.stream(amounts).map(amount -> amount / 2).sum();
            for (double sum = amounts[0]; sum <= half * (1 + 1e-12) && states[row] < amounts.length - 1; ) {
                sum += amounts[++states[row]];
            }
            quantities[row] = amounts;
        }
        warnings.add(
                "The records hold quantities by state. Fits take an asset to be in the state of its median unit, and so do"
                        + " not see a smaller part that is worse. Only a portfolio with treatments starts from the quantities.");
    }

    int state(int row) {
        return states[row];
    }

    boolean hasNoSuchPart(int row) {
        return states[row] == NO_SUCH_PART;
    }

    /** Empty unless the records have quantities. */
    double[][] quantities(int[] rows) {
        return quantities.length == 0
                ? quantities
                : Arrays.stream(rows).mapToObj(row -> quantities[row]).toArray(double[][]::new);
    }

    /** The worse row comes first. Of quantities with one median, that is the one with less in the best states. */
    int compare(int row, int other) {
        int order = Integer.compare(states[other], states[row]);
        return order != 0 || quantities.length == 0 ? order : Arrays.compare(quantities[row], quantities[other]);
    }

    /** Of two rows of one time, a later year's file corrects an earlier one. Otherwise the worse counts. */
    private boolean prevails(int row, int other) {
        int later = states[row] < 0 || states[other] < 0 ? 0 : yearly.yearOf(row) - yearly.yearOf(other);
        return later == 0 ? compare(row, other) < 0 : later > 0;
    }

    /** One rated row a time, by a rule that does not depend on the order of the rows. */
    int[] distinct(int[] rows, IntToDoubleFunction time, ObjIntConsumer<Outcome> dropped) {
        Ints kept = new Ints();
        for (int start = 0, end = 0; start < rows.length; start = end) {
            int prevailing = rows[start];
            for (; end < rows.length && time.applyAsDouble(rows[end]) == time.applyAsDouble(prevailing); end++) {
                prevailing = end > start && prevails(rows[end], prevailing) ? rows[end] : prevailing;
            }
            for (int i = start; i < end; i++) {
                int row = rows[i];
                if (states[row] < 0) {
                    dropped.accept(states[row] == PLACEHOLDER ? Outcome.PLACEHOLDER : Outcome.UNRATED, row);
                } else if (row == prevailing) {
                    kept.add(row);
                } else {
                    dropped.accept(compare(row, prevailing) == 0 ? Outcome.DUPLICATE : Outcome.CONFLICT, row);
                }
            }
        }
        return kept.toArray();
    }
}
