package dev.patina.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvSheetTest {
    @TempDir
    Path folder;

    private static List<String> read(Path file, String column, Limits limits) {
        Sheet sheet = CsvSheet.open(
                Source.of(file, file.toString(), limits), null, List.of(column), header -> header.has(column), limits);
        List<String> cells = new ArrayList<>();
        sheet.forEachRow(row -> cells.add(row.cell(sheet.header().column(column))));
        return cells;
    }

    @Test
    void aColumnNameSettlesTheCodePage() throws IOException {
        String name = "\u041c\u043e\u0441\u0442";
        Path file = Files.writeString(folder.resolve("a"), name + ";x\n\u0416;1\n", Charset.forName("windows-1251"));
        assertThat(read(file, name, Limits.standard())).containsExactly("\u0416");
    }

    @Test
    void lettersSurviveTheEdgesOfBuffers() throws IOException {
        String cell = "\u00e9\u20ac\ud83c\udf09x";
        Path file = Files.writeString(folder.resolve("a"), "a\n" + (cell + "\n").repeat(30_000));
        assertThat(read(file, "a", Limits.standard())).hasSize(30_000).containsOnly(cell);
    }

    @Test
    void tooManyRowsOrUnpackedBytesAreRefused() throws IOException {
        Path file = folder.resolve("a.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("a\n".repeat(100_000).getBytes(UTF_8));
        }
        assertThatThrownBy(() -> read(file, "a", Limits.standard().with(Limit.ROWS, 500)))
                .hasMessageContaining("limit of 500 rows");
        assertThatThrownBy(() -> read(file, "a", Limits.standard().with(Limit.TABLE_BYTES, 150_000)))
                .hasMessageContaining("limit of 150000 bytes");
    }

    @Test
    void anyBytesGiveRowsOrAClearError() throws IOException {
        Random random = new Random(1);
        byte[] alphabet = {'a', 'a', ',', ';', '"', '\n', '\r', ' ', 0, (byte) 0xff, (byte) 0xfe, (byte) 0xc3};
        for (int trial = 0; trial < 100; trial++) {
            byte[] bytes = new byte[random.nextInt(30)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = alphabet[random.nextInt(alphabet.length)];
            }
            Path file = Files.write(folder.resolve("a"), bytes);
            try {
                assertThat(read(file, "a", Limits.standard())).noneMatch(cell -> cell.contains("\n"));
            } catch (PatinaException e) {
                assertThat(e).hasMessageContaining(file.toString());
            }
        }
    }

    @Test
    void aPowerOrAFootnoteIsNotReadAsOneMoreDigit() {
        for (String cell : List.of("10³", "120¹", "1.5²", "７①")) {
            assertThat(Cells.number(cell)).as(cell).isNaN();
            assertThat(DecimalMark.POINT.number(cell, "Line 1")).as(cell).isNaN();
        }
        assertThat(Cells.number("１２．５")).isEqualTo(12.5);
        assertThat(Cells.key("Area (m²)")).isEqualTo(Cells.key("area (m2)"));
    }

    @Test
    void aPlainNumberIsRoundedAsJavaRoundsIt() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            var text = new StringBuilder();
            random.ints(1 + random.nextInt(18), 0, 10).forEach(text::append);
            String cell = text.insert(random.nextInt(text.length() + 1), i % 4 == 0 ? "" : ".")
                    .toString();
            assertThat(Cells.number(cell)).as(cell).isEqualTo(Double.parseDouble(cell));
        }
    }
}
