package dev.patina.optimization.policy;

import dev.patina.calibration.internal.source.FileInput;
import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.calibration.internal.source.ResultSetInput;
import dev.patina.calibration.internal.source.StreamInput;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.internal.treatment.TreatmentTable;
import dev.patina.optimization.internal.treatment.TypedTable;
import dev.patina.report.Table;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The work that an owner can choose from: where each treatment may be done, what it achieves and what it costs.
 *
 * <pre>{@code
 * Treatments prices = Treatments.parse("""
 *         treatment,in,to,cost
 *         patch,6,7,60
 *         replace,4|3,new,1000
 *         """);
 * List<Action> actions = prices.actions(scale);
 * }</pre>
 *
 * <p>A mistake is refused with its row and column. Instances are immutable, and equal if their cells are.
 */
@SuppressWarnings("exports")
public final class Treatments extends Opaque<TreatmentTable> {
    private static final long serialVersionUID = 1;
    private static final String NAME = "The table of treatments";

    private final TreatmentTable rows;

    private Treatments(TreatmentTable rows) {
        super(rows);
        this.rows = rows;
    }

    /** Reads a CSV or xlsx file, as tolerantly as inspection records. */
    public static Treatments read(Path file) {
        return of(new FileInput(file, file.toString()), null);
    }

    /** Reads a CSV file in a code page. */
    public static Treatments read(Path file, Charset encoding) {
        return of(new FileInput(file, file.toString()), encoding);
    }

    /** Reads the bytes of such a file, to their end. The stream is not closed. */
    public static Treatments from(InputStream bytes) {
        return of(new StreamInput(bytes, NAME), null);
    }

    /** Reads the result of a query, whose labels name the columns. It is not closed. */
    public static Treatments from(ResultSet rows) {
        return of(new ResultSetInput(rows), null);
    }

    /** Reads CSV text, such as that of {@code table().toCsv()}. */
    public static Treatments parse(String csv) {
        return of(new StreamInput(new StringReader(csv), NAME), null);
    }

    /** Reads a table that was made in code. */
    public static Treatments of(Table table) {
        return of(TypedTable.input(table, NAME), null);
    }

    private static Treatments of(RecordsInput input, @Nullable Charset encoding) {
        return new Treatments(TreatmentTable.read(input, encoding));
    }

    /** The treatments of one component and those of the whole asset, for records that rate that component alone. */
    public Treatments forComponent(String name) {
        return new Treatments(rows.forComponent(Require.name("A component's name", name)));
    }

    /** The treatments of the whole asset alone, for an asset that is planned as one piece. A warning names the others. */
    public Treatments forWholeAsset() {
        return new Treatments(rows.forWholeAsset());
    }

    /** The treatments of an asset of this size: each cost is multiplied by it, and no set-up cost is. */
    public Treatments forSize(double size) {
        return new Treatments(rows.forSize(Require.positive("The size", size)));
    }

    Treatments usableOn(ConditionScale scale) {
        return new Treatments(rows.within(List.of()).usableOn(scale));
    }

    /**
     * The treatments as a policy's actions, for an asset with one rating and one unit of size. Where several rows have one
     * name, their actions add the states to it.
     */
    public List<Action> actions(ConditionScale scale) {
        List<Treatment> all = rows.within(List.of()).on(scale);
        return all.stream()
                .map(treatment -> treatment.action(
                        all.stream()
                                                .filter(t -> t.name().equals(treatment.name()))
                                                .count()
                                        == 1
                                ? treatment.name()
                                : treatment.states().stream()
                                        .map(scale::label)
                                        .collect(Collectors.joining(", ", treatment.name() + " in ", "")),
                        scale))
                .toList();
    }

    /** What was doubtful in the table, such as columns that are not used. */
    public List<String> warnings() {
        return rows.warnings();
    }

    /** A row for each treatment, with all the columns. */
    public Table table() {
        var table = Table.builder("Treatments", TreatmentTable.COLUMNS);
        rows.entries().forEach(entry -> table.row(entry.cells()));
        return table.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Treatments that && table().equals(that.table());
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(table());
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
