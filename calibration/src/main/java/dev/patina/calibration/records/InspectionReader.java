package dev.patina.calibration.records;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.CsvSheet;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Sheet;
import dev.patina.maintenance.ConditionScale;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    private final List<Path> files;
    private final ReaderSettings settings;

    InspectionReader(List<Path> files, ReaderSettings settings) {
        this.files = files;
        this.settings = settings;
    }

    /** The column that identifies an asset, or several that do so together. Padding and letter case do not matter. */
    public InspectionReader asset(String... columns) {
        return with(o -> o.asset = names("The asset column", columns));
    }

    /** The column with the date or the year of an inspection. */
    public InspectionReader time(String column) {
        return with(o -> o.time = Require.name("The time column", column));
    }

    /** One row an inspection, with a rating of this scale in this column. */
    public InspectionReader state(String column, ConditionScale scale) {
        return rated(Require.name("The state column", column), scale, null);
    }

    /** One row an inspection, with a continuous index in this column. */
    public InspectionReader state(String column, Bands bands) {
        return rated(Require.name("The state column", column), bands.scale(), bands);
    }

    /** One row an asset, with a rating of this scale in each column that is named by a year. */
    public InspectionReader wide(ConditionScale scale) {
        return rated(null, scale, null);
    }

    /** One row an asset, with a continuous index in each column that is named by a year. */
    public InspectionReader wide(Bands bands) {
        return rated(null, bands.scale(), bands);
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
        if (settings.asset.isEmpty()) {
            throw new PatinaException("The asset column is not set. Name it with asset(column).");
        }
        if (settings.scale == null) {
            throw new PatinaException("The ratings are not described. Use state(column, scale) for one row an"
                    + " inspection, or wide(scale) for one column a year.");
        }
        if (settings.state == null && settings.time != null) {
            throw new PatinaException(
                    "The wide layout takes its years from the column names. Leave out the time column.");
        }
        if (settings.state != null && settings.time == null) {
            throw new PatinaException("The time column is not set. Name it with time(column).");
        }
        Extraction extraction = new Extraction(settings, new Ratings(settings.scale, settings.bands, settings.missing));
        files.forEach(file -> open(file).forEach(extraction::read));
        if (!settings.sheets.isEmpty() && files.stream().noneMatch(XlsxSheet::isWorkbook)) {
            extraction.collector.warn("The sheets " + Text.quoted(settings.sheets)
                    + " were asked for, but only a workbook has sheets. All rows were read.");
        }
        return extraction.close();
    }

    private List<? extends Sheet> open(Path file) {
        List<String> columns = new ArrayList<>(settings.asset);
        Stream.of(settings.time, settings.state, settings.built)
                .filter(Objects::nonNull)
                .forEach(columns::add);
        columns.addAll(settings.attributes);
        Predicate<Header> test = settings.state == null ? Extraction::hasYears : header -> true;
        return XlsxSheet.isWorkbook(file)
                ? XlsxSheet.open(file, settings.sheets, columns, test, settings.limits)
                : List.of(CsvSheet.open(file, settings.encoding, columns, test, settings.limits));
    }

    private static List<String> names(String what, String... columns) {
        return Stream.of(columns).map(column -> Require.name(what, column)).toList();
    }

    private InspectionReader rated(@Nullable String column, ConditionScale scale, @Nullable Bands bands) {
        return with(o -> {
            o.state = column;
            o.scale = scale;
            o.bands = bands;
        });
    }

    private InspectionReader with(Consumer<ReaderSettings> change) {
        return new InspectionReader(files, CopyOnWrite.changed(settings, change));
    }

    @Override
    public String toString() {
        return "InspectionReader of " + files;
    }
}
