package dev.patina.calibration.records;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The files that rows came from. A row is known by one number, its position: its line plus the offset of its file.
 *
 * @param unit what a line is called: "line", or "row" for records built in code
 * @param federal whether any of the files is one of FHWA's
 */
record RowLocator(List<String> files, List<Integer> offsets, String unit, boolean federal) {
    static final RowLocator CODE = new RowLocator(List.of(""), List.of(0), "row", false);
    private static final int SHOWN = 5;

    int line(int position) {
        return position - offsets.get(file(position));
    }

    /** The line, and the file if there are several. */
    String brief(int position) {
        return line(position) + (files.size() > 1 ? " of " + files.get(file(position)) : "");
    }

    String location(int position) {
        return unit + " " + brief(position);
    }

    /** The location with its file, even if there is only one. */
    String inFile(int position) {
        return unit + " " + line(position) + " of " + files.get(file(position));
    }

    /** The first of these positions, which are in order, as in "3, 8, ...". */
    String first(int[] positions) {
        int[] first = Arrays.stream(positions).distinct().limit(SHOWN + 1).toArray();
        return Arrays.stream(first).limit(SHOWN).mapToObj(this::brief).collect(Collectors.joining(", "))
                + (first.length > SHOWN ? ", ..." : "");
    }

    /** The same with the unit, as in "lines 3, 8". */
    String some(int[] positions) {
        return unit + (positions.length == 1 ? " " : "s ") + first(positions);
    }

    private int file(int position) {
        int found = Collections.binarySearch(offsets, position);
        return (found < 0 ? -found - 1 : found) - 1;
    }
}
