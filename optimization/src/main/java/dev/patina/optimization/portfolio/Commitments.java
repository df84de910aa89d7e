package dev.patina.optimization.portfolio;

import dev.patina.calibration.internal.source.FileInput;
import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.calibration.internal.source.ResultSetInput;
import dev.patina.calibration.internal.source.StreamInput;
import dev.patina.internal.Text;
import dev.patina.optimization.internal.programme.CommitmentTable;
import dev.patina.optimization.internal.treatment.TypedTable;
import dev.patina.report.Table;
import java.io.InputStream;
import java.io.Serializable;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.ResultSet;
import org.jspecify.annotations.Nullable;

/**
 * Work that is already decided: a table with the columns {@code asset}, {@code year} and {@code treatment}, and if need be
 * {@code component} and {@code cost}.
 *
 * <pre>{@code
 * Commitments decided = Commitments.parse("""
 *         asset,year,treatment,cost
 *         Mill,2026,replace,1250
 *         """);
 * }</pre>
 *
 * <p>A cost is that of the whole project, in its year's prices. A mistake is refused with its row and column. Instances are
 * immutable.
 */
public final class Commitments implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String NAME = "The table of committed work";

    final CommitmentTable rows;

    private Commitments(RecordsInput input, @Nullable Charset encoding) {
        rows = CommitmentTable.read(input, encoding);
    }

    /** Reads a CSV or xlsx file, as tolerantly as inspection records. */
    public static Commitments read(Path file) {
        return new Commitments(new FileInput(file, file.toString()), null);
    }

    /** Reads a CSV file in a code page. */
    public static Commitments read(Path file, Charset encoding) {
        return new Commitments(new FileInput(file, file.toString()), encoding);
    }

    /** Reads the bytes of such a file, to their end. The stream is not closed. */
    public static Commitments from(InputStream bytes) {
        return new Commitments(new StreamInput(bytes, NAME), null);
    }

    /** Reads the result of a query, whose labels name the columns. It is not closed. */
    public static Commitments from(ResultSet rows) {
        return new Commitments(new ResultSetInput(rows), null);
    }

    /** Reads CSV text. */
    public static Commitments parse(String csv) {
        return new Commitments(new StreamInput(new StringReader(csv), NAME), null);
    }

    /** Reads a table that was made in code. */
    public static Commitments of(Table table) {
        return new Commitments(TypedTable.input(table, NAME), null);
    }

    @Override
    public String toString() {
        return Text.count(rows.entries().size(), "committed project");
    }
}
