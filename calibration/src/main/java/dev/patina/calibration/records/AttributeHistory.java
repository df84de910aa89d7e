package dev.patina.calibration.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An asset's attributes at each time when one of them changed. A value is empty until it is first given. Immutable. */
final class AttributeHistory {
    private final double[] times;
    private final String[][] values;

    private AttributeHistory(double[] times, String[][] values) {
        this.times = times;
        this.values = values;
    }

    /** The number of stretches, 1 or more. */
    int size() {
        return times.length;
    }

    /** The value in a stretch, or else the first that was given later. */
    String value(int stretch, int attribute) {
        int known = stretch;
        while (known < size() - 1 && values[known][attribute].isEmpty()) {
            known++;
        }
        return values[known][attribute];
    }

    /** Whether the latest value is not the earliest. */
    boolean changes(int attribute) {
        return size() > 1 && !Ratings.key(value(0, attribute)).equals(Ratings.key(value(size() - 1, attribute)));
    }

    /** The stretch that holds a time. An earlier time counts as in the first. */
    int stretch(double time) {
        int stretch = size() - 1;
        while (stretch > 0 && times[stretch] > time) {
            stretch--;
        }
        return stretch;
    }

    /** The values of one stretch, for all time. */
    AttributeHistory during(int stretch) {
        String[] own = new String[values[stretch].length];
        Arrays.setAll(own, attribute -> value(stretch, attribute));
        return new AttributeHistory(new double[1], new String[][] {own});
    }

    AttributeHistory until(double time) {
        int count = stretch(time) + 1;
        String[][] kept = Arrays.copyOf(values, count);
        kept[count - 1] = during(count - 1).values[0];
        return new AttributeHistory(Arrays.copyOf(times, count), kept);
    }

    /** A copy with one attribute replaced, or added at the end. It has a value for each stretch. */
    AttributeHistory with(int attribute, List<String> own) {
        String[][] all = new String[size()][];
        for (int i = 0; i < all.length; i++) {
            all[i] = Arrays.copyOf(values[i], Math.max(values[i].length, attribute + 1));
            all[i][attribute] = own.get(i).isEmpty() && i > 0 ? all[i - 1][attribute] : own.get(i);
        }
        return new AttributeHistory(times, all);
    }

    /** Takes rows in order of time. */
    static final class Builder {
        private final List<Double> times = new ArrayList<>();
        private final List<String[]> values = new ArrayList<>();
        private final String[] current;
        private final boolean[] given;

        Builder(int attributes) {
            current = new String[attributes];
            given = new boolean[attributes];
            Arrays.fill(current, "");
        }

        /** A row that rates the same inspection {@code again} only fills the blanks of those before it. */
        void add(double time, String[] row, boolean again) {
            for (int a = 0; a < current.length; a++) {
                given[a] &= again;
                if (!given[a] && !row[a].isEmpty()) {
                    current[a] = row[a];
                    given[a] = true;
                }
            }
            if (values.isEmpty() || !Arrays.equals(current, values.get(values.size() - 1))) {
                times.add(time);
                values.add(Arrays.equals(current, row) ? row : current.clone());
            }
        }

        AttributeHistory build() {
            return new AttributeHistory(
                    times.stream().mapToDouble(Double::doubleValue).toArray(), values.toArray(String[][]::new));
        }
    }
}
