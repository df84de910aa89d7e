package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.calibration.records.Account.Outcome;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.RatedAsset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one year's file says of another's. The bridges are made up. */
class YearlyFilesTest {
    private static final String OWN = "STRUCTURE_NUMBER_008,DECK_COND_058,DATE_OF_INSPECT_090\n";
    private static final String HEADER = "STATE_CODE_001," + OWN;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> today(Inspections records) {
        return records.inventory().assets().stream()
                .map(a -> a.id() + ": " + a.rating())
                .toList();
    }

    @Test
    void eachStateRetiresItsOwnBridges() throws IOException {
        InspectionReader reader = Inspections.fhwa(List.of(
                file("AA15.txt", HEADER + "97,1,8,415\n97,2,8,415\n97,3,5,415\n"),
                file("AA19.txt", HEADER + "97,1,7,419\n97,2,,419\n"),
                file("BB15.txt", HEADER + "98,3,6,415\n")));
        Inspections records = reader.read();
        assertThat(records.inventory().assets())
                .extracting(RatedAsset::id)
                .containsExactly("97 / 1", "97 / 2", "98 / 3");
        assertThat(records.inventory().warnings()).anyMatch(w -> w.contains("retired: 1 of 4, such as '97 / 3'"));
        assertThat(records.until(2016).inventory().assets()).hasSize(4);
        assertThat(reader.keepAbsent().read().inventory().assets()).hasSize(4);
    }

    @Test
    void aLaterFileOfAFewBridgesRetiresNone() throws IOException {
        Inspections records = Inspections.fhwa(List.of(
                        file("AA15.txt", HEADER + "97,1,8,415\n97,2,8,415\n97,3,5,415\n"),
                        file("AA19.txt", HEADER + "97,1,7,419\n")))
                .read();
        assertThat(records.inventory().assets()).hasSize(3);
        assertThat(records.account().warnings()).anyMatch(w -> w.contains("too many to have been retired"));
    }

    @Test
    void aDistrictWithNoLaterFileIsKept() throws IOException {
        Inspections records = Inspections.fhwa(List.of(
                        file("north-2015.txt", HEADER + "97,1,8,415\n97,2,8,415\n97,3,5,415\n"),
                        file("south-2015.txt", HEADER + "97,4,6,415\n"),
                        file("north-2019.txt", HEADER + "97,1,7,419\n97,2,7,419\n")))
                .read();
        assertThat(today(records)).containsExactly("97 / 1: 7", "97 / 2: 7", "97 / 4: 6");
        assertThat(records.account().warnings()).anyMatch(w -> w.contains("1 of the 1") && w.contains("south-2015"));
    }

    @ParameterizedTest
    @CsvSource({
        "aa07-downloaded-2024.txt, AA17.txt",
        "old-2024.txt, new-2024.txt",
        "b.txt, a-2001.txt",
        "AA24_2007.txt, AA17.txt"
    })
    void theDatesOverruleAYearInTheName(String earlier, String later) throws IOException {
        Inspections records = Inspections.fhwa(List.of(
                        file(later, HEADER + "97,1,7,416\n"), file(earlier, HEADER + "97,1,8,406\n97,2,8,406\n")))
                .read();
        assertThat(today(records)).containsExactly("97 / 1: 7");
    }

    @Test
    void aLaterFileCorrectsTheRatingOfAnInspection() throws IOException {
        Inspections records = Inspections.fhwa(List.of(
                        file("AA16.txt", HEADER + "97,1,7,415\n97,2,5,415\n"),
                        file("AA15.txt", HEADER + "97,1,4,415\n97,2,6,415\n")))
                .read();
        assertThat(today(records)).containsExactly("97 / 1: 7", "97 / 2: 5");
        assertThat(records.account().count(Outcome.CONFLICT)).isEqualTo(2);
    }

    @Test
    void anInventoryHoldsTheAssetsThatTheLatestFileSelects() throws IOException {
        Inspections records = Inspections.fhwa(List.of(
                        file("AA15.txt", HEADER + "97,1,4,415\n97,2,4,415\n97,3,4,415\n97,4,8,415\n"),
                        file("AA19.txt", HEADER + "97,1,8,419\n97,2,8,419\n97,4,4,419\n")))
                .where("condition", "poor")
                .read();
        assertThat(today(records)).containsExactly("97 / 4: 4");
        assertThat(records.account().warnings()).anyMatch(w -> w.contains("asked for count as retired: 2."));
    }

    @Test
    void oneFileOfSeveralYearsRetiresAComponentAndWarnsOfALaterRowLeftOut() throws IOException {
        InspectionReader reader = Inspections.fhwa(List.of(
                file("all.csv", HEADER + "97,1,4,415\n97,2,4,415\n97,3,4,415\n97,1,N,417\n97,2,8,417\n97,3,4,417\n")));
        assertThat(today(reader.components("deck").read())).containsExactly("97 / 2: 8", "97 / 3: 4");
        assertThat(reader.where("deck", "4").read().inventory().warnings())
                .anyMatch(w -> w.contains("2, such as '97 / 1', '97 / 2'. An inventory still holds them"));
    }

    @ParameterizedTest
    @CsvSource({"417", "415", "414"})
    void aLaterFileRetiresAStatesOnlyDeckUnderAnyDate(String date) throws IOException {
        String wider = HEADER.strip() + ",CULVERT_COND_062\n";
        InspectionReader reader = Inspections.fhwa(List.of(
                file("US15.txt", wider + "97,1,4,415,N\n98,1,8,415,N\n"),
                file("US17.txt", wider + "97,1,N," + date + ",9\n98,1,7,417,N\n")));
        assertThat(today(reader.components("deck").read())).containsExactly("98 / 1: 7");
        assertThat(today(reader.read().component("deck"))).containsExactly("98 / 1: 7");
    }

    @Test
    void anOwnersTableContinuesTheBridgesOfFederalFiles() throws IOException {
        Path first = file("AA15.txt", HEADER + "97,1,8,415\n97,2,8,415\n97,3,5,415\n");
        Path second = file("AA17.txt", HEADER + "97,1,7,417\n97,2,8,417\n");
        Path own = file("own.csv", OWN + "97 / 001,6,2019-04\n03,4,2019-04\n4,9,2019-04\n");
        for (List<Path> files : List.of(List.of(first, second, own), List.of(own, second, first))) {
            Inspections records = decks(files).read();
            assertThat(today(records)).containsExactly("4: 9", "97 / 1: 6", "97 / 2: 8", "97 / 3: 4");
            assertThat(records.pairs()).isEqualTo(4);
            assertThat(records.account().warnings()).noneMatch(w -> w.contains("letter case"));
        }
    }

    @Test
    void anOwnersTableThatGivesTheStateIsMatchedByIt() throws IOException {
        String header = "STATE_CODE_001,STRUCTURE_NUMBER_008,year,paint";
        Inspections records = Inspections.files(List.of(
                        file("US15.txt", header + ",DECK_COND_058\n97,1,2015,8,8\n97,2,2015,8,8\n98,2,2015,8,8\n"),
                        file("own.csv", header + "\n98,1,2019,7\n98,2,2019,7\n")))
                .asset("STRUCTURE_NUMBER_008")
                .time("year")
                .state("paint", ConditionScale.bestFirst("8", "7"))
                .read();
        assertThat(today(records)).containsExactly("1: 7", "97 / 1: 8", "97 / 2: 8", "98 / 2: 7");
    }

    @ParameterizedTest
    @CsvSource({"2016, 2", "2019, 3"})
    void anOwnersYearlyFileKeepsABridgeOnlyIfItIsLater(int year, int kept) throws IOException {
        InspectionReader reader = Inspections.files(List.of(
                        file("AA15.txt", HEADER + "97,1,8,415\n97,2,8,415\n97,3,5,415\n"),
                        file("AA17.txt", HEADER + "97,1,7,417\n97,2,8,417\n"),
                        file("own-" + year + ".csv", "STRUCTURE_NUMBER_008,DECK_COND_058\n3,4\n")))
                .asset("STRUCTURE_NUMBER_008");
        assertThat(today(reader.components("DECK_COND_058").read())).hasSize(kept);
    }

    @Test
    void aLaterFileWithdrawsAnNAndOnlyRowsLeftOutAreCountedAsSuch() throws IOException {
        String wider = HEADER.strip() + ",OWNER_022\n";
        Inspections records = Inspections.fhwa(List.of(
                        file("AA14.txt", wider + "97,1,5,,2\n"),
                        file("AA15.txt", wider + "97,1,5,415,1\n97,2,5,415,1\n97,3,5,415,1\n97,4,N,415,1\n"),
                        file("AA16.txt", wider + "97,1,N,416,1\n97,2,N,416,1\n97,3,5,416,2\n97,4,N,416,2\n"),
                        file("AA17.txt", wider + "97,1,5,415,1\n97,2,N,417,1\n97,3,5,417,2\n97,4,N,417,2\n")))
                .components("deck")
                .where("OWNER_022", "1")
                .read();
        assertThat(today(records)).containsExactly("97 / 1: 5");
        assertThat(records.account().warnings())
                .anyMatch(w -> w.contains("asked for count as retired: 1."))
                .noneMatch(w -> w.contains("still holds them"));
    }

    @Test
    void anOwnersIdThatTwoStatesShareIsRefused() throws IOException {
        InspectionReader reader = decks(
                List.of(file("US15.txt", HEADER + "97,1,8,415\n98,1,8,415\n"), file("own.csv", OWN + "1,6,2019-04\n")));
        assertThatThrownBy(reader::read).hasMessageContainingAll("'97 / 1', '98 / 1'", "state's code");
    }

    private static InspectionReader decks(List<Path> files) {
        return Inspections.files(files)
                .asset("STRUCTURE_NUMBER_008")
                .time("DATE_OF_INSPECT_090")
                .state("DECK_COND_058", ConditionScale.bestFirst("9", "8", "7", "6", "5", "4"));
    }

    @Test
    void aColumnThatAYearLacksIsBlankAndRetiresNoComponent() throws IOException {
        String wider = HEADER.strip() + ",SUPERSTRUCTURE_COND_059,OWNER_022\n";
        InspectionReader reader = Inspections.fhwa(List.of(
                file("AA15.txt", wider + "97,1,8,415,4,1\n97,2,8,415,4,1\n"),
                file("AA17.txt", wider + "97,1,8,417,4,1\n97,2,8,417,N,1\n"),
                file("AA19.txt", HEADER + "97,1,7,419\n97,2,7,419\n")));
        Inspections records = reader.read();
        assertThat(today(records)).containsExactly("97 / 1: 4", "97 / 2: 7");
        assertThat(today(records.component("superstructure"))).containsExactly("97 / 1: 4");
        assertThat(records.account().warnings())
                .anyMatch(w -> w.contains("'superstructure' is missing from") && w.contains("AA19"));
        assertThat(reader.where("OWNER_022", "1").read().ratings()).isEqualTo(4);
        assertThatThrownBy(reader.where("nhs", "1")::read)
                .hasMessageContaining("no column 'nhs', nor has any other file");
    }

    @Test
    void aFileWithNoSelectedRowStillHasItsYear() throws IOException {
        Inspections records = Inspections.fhwa(List.of(
                        file("old-2024.txt", HEADER + "97,1,8,406\n97,2,8,406\n"),
                        file("middle.txt", HEADER + "97,1,4,410\n97,2,8,410\n"),
                        file("new.txt", HEADER + "97,1,8,416\n97,2,8,416\n")))
                .where("condition", "poor")
                .read();
        assertThat(records.assets()).extracting(Asset::retired).containsExactly(true);
        assertThat(today(records.until(2012))).containsExactly("97 / 1: 4");
    }

    @Test
    void aLaterFileMayRetireAComponentUnderTheSameDate() throws IOException {
        String wider = HEADER.strip() + ",CULVERT_COND_062\n";
        Inspections records = Inspections.fhwa(List.of(
                        file("AA15.txt", wider + "97,1,4,415,N\n97,2,8,415,N\n"),
                        file("AA16.txt", wider + "97,1,N,415,9\n97,2,8,415,N\n")))
                .read();
        assertThat(today(records)).containsExactly("97 / 1: 9", "97 / 2: 8");
        assertThat(today(records.component("deck"))).containsExactly("97 / 2: 8");
    }

    @ParameterizedTest
    @CsvSource({"AA16_20170801.txt, AA17_20170801.txt", "AA16.txt, AA17_2024.txt", "AA15_2017.txt, AA16.txt"})
    void fhwasOwnYearBeatsThatOfADownload(String earlier, String later) throws IOException {
        assertThat(today(successive(earlier, later))).containsExactly("97 / 1: 7");
    }

    @Test
    void twoFilesThatCannotBeToldApartAreNamed() throws IOException {
        assertThat(successive("a-2017.txt", "b-2017.txt").account().warnings())
                .anyMatch(w -> w.contains("b-2017.txt' repeats the assets"));
    }

    private Inspections successive(String earlier, String later) throws IOException {
        return Inspections.fhwa(List.of(
                        file(earlier, HEADER + "97,1,8,415\n97,2,4,415\n"), file(later, HEADER + "97,1,7,416\n")))
                .read();
    }
}
