package dev.patina.calibration.internal.source;

import java.util.function.Consumer;

/** Something that holds one table of records or several. */
public interface RecordsInput {
    /** Gives each table, which can be read only during that call. */
    void forEachTable(TableQuery query, Consumer<NamedSheet> action, Consumer<String> warnings);
}
