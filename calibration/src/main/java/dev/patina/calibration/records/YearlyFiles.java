package dev.patina.calibration.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Which assets the files of each year list, and so which have been retired. Each US state is judged by its own files.
 * Later files succeed a file only if they list half of its assets or more: otherwise they may cover another district,
 * or only the assets that were inspected.
 */
final class YearlyFiles {
    /** A file is published at most so many years after most of its inspections. */
    private static final int LONGEST_DELAY = 2;

    private final List<Listing> files = new ArrayList<>();
    private final Map<Integer, String> stateOfSpelling = new HashMap<>();
    /** The year of each row's file, by the first row that has it. */
    private final TreeMap<Integer, Listing> byFirstRow = new TreeMap<>();

    private static final class Listing {
        final String name;
        /** What two digits at the start of the name would mean, as in FHWA's MD17.txt; or 0. */
        final int briefYear;

        final Ints spellings = new Ints();
        final Ints timeIds = new Ints();
        /** Which of the spellings are in rows that the user asked for, and have one of the components. */
        final BitSet selected = new BitSet();
        /** Which have one, but were not asked for. */
        final BitSet leftOut = new BitSet();
        /** 0 if it is not known. */
        int year;

        Listing(String name, int year, int briefYear) {
            this.name = name;
            this.year = year;
            this.briefYear = briefYear;
        }
    }

    /** What one file lists of one state. */
    private static final class Part {
        final Listing file;
        /** The years of all the state's files. */
        final TreeSet<Integer> years;

        int listed;
        int lost;
        /** The assets that another file of the same year lists too. */
        int repeated;

        Part(Listing file, TreeSet<Integer> years) {
            this.file = file;
            this.years = years;
            years.add(file.year);
        }

        boolean isSucceeded() {
            return 2 * lost <= listed;
        }
    }

    /** A table that is not yearly has the year 0, and lists nothing. */
    void begin(String name, int year, int briefYear, int firstRow) {
        files.add(new Listing(name, year, briefYear));
        byFirstRow.put(firstRow, files.get(files.size() - 1));
    }

    /** The current file lists an asset, rated or not. The state is empty outside the National Bridge Inventory. */
    void list(int spelling, String state, int timeId, boolean hasComponent, boolean wanted) {
        Listing file = files.get(files.size() - 1);
        file.selected.set(file.spellings.size(), hasComponent && wanted);
        file.leftOut.set(file.spellings.size(), hasComponent && !wanted);
        file.spellings.add(spelling);
        file.timeIds.add(timeId);
        stateOfSpelling.putIfAbsent(spelling, state);
    }

    /**
     * The year in a name may be that of a download. Unless it suits the dates, a file is of the year by which nine tenths
     * of its inspections were done.
     */
    void settle(double[] times) {
        files.forEach(file -> {
            double[] own = Arrays.stream(file.timeIds.toArray())
                    .mapToDouble(id -> times[id])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            int dated = own.length == 0 ? file.year : (int) own[(own.length - 1) * 9 / 10];
            // FHWA's own name with no other year in it is no date of a download.
            int latest = file.year == file.briefYear ? Integer.MAX_VALUE : dated + LONGEST_DELAY;
            file.year = IntStream.of(file.briefYear, file.year)
                    .filter(year -> year >= dated - 1 && year <= latest)
                    .findFirst()
                    .orElse(dated);
        });
    }

    /** The year of a row's file, or 0. */
    int yearOf(int row) {
        Map.Entry<Integer, Listing> file = byFirstRow.floorEntry(row);
        return file == null ? 0 : file.getValue().year;
    }

    /**
     * For each asset the first year from which the files lack it, or the selection does, for good; or NaN. An owner's
     * file can keep one of FHWA's bridges, but not retire it.
     *
     * @param doubts takes the warnings that assets may have been kept wrongly
     */
    double[] retirements(int[] assetOfSpelling, int assets, Consumer<String> warnings, Consumer<String> doubts) {
        Map<String, TreeSet<Integer>> yearsByState = new HashMap<>();
        List<Part> parts = new ArrayList<>();
        Part[] last = new Part[assets];
        int[] lastSelected = new int[assets];
        int[] lastLeftOut = new int[assets];
        int[] lastByOwner = new int[assets];
        BitSet federal = new BitSet();
        stateOfSpelling.forEach((spelling, state) -> {
            if (!state.isEmpty()) {
                federal.set(assetOfSpelling[spelling]);
            }
        });
        files.removeIf(file -> file.year == 0);
        files.sort(Comparator.<Listing>comparingInt(file -> file.year).thenComparing(file -> file.name));
        for (Listing file : files) {
            Map<String, Part> byState = new TreeMap<>();
            for (int i = 0; i < file.spellings.size(); i++) {
                int asset = assetOfSpelling[file.spellings.get(i)];
                String usState = stateOfSpelling.getOrDefault(file.spellings.get(i), "");
                if (usState.isEmpty() && federal.get(asset)) {
                    lastByOwner[asset] = file.selected.get(i) ? file.year : lastByOwner[asset];
                    continue;
                }
                Part part = byState.computeIfAbsent(
                        usState, state -> new Part(file, yearsByState.computeIfAbsent(state, s -> new TreeSet<>())));
                part.listed += last[asset] == part ? 0 : 1;
                part.repeated +=
                        last[asset] != null && last[asset] != part && last[asset].file.year == file.year ? 1 : 0;
                last[asset] = part;
                lastSelected[asset] = file.selected.get(i) ? file.year : lastSelected[asset];
                lastLeftOut[asset] = file.leftOut.get(i) ? file.year : lastLeftOut[asset];
            }
            parts.addAll(byState.values());
        }
        Arrays.stream(last)
                .filter(part -> part != null && part.file.year < part.years.last())
                .forEach(part -> part.lost++);
        double[] retired = new double[assets];
        int deselected = 0;
        for (int asset = 0; asset < assets; asset++) {
            Part part = last[asset];
            boolean listedLater = lastSelected[asset] > 0 && lastSelected[asset] < part.file.year;
            boolean gone = listedLater || (lastSelected[asset] > 0 && part.isSucceeded());
            Integer next = gone ? part.years.higher(lastSelected[asset]) : null;
            retired[asset] = next == null || next <= lastByOwner[asset] ? Double.NaN : next;
            deselected += !Double.isNaN(retired[asset]) && lastLeftOut[asset] > lastSelected[asset] ? 1 : 0;
        }
        if (deselected > 0) {
            warnings.accept("Assets whose latest row does not have the values that were asked for count as retired: "
                    + deselected + ".");
        }
        parts.stream()
                .filter(part -> !part.isSucceeded())
                .forEach(part -> doubts.accept("No later file lists " + part.lost + " of the " + part.listed
                        + " assets in '" + part.file.name + "'. That is too many to have been retired, so an"
                        + " inventory keeps them. If they were given new ids, it counts them twice."));
        parts.stream()
                .filter(part -> 2 * part.repeated > part.listed)
                .forEach(part ->
                        doubts.accept("'" + part.file.name + "' repeats the assets of another file of " + part.file.year
                                + ", so neither retires any. If their years differ, put those in their names."));
        return retired;
    }
}
