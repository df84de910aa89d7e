package dev.patina.calibration.records;

import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the placeholders in a continuous index, and improvements that look like noise. */
final class DoubtfulRatings {
    private static final Set<Double> PLACEHOLDERS = placeholders();
    /** A placeholder lies outside the middle 98% of the other values by this share of their range. */
    private static final double GAP = 0.2;
    /** One that is this many times the greatest other value cannot be a measurement. */
    private static final double IMPOSSIBLE = 5;

    private static final int FEWEST_NOISY = 10;
    private static final double NOISY_SHARE = 0.2;
    /** An improvement of an index is small up to this many median declines. */
    private static final double SMALL = 3;

    final List<String> warnings = new ArrayList<>();
    private final Set<Double> leftOut = new HashSet<>();
    private final RatingTable table;
    private final int component;
    private final RowLocator locator;
    private final String opening;

    /** {@code rows} are those of each asset, in order of time. */
    DoubtfulRatings(RatingTable table, int component, int[][] rows, RowLocator locator) {
        this.table = table;
        this.component = component;
        this.locator = locator;
        String name = table.components.get(component);
        opening = name.isEmpty() ? "Among the ratings, " : "In '" + name + "', ";
        if (table.ratings.bands != null) {
            findPlaceholders(
                    table.ratings.bands,
                    Arrays.stream(rows)
                            .flatMapToInt(Arrays::stream)
                            .filter(this::isUsed)
                            .toArray());
        }
        findNoise(rows);
    }

    /** The usual codes: 0, -1 to -9, runs of nines such as 99.9 and 998, and runs of another digit such as 888. */
    private static Set<Double> placeholders() {
        List<String> codes = new ArrayList<>();
        Set<Double> values = new HashSet<>(Set.of(0.0));
        for (int n = 1; n <= 9; n++) {
            values.add((double) -n);
            for (String end : List.of("", ".9", ".99", ".999", "97", "98")) {
                codes.add("9".repeat(n) + end);
            }
            codes.addAll(List.of("" + 111 * n, "" + 1111 * n, "" + 11111 * n));
        }
        codes.stream().map(Double::valueOf).forEach(value -> values.addAll(List.of(value, -value)));
        return Set.copyOf(values);
    }

    boolean isLeftOut(double value) {
        return !leftOut.isEmpty() && leftOut.contains(value);
    }

    private void findPlaceholders(Bands bands, int[] rows) {
        double[] others =
                values(rows).filter(v -> !PLACEHOLDERS.contains(v)).sorted().toArray();
        if (others.length < 2) {
            return;
        }
        double low = others[others.length / 100];
        double high = others[others.length - 1 - others.length / 100];
        double greatest = others[others.length - 1];
        boolean positive = others[0] > 0 && Collections.min(bands.cuts()) >= 0;
        // In an index of whole numbers, the next one is no gap.
        double step = Arrays.stream(others).allMatch(v -> v == Math.rint(v)) ? 1 : 0;
        double gap = Math.max(step, GAP * (high - low));
        for (double value :
                values(rows).filter(PLACEHOLDERS::contains).sorted().distinct().toArray()) {
            boolean impossible = value < 0 ? positive : greatest > 0 && value > IMPOSSIBLE * greatest;
            if (impossible || value < low - gap || value > Math.max(greatest, high + gap)) {
                int[] own =
                        Arrays.stream(rows).filter(row -> value(row) == value).toArray();
                warnings.add(opening + "the value " + Text.exact(value) + " looks like a placeholder (" + where(own)
                        + "), since most others lie from " + Text.exact(low) + " to " + Text.exact(high) + ". "
                        + (impossible ? "It was left out." : "It was used as it stands.")
                        + " If it means 'not rated', declare it missing.");
            }
            if (impossible) {
                leftOut.add(value);
            }
        }
    }

    /** Repairs are few and large beside the declines between them. Errors of rating are as often up as down, and small. */
    private void findNoise(int[][] rows) {
        Ints better = new Ints();
        DoubleStream.Builder gains = DoubleStream.builder();
        DoubleStream.Builder declines = DoubleStream.builder();
        for (int[] own : rows) {
            int[] worst = worstOfEachTime(own);
            for (int i = 1; i < worst.length; i++) {
                double decline = severity(worst[i]) - severity(worst[i - 1]);
                if (decline < 0) {
                    better.add(state(worst[i]) < state(worst[i - 1]) ? worst[i] : -1);
                    gains.add(-decline);
                } else if (decline > 0) {
                    declines.add(decline);
                }
            }
        }
        double[] up = gains.build().toArray();
        double[] down = declines.build().sorted().toArray();
        if (down.length == 0) {
            return;
        }
        double small = table.ratings.bands == null ? 1 : SMALL * down[down.length / 2];
        int[] noisy = IntStream.range(0, up.length)
                .filter(i -> up[i] <= small)
                .map(better::get)
                .toArray();
        int[] splitting = Arrays.stream(noisy).filter(row -> row >= 0).toArray();
        if (noisy.length >= Math.max(FEWEST_NOISY, NOISY_SHARE * (up.length + down.length)) && splitting.length > 0) {
            warnings.add(opening + noisy.length + " of " + (up.length + down.length)
                    + " changes are improvements of at most "
                    + (table.ratings.bands == null ? "one state" : Text.rounded(small, 2))
                    + ", which looks like noise in the ratings and not like repair. Those that reach a better state ("
                    + where(splitting) + ") count as repairs, so a fit makes deterioration too fast."
                    + " Wider states lessen that.");
        }
    }

    private int[] worstOfEachTime(int[] rows) {
        int[] kept = Arrays.stream(rows).filter(this::isUsed).toArray();
        int count = 0;
        for (int row : kept) {
            if (count == 0 || table.timeIds.get(kept[count - 1]) != table.timeIds.get(row)) {
                kept[count++] = row;
            } else if (severity(row) > severity(kept[count - 1])) {
                kept[count - 1] = row;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private String where(int[] rows) {
        return Text.count(rows.length, "rating") + ", "
                + locator.some(
                        Arrays.stream(rows).map(table.positions::get).sorted().toArray());
    }

    private boolean isUsed(int row) {
        return !Double.isNaN(value(row)) && !isLeftOut(value(row));
    }

    private DoubleStream values(int[] rows) {
        return Arrays.stream(rows).mapToDouble(this::value);
    }

    private double value(int row) {
        return table.value(row, component);
    }

    private int state(int row) {
        return table.ratings.stateOf(value(row));
    }

    /** More is worse. */
    private double severity(int row) {
        return table.ratings.bands != null && table.ratings.bands.highIsBest ? -value(row) : value(row);
    }
}
