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
import java.util.Optional;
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

    @Option(
            names = "--time",
            paramLabel = "COL",
            description = "The column with the date, the year or the age. Without it, each file's name gives its year.")
    private @Nullable String time;

    @Option(
            names = "--state",
            paramLabel = "COL",
            description = "The column with the rating. Repeat it for several components.")
    private List<String> state = new ArrayList<>();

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

    @Option(names = "--new-at-zero", description = "The times are ages, and each asset was new at 0.")
    private boolean newAtZero;

    @Option(
            names = "--quantities",
            paramLabel = "COL",
            split = ",",
            description = "The columns with the amount in each state, best first, instead of --state and --scale.")
    private List<String> quantities = new ArrayList<>();

    @Option(
            names = "--before",
            paramLabel = "COL",
            description = "One row a pair of ratings: the column with the first.")
    private @Nullable String before;

    @Option(names = "--after", paramLabel = "COL", description = "The column with the second rating of a pair.")
    private @Nullable String after;

    @Option(names = "--interval", paramLabel = "COL", description = "The column with the years between the two.")
    private @Nullable String interval;

    @Option(
            names = "--lifetime",
            paramLabel = "COL",
            description = "One row an asset: the column with its age at failure or when last seen.")
    private @Nullable String lifetime;

    @Option(
            names = "--failed",
            paramLabel = "COL",
            description = "The column with 1 if the asset failed, and 0 if not.")
    private @Nullable String failed;

    @Option(names = "--entry", paramLabel = "COL", description = "The column with its age when the records began.")
    private @Nullable String entry;

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description = "Keeps only those rows. Repeat it for more values of a column, or for more columns.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--keep-absent", description = "Forecasts even the assets that the latest yearly files lack.")
    private boolean keepAbsent;

    @Mixin
    private LimitOptions size = new LimitOptions();

    boolean anyGiven() {
        return wide
                || newAtZero
                || keepAbsent
                || Stream.of(asset, state, quantities, where, missing, sheets).anyMatch(list -> !list.isEmpty())
                || Stream.of(
                                built, time, scale, bands, dateOrder, encoding, before, after, interval, lifetime,
                                failed, entry)
                        .anyMatch(Objects::nonNull);
    }

    /** Whether these are FHWA's bridges with all their components, whose size is then their deck area. */
    boolean ratesWholeBridges(Inspections records) {
        return records.federal() && state.isEmpty() && !records.components().isEmpty();
    }

    /** Whether the user chose the states, and so may rely on them. */
    boolean namesStates() {
        return scale != null || bands != null;
    }

    /** The column of the ratings, if just one was named. */
    Optional<String> onlyComponent() {
        return state.size() == 1 ? Optional.of(state.get(0)) : Optional.empty();
    }

    /** What was rated, for a title: the ratings' columns or else the files. */
    String subject(List<Path> files) {
        return state.isEmpty() ? source(files) : String.join(", ", state);
    }

    static String source(List<Path> files) {
        return files.get(0).getFileName() + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more");
    }

    Inspections read(List<Path> files, String... attributes) {
        InspectionReader reader = Inspections.files(files)
                .asset(asset.toArray(String[]::new))
                .sheets(sheets.toArray(String[]::new))
                .attributes(attributes)
                .missing(missing)
                .limits(size.limits());
        reader = time == null ? reader : reader.time(time);
        reader = built == null ? reader : reader.built(built);
        reader = entry == null ? reader : reader.entry(entry);
        reader = dateOrder == null ? reader : reader.dateOrder(dateOrder);
        reader = encoding == null ? reader : reader.encoding(encoding);
        reader = newAtZero ? reader.newAtZero() : reader;
        reader = keepAbsent ? reader.keepAbsent() : reader;
        for (String condition : where) {
            String[] parts = condition.split("=", 2);
            if (parts.length < 2) {
                throw new PatinaException("--where " + condition + " lacks a value. Write it as COL=VALUE.");
            }
            reader = reader.where(parts[0], parts[1]);
        }
        return withLayout(withScale(reader)).read();
    }

    private InspectionReader withScale(InspectionReader reader) {
        if (scale != null && bands != null) {
            throw new PatinaException("Give either --scale or --bands, not both.");
        }
        return bands != null ? reader.scale(Bands.bestFirst(bands)) : scale == null ? reader : reader.scale(scale());
    }

    private InspectionReader withLayout(InspectionReader reader) {
        boolean pairs = before != null || after != null || interval != null;
        boolean lifetimes = lifetime != null || failed != null;
        if (Stream.of(wide, pairs, lifetimes, !state.isEmpty(), !quantities.isEmpty())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new PatinaException(
                    "Say in one way what a row holds: --state or --quantities for one row an inspection,"
                            + " --wide for one column a year, --before for a pair, or --lifetime.");
        } else if (wide) {
            return bands == null ? reader.wide(scale()) : reader.wide(Bands.bestFirst(bands));
        } else if (pairs) {
            if (before == null || after == null || interval == null) {
                throw new PatinaException("A pair needs all of --before, --after and --interval.");
            }
            return reader.pairs(before, after, interval);
        } else if (lifetimes) {
            if (lifetime == null || failed == null) {
                throw new PatinaException("A lifetime needs both --lifetime and --failed.");
            }
            return reader.lifetimes(lifetime, failed);
        } else if (!quantities.isEmpty()) {
            return reader.quantities(quantities.toArray(String[]::new));
        }
        return state.isEmpty() ? reader : reader.components(state.toArray(String[]::new));
    }

    private ConditionScale scale() {
        if (scale == null) {
            throw new PatinaException("List the ratings, best first, with --scale, or cut an index with --bands.");
        }
        return ConditionScale.bestFirst(scale.split(",", -1));
    }
}
