package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Bands;
import dev.patina.calibration.records.DateOrder;
import dev.patina.calibration.records.InspectionReader;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read a file of inspection records. */
final class RecordsOptions {
    @Option(
            names = "--asset",
            paramLabel = "COL",
            description = "The column that identifies an asset. Repeat it if several do so together.")
    private List<String> asset = new ArrayList<>();

    @Option(names = "--time", paramLabel = "COL", description = "The column with the date or the year.")
    private @Nullable String time;

    @Option(names = "--state", paramLabel = "COL", description = "The column with the rating.")
    private @Nullable String state;

    @Option(names = "--wide", description = "One row an asset and one column a year, instead of --time and --state.")
    private boolean wide;

    @Option(
            names = "--scale",
            paramLabel = "RATINGS",
            description = "The ratings, best first, as in '9,8,7,6,5,4,3|2|1|0'. A bar joins ratings into one state.")
    private @Nullable String scale;

    @Option(
            names = "--bands",
            paramLabel = "CUT",
            split = ",",
            description = "Cuts a continuous index into states, best first, as in 90,80,70,60.")
    private double @Nullable [] bands;

    @Option(names = "--missing", paramLabel = "VALUE", split = ",", description = "More values that mean 'not rated'.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "day_first or month_first, if no date shows it.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The code page of a file that is not Unicode.")
    private @Nullable Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "A sheet of a workbook to read. It may be repeated.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--built",
            paramLabel = "COL",
            description = "The column with the date or year at which the asset was new.")
    private @Nullable String built;

    @Mixin
    private LimitOptions size = new LimitOptions();

    boolean anyGiven() {
        return wide
                || Stream.of(asset, missing, sheets).anyMatch(list -> !list.isEmpty())
                || Stream.of(built, time, state, scale, bands, dateOrder, encoding)
                        .anyMatch(Objects::nonNull);
    }

    /** What was rated, for a title: the rating's column or else the file. */
    String subject(Path file) {
        return state == null ? String.valueOf(file.getFileName()) : state;
    }

    Inspections read(List<Path> files, String... attributes) {
        if (asset.isEmpty()) {
            throw new PatinaException("Name the column that identifies an asset with --asset.");
        }
        InspectionReader reader = Inspections.files(files)
                .asset(asset.toArray(String[]::new))
                .sheets(sheets.toArray(String[]::new))
                .attributes(attributes)
                .missing(missing)
                .limits(size.limits());
        reader = built == null ? reader : reader.built(built);
        reader = dateOrder == null ? reader : reader.dateOrder(dateOrder);
        reader = encoding == null ? reader : reader.encoding(encoding);
        return withRatings(reader).read();
    }

    private InspectionReader withRatings(InspectionReader reader) {
        if (wide && time == null && state == null) {
            return bands == null ? reader.wide(scale()) : reader.wide(cuts(bands));
        }
        if (wide || time == null || state == null) {
            throw new PatinaException("Give either --time and --state, for one row an inspection, or --wide, for one"
                    + " column a year.");
        }
        InspectionReader timed = reader.time(time);
        return bands == null ? timed.state(state, scale()) : timed.state(state, cuts(bands));
    }

    private ConditionScale scale() {
        if (scale == null) {
            throw new PatinaException("List the ratings, best first, with --scale, or cut an index with --bands.");
        }
        return ConditionScale.bestFirst(scale.split(",", -1));
    }

    private Bands cuts(double[] cuts) {
        if (scale != null) {
            throw new PatinaException("Give either --scale or --bands, not both.");
        }
        return Bands.bestFirst(cuts);
    }
}
