package dev.patina.calibration.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.maintenance.ConditionScale;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7|6");
    private static final String CLEAN = "id,when,rating\nPr\u00e9,2001,9\nPr\u00e9,2003,8\nB,2001,8\nB,2004,6\n";
    private static final String HISTORIES = "[B [2001: 8, 2004: 7|6], Pr\u00e9 [2001: 9, 2003: 8]]";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static InspectionReader reader(Path file) {
        return Inspections.csv(file).asset("id").time("when").state("rating", SCALE);
    }

    private InspectionReader reader(String text) throws IOException {
        return reader(file("records.csv", text));
    }

    @Test
    void aSheetAskedOfATextFileIsWarnedOf() throws IOException {
        assertThat(reader(CLEAN).sheets("2019").read().account().warnings()).anyMatch(w -> w.contains("'2019'"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "windows-1252,false"})
    void anyUsualEncodingGivesTheSameHistories(String charset, boolean mark) throws IOException {
        Path file = folder.resolve("records.csv");
        Files.writeString(file, (mark ? "\uFEFF" : "") + CLEAN, Charset.forName(charset));
        assertThat(reader(file).read().histories()).hasToString(HISTORIES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id;when;rating\r\nPr\u00e9;2001;9,0\r\nPr\u00e9;2003;8,0\r\nB;2001;8\r\nB;2004;6",
                "id\twhen\trating\rB\t2004\t6\rPr\u00e9\t2003\t8\rPr\u00e9\t2001\t9\rB\t2001\t8\r",
                "Ratings, all\n\n,,\n ID , When,RATING\n Pr\u00e9 ,2001,9\n\nPr\u00e9,2003,8\nb,2001,8\nB,2004,6\n,,\n",
                "id,note,when,rating\nPr\u00e9,\"a,\nb\",2001,9\nPr\u00e9,,2003,8\nB,,2001,8\nB,\"\"\"\",2004,6\n"
            })
    void anOrdinaryFileGivesTheSameHistoriesAsACleanOne(String text) throws IOException {
        assertThat(reader(text).read().histories()).hasToString(HISTORIES);
    }

    @Test
    void anotherCodePageIsReportedAndCanBeNamed() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = Files.writeString(folder.resolve("records.csv"), "id,when,rating\n\u041c1,2001,9", cyrillic);
        assertThat(reader(file).read().account().warnings()).anyMatch(w -> w.contains("encoding"));
        assertThat(reader(file).encoding(cyrillic).read().assets().get(0).id()).isEqualTo("\u041c1");
    }

    @Test
    void gzipIsKnownByItsContent() throws IOException {
        Path file = folder.resolve("records.dat");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        assertThat(reader(file).read().histories()).hasToString(HISTORIES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2012-04-13",
                "2012/4/13",
                "20120413",
                "13/04/2012",
                "4/13/12",
                "13.04.2012",
                "13-Apr-12",
                "41012",
                "April 13, 2012",
                "2012-04-13T10:00:00Z",
                "Fri Apr 13 2012 19:00:00 GMT-0500 (Eastern Standard Time)"
            })
    void theUsualDateSpellingsAreOneDate(String date) throws IOException {
        Asset asset =
                reader("id,when,rating\nA,\"" + date + "\",9\n").read().assets().get(0);
        assertThat(asset.time(0)).isCloseTo(2012 + (31 + 29 + 31 + 12) / 366.0, within(1e-9));
    }

    @Test
    void theWholeColumnSettlesDayAgainstMonth() throws IOException {
        String open = "id,when,rating\nA,01/02/2001,9\n";
        assertThat(reader(open + "A,25/02/2003,8").read().assets().get(0).time(0))
                .isEqualTo(2001 + 31 / 365.0);
        assertThat(reader(open + "A,02/25/2003,8").read().assets().get(0).time(0))
                .isEqualTo(2001 + 1 / 365.0);
        assertThat(reader(open)
                        .dateOrder(DateOrder.DAY_FIRST)
                        .read()
                        .assets()
                        .get(0)
                        .time(0))
                .isEqualTo(2001 + 31 / 365.0);
        assertThatThrownBy(reader(open)::read).hasMessageContainingAll("01/02/2001", "line 2", "dateOrder");
    }

    @Test
    void everyRowHasOneOutcome() throws IOException {
        Account account = reader("""
                        id,when,rating
                        A,2001,9
                        A,2002,8
                        A,2002,8
                        A,2002,9
                        A,2003,NA
                        A,2004,9
                        ,2004,9
                        B,,9
                        B,soon,9
                        B,2001,9,oops
                        """).read().account();
        assertThat(account.rows()).isEqualTo(10);
        List<Outcome> fromLine4 = List.of(
                Outcome.DUPLICATE,
                Outcome.CONFLICT,
                Outcome.UNRATED,
                Outcome.ALONE,
                Outcome.NO_ASSET,
                Outcome.NO_TIME,
                Outcome.UNREADABLE_TIME,
                Outcome.MALFORMED);
        assertThat(account.lines(Outcome.USED)).containsExactly(2, 3);
        for (int i = 0; i < fromLine4.size(); i++) {
            assertThat(account.lines(fromLine4.get(i))).containsExactly(4 + i);
        }
        assertThat(account.faults().rows()).hasSize(5);
        assertThat(account.table().numbers("Rows")).startsWith(2).endsWith(10);
    }

    @Test
    void aShortRowIsReadButReported() throws IOException {
        Inspections records =
                reader("id,when,rating,note\nA,2001,9,\nA,2002,8\n").read();
        assertThat(records.pairs()).isOne();
        assertThat(records.account().warnings()).singleElement().asString().contains("fewer fields", "line 3");
    }

    @Test
    void mistakesNameTheirCause() throws IOException {
        assertThatThrownBy(reader(CLEAN).time("year")::read)
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll("'year'", "'id', 'when', 'rating'");
        assertThatThrownBy(reader(CLEAN + "C,2001,5\n")::read).hasMessageContainingAll("line 6", "'5'", "9,8,7|6");
        assertThatThrownBy(reader(CLEAN + "C,\"2001,9\n")::read).hasMessageContaining("quote");
        assertThatThrownBy(reader("")::read).hasMessageContaining("empty");
        assertThatThrownBy(reader("id,when,rating\n")::read).hasMessageContaining("no rows");
        assertThatThrownBy(reader(folder.resolve("none.csv"))::read).hasMessageContaining("does not exist");
        assertThatThrownBy(reader(CLEAN + "x".repeat(200_000))::read).hasMessageContaining("100000 characters");
    }

    @Test
    void aValueOnACutTakesTheBetterState() throws IOException {
        Path file = file("wide.csv", "id;2003;2001;2002\nA;69,9;80;70\nB;0;85;\n");
        InspectionReader reader = Inspections.csv(file).asset("id");
        assertThat(reader.wide(Bands.bestFirst(80, 70)).missing("0").read().histories())
                .hasToString("[A [2001: 80 or more, 2002: 70 to 80, 2003: below 70]]");
        assertThat(Bands.bestFirst(1, 2).indexOf(1)).isZero();
        assertThat(Bands.bestFirst(1, 2).indexOf(2.01)).isEqualTo(2);
    }

    @Test
    void yearlyInventoryFilesMakeOnePanel() throws IOException {
        String header = "STATE_CODE_001,STRUCTURE_NUMBER_008,RECORD_TYPE_005A,NAME,DECK_COND_058,DATE_OF_INSPECT_090\n";
        Path first = file("a.txt", header + "01,00B7,1,'PECK'S RUN, EAST ',9,199\n01,00B7,2,'X',,\n");
        Path second = file("b.txt", header + "1,'   B7',1,'RUN',9,0199\n1,C,1,9\n");
        Path third = file("c.txt", header + "1,B7,1,'RUN',8,101\n");
        Inspections records = Inspections.fhwa(List.of(first, second, third))
                .state("DECK_COND_058", SCALE)
                .read();
        assertThat(records.histories()).hasToString("[1 / B7 [1999: 9, 2001: 8]]");
        assertThat(records.account().count(Outcome.DUPLICATE)).isOne();
        assertThat(records.account().faults().rows().get(0).get(0)).isEqualTo("line 3 of " + second);
    }

    @Test
    void aDateOfBuildingIsARatingInTheBestState() throws IOException {
        Inspections records = reader("id,when,rating,new\nA,2005,8,1990\nB,2001,7,2003\nB,2004,7,2003\nC,2001,8,0\n")
                .built("new")
                .read();
        assertThat(records.histories()).hasToString("[A [1990: 9, 2005: 8], B [2003: 9, 2004: 7|6]]");
        assertThat(records.histories()).allMatch(History::startsNew);
        assertThat(records.account().warnings()).anyMatch(w -> w.contains("'0' on line 5"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,234|7.5|1234", "1,234|7,5|1.234", "1.234|7,5|1234", "1.234|7|1.234", "1 234,5|7|1234.5"})
    void theWholeColumnSettlesTheDecimalMark(String cell, String other, double value) throws IOException {
        Inspections records = reader("id;when;rating;area\nA;2001;9;" + cell + "\nB;2001;9;" + other)
                .attributes("area")
                .read();
        assertThat(records.assets().get(0).number("area")).isEqualTo(value);
    }

    @Test
    void aNumberThatStaysAmbiguousIsRefused() throws IOException {
        Asset asset = reader("id;when;rating;area\nA;2001;9;1,234")
                .attributes("area")
                .read()
                .assets()
                .get(0);
        assertThatThrownBy(() -> asset.number("area")).hasMessageContainingAll("'area'", "'1,234'");
    }

    @Test
    void aPartOfTheRecordsStillAccountsForEveryRow() throws IOException {
        Inspections part = reader(CLEAN).read().until(2003).where(asset -> asset.size() > 1);
        assertThat(part.pairs()).isOne();
        assertThat(part.account().rows()).isEqualTo(4);
        assertThat(part.account().lines(Outcome.EXCLUDED)).containsExactly(4, 5);
    }
}
