package dev.patina.calibration.records;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.calibration.records.ReaderSettings.Layout;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.maintenance.ConditionScale;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says how to read a file of inspection records.
 *
 * <pre>{@code
 * Inspections.csv(path).asset("bridgeID").time("data_year").state("deck", scale).read();
 * Inspections.csv(path).asset("ID").wide(Bands.bestFirst(90, 80, 70, 60)).missing("0").read();
 * }</pre>
 *
 * <p>The encoding, the separator, the header's row and the spelling of dates are found from the file. Instances are
 * immutable and thread safe: each setter returns a copy.
 */
public final class InspectionReader {
    private final List<? extends RecordsInput> inputs;
    private final ReaderSettings settings;

    InspectionReader(List<? extends RecordsInput> inputs) {
        this(inputs, new ReaderSettings());
    }

    private InspectionReader(List<? extends RecordsInput> inputs, ReaderSettings settings) {
        this.inputs = inputs;
        this.settings = settings;
    }

    /** The column that identifies an asset, or several that do so together. Padding and letter case do not matter. */
    public InspectionReader asset(String... columns) {
        return with(o -> o.asset = names("The asset column", columns));
    }

    /** The column with the date, the year or the age at an inspection. Without it, each file's name must hold its year. */
    public InspectionReader time(String column) {
        return with(o -> o.time = Require.name("The time column", column));
    }

    /** One row an inspection, with a rating of this scale in this column. */
    public InspectionReader state(String column, ConditionScale scale) {
        return components(column).scale(scale);
    }

    /** One row an inspection, with a continuous index in this column. */
    public InspectionReader state(String column, Bands bands) {
        return components(column).scale(bands);
    }

    /**
     * One row an inspection, with a rating of one component in each of these columns, all on one {@link #scale}. The
     * records rate the asset by the worst, and have {@link Inspections#components()} if there are several.
     */
    public InspectionReader components(String... columns) {
        Require.atLeast("The number of components", 1, columns.length);
        return rows(Layout.LONG, names("The state column", columns));
    }

    /** One row an inspection, with the amount in each state in these columns, the best first. They name the states. */
    public InspectionReader quantities(String... columns) {
        Require.atLeast("The number of columns of quantities", 2, columns.length);
        return rows(Layout.QUANTITIES, names("A column of quantities", columns));
    }

    /** One row an asset, with a rating of this scale in each column that is named by a year. */
    public InspectionReader wide(ConditionScale scale) {
        return rows(Layout.WIDE, List.of()).scale(scale);
    }

    /** One row an asset, with a continuous index in each column that is named by a year. */
    public InspectionReader wide(Bands bands) {
        return rows(Layout.WIDE, List.of()).scale(bands);
    }

    /** One row for two successive ratings on the {@link #scale}, with the years between them. It needs no asset. */
    public InspectionReader pairs(String before, String after, String interval) {
        return rows(Layout.PAIRS, names("A column of a pair", before, after, interval));
    }

    /**
     * One row an asset, with its age in years at failure or when last seen, and 1 if it failed or 0 if that age is
     * censored. The states are {@code working} and {@code failed}. It needs no asset.
     */
    public InspectionReader lifetimes(String age, String failed) {
        return rows(Layout.LIFETIMES, names("A column of lifetimes", age, failed));
    }

    /** For lifetimes with delayed entry, the column with each asset's age when the records began. Blank is 0. */
    public InspectionReader entry(String column) {
        return with(o -> o.entry = Require.name("The column of ages of entry", column));
    }

    /** The states of the ratings. For an FHWA inventory they are by default {@code 9,8,7,6,5,4,3|2|1|0}. */
    public InspectionReader scale(ConditionScale scale) {
        return scaled(scale, null);
    }

    /** The ratings are a continuous index, to be cut into these bands. */
    public InspectionReader scale(Bands bands) {
        return scaled(bands.scale(), bands);
    }

    /**
     * Keeps only the rows with one of these values in a column. Letter case and the spelling of numbers do not matter.
     * A row must pass for every column so named, and naming one again adds to its values.
     */
    public InspectionReader where(String column, String... values) {
        Require.atLeast("The number of values for '" + column + "'", 1, values.length);
        Map<String, List<String>> where = new LinkedHashMap<>(settings.where);
        where.merge(Require.name("The column to choose rows by", column), List.of(values), Lists::plusAll);
        return with(o -> o.where = where);
    }

    /** The times are ages, and each asset was new at 0. That counts as a rating, under the same rule as {@link #built}. */
    public InspectionReader newAtZero() {
        return with(o -> o.newAtZero = true);
    }

    /** No asset counts as {@linkplain Asset#retired() retired} because the latest yearly files lack it. */
    public InspectionReader keepAbsent() {
        return with(o -> o.keepAbsent = true);
    }

    /** Adds values that mean "not rated", beside blank, NA, N/A, #N/A and N. */
    public InspectionReader missing(String... values) {
        return missing(List.of(values));
    }

    /** Adds values that mean "not rated", beside blank, NA, N/A, #N/A and N. */
    public InspectionReader missing(List<String> values) {
        return with(o -> o.missing = Lists.plusAll(o.missing, values));
    }

    /**
     * The column with the date or year at which the asset was new. That then counts as a rating in the best state, so
     * use it only if no repair can have gone unrecorded between then and the first inspection.
     */
    public InspectionReader built(String column) {
        return with(o -> o.built = Require.name("The column of building dates", column));
    }

    /** Adds columns that describe the assets, for use as weights, covariates or groups. */
    public InspectionReader attributes(String... columns) {
        return with(o -> o.attributes = Stream.concat(o.attributes.stream(), names("An attribute", columns).stream())
                .distinct()
                .toList());
    }

    /** Names the sheets of a workbook to read. By default it is the one sheet that has the columns. */
    public InspectionReader sheets(String... names) {
        return with(o -> o.sheets = names("A sheet's name", names));
    }

    /** Says whether the day or the month comes first. By default the column's dates must show it. */
    public InspectionReader dateOrder(DateOrder order) {
        return with(o -> o.dateOrder = order);
    }

    /** Names the code page of a file that is not Unicode. A byte-order mark overrides it. */
    public InspectionReader encoding(Charset charset) {
        return with(o -> o.encoding = charset);
    }

    /** Sets how large each file may be. */
    public InspectionReader limits(Limits limits) {
        return with(o -> o.limits = limits);
    }

    /**
     * Reads the file.
     *
     * @throws PatinaException if the file cannot be read, lacks a column, or holds a rating that is not in the scale
     */
    public Inspections read() {
        return Extraction.read(inputs, settings);
    }

    private static List<String> names(String what, String... columns) {
        return Stream.of(columns).map(column -> Require.name(what, column)).toList();
    }

    private InspectionReader rows(Layout layout, List<String> columns) {
        return with(o -> {
            o.layout = layout;
            o.rated = columns;
        });
    }

    private InspectionReader scaled(ConditionScale scale, @Nullable Bands bands) {
        return with(o -> {
            o.scale = scale;
            o.bands = bands;
        });
    }

    private InspectionReader with(Consumer<ReaderSettings> change) {
        return new InspectionReader(inputs, CopyOnWrite.changed(settings, change));
    }

    @Override
    public String toString() {
        return "InspectionReader of " + inputs;
    }
}
