package dev.patina.calibration.records;

import dev.patina.Limits;
import dev.patina.internal.CopyOnWrite;
import dev.patina.maintenance.ConditionScale;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user has said about a file. */
final class ReaderSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;

    List<String> asset = List.of();
    List<String> attributes = List.of();
    List<String> missing = List.of();
    List<String> sheets = List.of();
    Limits limits = Limits.standard();

    @Nullable
    String time;
    /** Null in the wide layout. */
    @Nullable
    String state;

    @Nullable
    String built;

    @Nullable
    ConditionScale scale;

    @Nullable
    Bands bands;

    @Nullable
    DateOrder dateOrder;

    @Nullable
    Charset encoding;
}
