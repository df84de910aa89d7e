package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.maintenance.ConditionScale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
                if (name.startsWith("NBI")) {
                    sheet.value(0, 0, "STATE_CODE_001");
                    sheet.value(0, 1, "STRUCTURE_NUMBER_008");
                    sheet.value(0, 2, "DECK_COND_058");
                    sheet.value(0, 3, name);
                    continue;
                }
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
    void aFederalSheetGivesWayToOneWithTheNamedColumns() throws IOException {
        write("NBI", "Decks");
        assertThat(reader().read().histories()).hasToString("[100000070042010 [1920: 9, 1921: 8]]");
        write("NBI15", "NBI17");
        InspectionReader federal = Inspections.csv(folder.resolve("book.xlsx")).attributes("NBI15");
        assertThatThrownBy(federal::read).hasMessageContaining("'NBI15', 'NBI17'");
    }

    @Test
    void aDamagedWorkbookOrAnotherKindIsRefused() throws IOException {
        write("Decks");
        Path file = folder.resolve("book.xlsx");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
        assertThatThrownBy(reader()::read).isInstanceOf(PatinaException.class).hasMessageContaining("save it again");
        Files.write(file, Zips.of(Map.of("content.xml", "<a/>", "META-INF/manifest.xml", "<a/>")));
        assertThatThrownBy(reader()::read).hasMessageContainingAll("ods", "Save it");
    }

    /** Cells as ECMA-376 allows them. Each workbook rates B1 9 on 13 April 2012, and 8 two years later. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "0|<c s='1'><v>41012</v></c>|<c s='1'><v>41742</v></c>|<t>B1</t>",
                "1|<c s='1'><v>39550</v></c>|<c s='2'><v>40280</v></c>|<t>B1</t>",
                "true|<c><v>39550</v></c>|<c><v>40280</v></c>|<t>B1</t>",
                "0|<c t='d'><v>2012-04-13</v></c>|<c t='d'><v>2014-04-13T09:30:00Z</v></c>|<t>B1</t>",
                "0|<c><v>41012</v></c>|<c><v>41742</v></c>|<t>B1</t><rPh sb='0' eb='1'><t>bii</t></rPh>",
                "0|<c><v>41012</v></c>|<c><v>41742</v></c>|<r><t>B</t></r><r><t>1_x000D_</t></r>"
            })
    void validCellsAreReadInBothDialects(String from1904, String first, String second, String id) throws IOException {
        for (boolean strict : new boolean[] {false, true}) {
            writeRows(
                    strict,
                    from1904,
                    text("B1") + first + "<c><v>9</v></c>",
                    "<c t='inlineStr'><is>" + id + "</is></c>" + second + "<c><v>8</v></c>");
            Inspections records = reader().read();
            assertThat(records.account().warnings()).isEmpty();
            assertThat(records.assets()).singleElement().satisfies(asset -> {
                assertThat(asset.time(0)).isCloseTo(2012.28, within(0.005));
                assertThat(asset.time(1)).isCloseTo(2014.28, within(0.005));
                assertThat(asset.state(1)).isOne();
            });
        }
    }

    @Test
    void aFormulaThatWasNeverWorkedOutIsWarnedOf() throws IOException {
        String rated = text("B1") + "<c><v>2012</v></c><c><v>9</v></c>";
        writeRows(false, "0", rated, text("B1") + "<c><v>2014</v></c><c><f>4+4</f><v></v></c>");
        assertThat(reader().read().account().warnings()).anyMatch(w -> w.contains("formula"));
        writeRows(false, "0", rated, text("B1") + "<c><v>2014</v></c><c t='e'><f>NA()</f><v>#N/A</v></c>");
        assertThat(reader().read().account().lines(Account.Outcome.UNRATED)).containsExactly(3);
    }

    private static String text(String value) {
        return "<c t='inlineStr'><is><t>" + value + "</t></is></c>";
    }

    /** Neither rows nor cells are numbered. */
    private void writeRows(boolean strict, String from1904, String... rows) throws IOException {
        String base = strict ? "http://purl.oclc.org/ooxml/%s/%s" : "http://schemas.openxmlformats.org/%s/2006/%s";
        String main = " xmlns='" + base.formatted("spreadsheetml", "main") + "'";
        String related = base.formatted("officeDocument", "relationships");
        String header = text("id") + text("date") + text("rating");
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<workbook" + main + " xmlns:r='" + related + "'><workbookPr date1904='" + from1904
                        + "'/><sheets><sheet name='S' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='" + related + "/worksheet' Target='s.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet" + main + "><cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='31'/></cellXfs></styleSheet>",
                "xl/s.xml",
                "<worksheet" + main + "><sheetData><row>" + header + "</row><row>" + String.join("</row><row>", rows)
                        + "</row></sheetData></worksheet>");
        Files.write(folder.resolve("book.xlsx"), Zips.of(parts));
    }
}
