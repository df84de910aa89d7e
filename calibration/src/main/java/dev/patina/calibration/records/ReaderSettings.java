package dev.patina.calibration.records;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.calibration.internal.source.TableQuery;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.maintenance.ConditionScale;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user has said about a file. */
final class ReaderSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;
    private static final ConditionScale WORKING_OR_FAILED = ConditionScale.bestFirst("working", "failed");

    /** What a row is, and so what {@link #rated} names. */
    enum Layout {
        /** Only an FHWA file can do without one. */
        UNSAID,
        /** An inspection, with a rating of each component. */
        LONG,
        /** An inspection, with the quantity in each state. */
        QUANTITIES,
        /** An asset, with a column a year. */
        WIDE,
        /** The rating before, the rating after, and the years between. */
        PAIRS,
        /** The age when last seen, and whether the asset had failed. */
        LIFETIMES
    }

    Layout layout = Layout.UNSAID;
    List<String> rated = List.of();
    List<String> asset = List.of();
    List<String> attributes = List.of();
    List<String> missing = List.of();
    List<String> sheets = List.of();
    /** The values that a row must have, by column. */
    Map<String, List<String>> where = Map.of();

    Limits limits = Limits.standard();
    boolean newAtZero;
    boolean keepAbsent;

    @Nullable
    String time;

    @Nullable
    String built;

    @Nullable
    String entry;

    @Nullable
    ConditionScale scale;

    @Nullable
    Bands bands;

    @Nullable
    DateOrder dateOrder;

    @Nullable
    Charset encoding;

    /** Whether a row is an inspection. */
    boolean isLong() {
        return layout == Layout.LONG || layout == Layout.QUANTITIES || layout == Layout.UNSAID;
    }

    /** Whether each row counts as an asset of its own. */
    boolean isByRow() {
        return layout == Layout.PAIRS || layout == Layout.LIFETIMES;
    }

    /** The names of the ratings that a row holds, beside those of other times. */
    List<String> components() {
        return layout == Layout.LONG ? rated : List.of("");
    }

    /** Refuses settings that contradict each other. */
    void check() {
        refuse(
                time != null && layout == Layout.WIDE,
                "The wide layout (--wide in a command) takes its years from the column names. Leave out the time column.");
        refuse(
                isByRow() && (time != null || built != null || newAtZero),
                "Pairs and lifetimes hold their own times. Leave out the time column and the time of building.");
        refuse(
                newAtZero && built != null,
                "The assets are new at the age 0, so they need no column for the time of building. Leave out the one or the other.");
        refuse(entry != null && layout != Layout.LIFETIMES, "Only lifetimes have an age of entry. Leave it out.");
        refuse(
                (layout == Layout.QUANTITIES || layout == Layout.LIFETIMES) && (scale != null || bands != null),
                "Quantities and lifetimes name their own states. Leave out the scale or the bands.");
        refuse(
                rated.stream().map(Cells::key).distinct().count() < rated.size(),
                "A column is named twice among " + rated + ". Name each once.");
    }

    /** The columns that were named, but for those of ids and times. */
    List<String> valueColumns() {
        return Stream.of(rated, attributes, where.keySet())
                .flatMap(Collection::stream)
                .toList();
    }

    TableQuery query() {
        List<String> columns = new ArrayList<>(asset);
        Stream.of(time, built, entry).filter(Objects::nonNull).forEach(columns::add);
        columns.addAll(valueColumns());
        boolean described = layout != Layout.UNSAID && (isByRow() || !asset.isEmpty());
        return new TableQuery(
                columns,
                header -> (FhwaSheet.describes(header) || (described && header.hasAll(columns)))
                        && (layout != Layout.WIDE || SheetReading.hasYears(header)),
                sheets,
                layout == Layout.QUANTITIES,
                encoding,
                limits);
    }

    /** These settings, with what the first table shows of the rest. Then there is a layout and a scale. */
    ReaderSettings completed(Header first, @Nullable FhwaSheet fhwa) {
        boolean bridges = fhwa != null && !fhwa.holdsElements();
        ReaderSettings all = changed(this, s -> {
            if (fhwa != null && layout == Layout.UNSAID) {
                s.layout = bridges ? Layout.LONG : Layout.QUANTITIES;
                s.rated = bridges ? Nbi.COMPONENTS : Nbi.QUANTITIES;
            }
            s.check();
            if (s.layout == Layout.QUANTITIES) {
                s.scale = ConditionScale.bestFirst(s.rated);
            } else if (s.layout == Layout.LIFETIMES) {
                s.scale = WORKING_OR_FAILED;
            } else if (bridges && scale == null) {
                s.scale = s.rated.stream().map(Cells::key).allMatch("condition"::equals) ? Nbi.CONDITIONS : Nbi.SCALE;
            }
        });
        refuse(
                all.scale == null || all.layout == Layout.UNSAID,
                first.source() + " is no FHWA inventory, so its ratings must be described: state(column, scale) or"
                        + " wide(scale) in Java, --state or --wide with --scale or --bands in a command. "
                        + first.listing());
        return all;
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new PatinaException(message);
        }
    }
}
