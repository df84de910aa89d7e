package dev.patina.calibration.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.maintenance.ConditionScale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxTest {
    @TempDir
    Path folder;

    private InspectionReader reader() {
        return Inspections.csv(folder.resolve("book.xlsx"))
                .asset("id")
                .time("date")
                .state("rating", ConditionScale.bestFirst("9", "8"));
    }

    private void write(String... sheets) throws IOException {
        try (var out = Files.newOutputStream(folder.resolve("book.xlsx"));
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Read me");
            int year = 1920;
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "Decks");
                sheet.value(2, 1, "ID");
                sheet.value(2, 2, "Date");
                sheet.value(2, 3, "Rating");
                for (int row = 4; row <= 5; row++) {
                    sheet.value(row, 1, 100000070042010L);
                    sheet.value(row, 2, LocalDate.of(year++, 1, 1));
                    sheet.style(row, 2).format("dd/mm/yyyy").set();
                    sheet.value(row, 3, year == 1921 ? 9.0 : 8.0);
                }
                sheet.value(5, 7, "a remark");
            }
        }
    }

    @Test
    void findsTheSheetTheHeaderAndTheDates() throws IOException {
        write("Decks");
        Inspections records = reader().read();
        assertThat(records.histories()).hasToString("[100000070042010 [1920: 9, 1921: 8]]");
        assertThat(records.account().lines(Account.Outcome.USED)).containsExactly(5, 6);
        assertThatThrownBy(reader().time("year")::read).hasMessageContainingAll("sheet 'Decks'", "'ID', 'Date'");
    }

    @Test
    void severalSheetsThatFitMustBeNamed() throws IOException {
        write("North", "South");
        assertThatThrownBy(reader()::read).hasMessageContainingAll("'North', 'South'", "sheets(");
        assertThat(reader().sheets("north").read().pairs()).isOne();
        assertThat(reader().sheets("North", "South").read().pairs()).isEqualTo(3);
    }

    @Test
    void aDamagedWorkbookOrAnotherArchiveIsRefused() throws IOException {
        write("Decks");
        Path file = folder.resolve("book.xlsx");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
        assertThatThrownBy(reader()::read).isInstanceOf(PatinaException.class).hasMessageContaining("save it again");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("records.csv"));
            zip.write("id,date,rating".getBytes(UTF_8));
        }
        assertThatThrownBy(reader()::read).isInstanceOf(PatinaException.class).hasMessageContaining("Unpack it");
    }
}
