package dev.patina.calibration.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.maintenance.ConditionScale;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records that are no file, and files that are no records. */
class SourcesTest {
    private static final String TEXT = "id,seen,rating,area\nPr\u00e9,2001-01-01,9,12.5\nPr\u00e9,2003-01-01,8,\n";
    private static final String HISTORIES = "[Pr\u00e9 [2001: 9, 2003: 8]]";

    private static InspectionReader described(InspectionReader reader) {
        return reader.asset("id")
                .time("seen")
                .state("rating", ConditionScale.bestFirst("9", "8"))
                .attributes("area");
    }

    private static InspectionReader bytes(byte[] content) {
        return described(Inspections.from(new ByteArrayInputStream(content)));
    }

    @Test
    void textAndBytesAreReadOnce() throws IOException {
        assertThat(bytes(TEXT.getBytes(UTF_16LE)).read().histories()).hasToString(HISTORIES);
        assertThat(bytes(Zips.of(Map.of("a.csv", TEXT))).read().histories()).hasToString(HISTORIES);
        InspectionReader text = described(Inspections.from(new StringReader(TEXT)));
        assertThat(text.read().histories()).hasToString(HISTORIES);
        assertThatThrownBy(text::read).hasMessageContaining("cannot be read again");
    }

    @Test
    void aStreamHasTheLimitOfAFile() {
        assertThatThrownBy(bytes(new byte[100]).limits(Limits.standard().with(Limit.TABLE_BYTES, 99))::read)
                .hasMessageContaining("TABLE_BYTES");
    }

    @Test
    void nullInAResultSetIsMissing() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
                Statement sql = database.createStatement()) {
            sql.execute("create table t (name varchar, seen timestamp, rating decimal(3, 1), area real)");
            sql.execute(
                    "insert into t values ('Pr\u00e9', '2001-01-01 09:30:00', 9, 12.5), ('Pr\u00e9', '2003-01-01', 8, null),"
                            + " ('Pr\u00e9', '2005-01-01', null, null), ('B', null, 9, 1), (null, '2005-01-01', 9, 1)");
            String query = "select name as id, seen, rating, area from t";
            ResultSet rows = sql.executeQuery(query);
            Inspections records = described(Inspections.from(rows)).read();
            assertThat(records.histories()).hasToString(HISTORIES);
            assertThat(records.assets().get(0).number("area", 2003)).isEqualTo(12.5);
            assertThat(records.account().lines(Outcome.UNRATED)).containsExactly(3);
            assertThat(records.account().lines(Outcome.NO_TIME)).containsExactly(4);
            assertThat(records.account().lines(Outcome.NO_ASSET)).containsExactly(5);

            rows.close();
            assertThatThrownBy(described(Inspections.from(rows))::read)
                    .isInstanceOf(PatinaException.class)
                    .hasMessageContaining("still open");
            InspectionReader limited = described(Inspections.from(sql.executeQuery(query)))
                    .limits(Limits.standard().with(Limit.ROWS, 4));
            assertThatThrownBy(limited::read).hasMessageContaining("ROWS");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PAR1\u0015\u0004x|Parquet",
                "\u00d0\u00cf\u0011\u00e0\u00a1\u00b1|xls",
                "{\"id\": 1}|JSON",
                "[{\"id\": 1}]|JSON",
                "<?xml version=\"1.0\"?><rows/>|XML",
                "a\u0001\u0002\u0003\u0004\u0005b|binary file"
            })
    void anotherFormatIsNamedWithItsCureAndWithoutItsBytes(String start, String name) {
        assertThatThrownBy(bytes((start + " ").getBytes(ISO_8859_1))::read)
                .hasMessageContainingAll(name, "CSV")
                .message()
                .matches("\\p{Print}+");
    }
}
