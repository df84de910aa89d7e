package dev.patina.calibration.records;

import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Which assets the files of each year list, and so which have been retired. Each US state is judged by its own files.
 * Later files succeed a year only if they list half of its assets or more: otherwise they may cover another district,
 * or only the assets that were inspected.
 */
final class YearlyFiles {
    private final List<Listing> files = new ArrayList<>();
    private final Map<Integer, String> stateOfSpelling = new HashMap<>();
    /** The year of each row's file, by the first row that has it. */
    private final TreeMap<Integer, Listing> byFirstRow = new TreeMap<>();

    private static final class Listing {
        final String name;
        final Ints spellings = new Ints();
        /** 0 if it is not known. */
        int year;

        Listing(String name, int year) {
            this.name = name;
            this.year = year;
        }
    }

    private static final class Year {
        final TreeSet<String> files = new TreeSet<>();
        int listed;
        int lost;
    }

    void begin(String name, OptionalInt year, int firstRow) {
        files.add(new Listing(name, year.orElse(0)));
        byFirstRow.put(firstRow, files.get(files.size() - 1));
    }

    /** The current file lists an asset, rated or not. The state is empty outside the National Bridge Inventory. */
    void list(int spelling, String state) {
        files.get(files.size() - 1).spellings.add(spelling);
        stateOfSpelling.putIfAbsent(spelling, state);
    }

    boolean isFederal() {
        return !stateOfSpelling.isEmpty() && !stateOfSpelling.containsValue("");
    }

    /** A file with no year in its name is of that by which nine tenths of its inspections were done. */
    void settle(RatingTable table, double[] times) {
        byFirstRow.forEach((first, file) -> {
            Integer next = byFirstRow.higherKey(first);
            double[] own = IntStream.range(first, file.year != 0 ? first : next == null ? table.size() : next)
                    .mapToDouble(row -> times[table.timeIds.get(row)])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            file.year = own.length == 0 ? file.year : (int) own[(own.length - 1) * 9 / 10];
        });
    }

    /** The year of a row's file, or 0. */
    int yearOf(int row) {
        Map.Entry<Integer, Listing> file = byFirstRow.floorEntry(row);
        return file == null ? 0 : file.getValue().year;
    }

    /** For each asset the first year whose files lack it for good, or NaN. */
    double[] retirements(int[] assetOfSpelling, int assets, Consumer<String> warnings) {
        Map<String, TreeMap<Integer, Year>> byState = new TreeMap<>();
        String[] states = new String[assets];
        int[] last = new int[assets];
        for (Listing file : files.stream()
                .filter(f -> f.year > 0)
                .sorted((a, b) -> a.year - b.year)
                .toList()) {
            for (int spelling : file.spellings.toArray()) {
                int asset = assetOfSpelling[spelling];
                states[asset] = stateOfSpelling.getOrDefault(spelling, "");
                Year year = byState.computeIfAbsent(states[asset], s -> new TreeMap<>())
                        .computeIfAbsent(file.year, y -> new Year());
                year.files.add(file.name);
                year.listed += last[asset] == file.year ? 0 : 1;
                last[asset] = file.year;
            }
        }
        double[] retired = new double[assets];
        Arrays.fill(retired, Double.NaN);
        byState.forEach((state, years) -> {
            int[] own = IntStream.range(0, assets)
                    .filter(a -> state.equals(states[a]) && last[a] < years.lastKey())
                    .toArray();
            Arrays.stream(own).forEach(asset -> years.floorEntry(last[asset]).getValue().lost++);
            for (int asset : own) {
                retired[asset] = isSucceeded(years.floorEntry(last[asset]).getValue())
                        ? years.higherKey(last[asset])
                        : Double.NaN;
            }
            years.values().stream()
                    .filter(year -> !isSucceeded(year))
                    .forEach(year -> warnings.accept("No later file lists " + year.lost + " of the " + year.listed
                            + " assets in " + Text.quoted(year.files) + ". That is too many to have been retired, so an"
                            + " inventory keeps them. If they were given new ids, it counts them twice."));
        });
        return retired;
    }

    private static boolean isSucceeded(Year year) {
        return 2 * year.lost <= year.listed;
    }
}
