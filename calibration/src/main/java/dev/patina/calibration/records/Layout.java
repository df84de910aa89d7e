package dev.patina.calibration.records;

import dev.patina.Limits;
import dev.patina.maintenance.ConditionScale;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user has said about a file. Changed only between being copied and being handed to a new reader. */
final class Layout {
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

    Layout copy() {
        Layout copy = new Layout();
        copy.asset = asset;
        copy.attributes = attributes;
        copy.missing = missing;
        copy.time = time;
        copy.state = state;
        copy.built = built;
        copy.sheets = sheets;
        copy.scale = scale;
        copy.bands = bands;
        copy.dateOrder = dateOrder;
        copy.encoding = encoding;
        copy.limits = limits;
        return copy;
    }
}
