package dev.patina.calibration.records;

import java.util.List;

/**
 * The files that rows came from. A row is known by one number, its position: its line plus the offset of its file.
 *
 * @param unit what a line is called: "line", or "row" for records built in code
 */
record RowLocator(List<String> files, List<Integer> offsets, String unit) {
    static final RowLocator CODE = new RowLocator(List.of(""), List.of(0), "row");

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

    private int file(int position) {
        int file = offsets.size() - 1;
        while (offsets.get(file) >= position) {
            file--;
        }
        return file;
    }
}
