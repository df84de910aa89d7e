package dev.patina.internal.table;

import java.util.List;
import java.util.function.Consumer;

/** A table in some file format: a header, and the rows below it. */
public interface Sheet {
    /** What messages call the table: its file's name. */
    String name();

    Header header();

    /** Streams the rows below the header that are not empty. */
    void forEachRow(Consumer<Row> action);

    /** Whether the rows streamed so far held bytes whose code page had to be assumed. */
    default boolean encodingWasAssumed() {
        return false;
    }

    /** Whether it is text with another separator than the comma, as where that marks the decimals. */
    default boolean avoidsCommas() {
        return false;
    }

    /** At least the number of its rows, if it is a file's. */
    default long size() {
        return 0;
    }

    /** What was doubtful in the rows streamed so far. */
    default List<String> warnings() {
        return List.of();
    }
}
