package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.records.Account.Outcome;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.RatedAsset;
import dev.patina.testing.SharedData;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** FHWA's formats, written out from their published layouts. The bridges of the states 97 and 98 are made up. */
class FhwaTest {
    private static final String HEADER = "STATE_CODE_001,STRUCTURE_NUMBER_008,DECK_COND_058,DATE_OF_INSPECT_090\n";
    private static final String SNBI = """
            [{"BL01": 97, "BID01": "0042", "BW01": 1968, "BL05": 39.5, "BL06": -76.25, "BG02": 100, "BG05": 50,
              "BC01": "6", "BC02": "4", "BC03": "7", "BC04": "N", "Undeclared": {"a": [1]},
              "Features": [{"BF02": "B", "BH09": 90000, "BH03": "N"}, {"BF02": "C", "BH09": 1200, "BH03": "Y", "BH17": 10}],
              "Inspections": [{"BIE01": "3", "BIE02": "20251101"}, {"BIE01": "2", "BIE02": "20250415"}],
              "Elements": [{"BE01": "12", "BE03": 5000, "BCS01": 1000, "BCS02": 4000, "BCS03": 0, "BCS04": 0}],
              "Works": [{"BW02": 2001, "BW03": "DK1|SP3"}, {"BW02": 2010, "BW03": "SB3"}]}]
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> attributes(Asset bridge) {
        return Stream.of(
                        "area",
                        "nhs",
                        "traffic",
                        "detourKm",
                        "yearBuilt",
                        "yearRebuilt",
                        "latitude",
                        "longitude",
                        "condition")
                .map(name -> bridge.attribute(name).orElse(""))
                .toList();
    }

    /** 5,000 square feet are 464.52 square metres, and 10 miles are 16.1 km. */
    @Test
    void snbiGivesTheWholeBridgeInMetres() throws IOException {
        Path file = file("97-2026.json", SNBI);
        Inspections records = Inspections.csv(file).read();
        Asset bridge = records.assets().get(0);
        assertThat(bridge.id()).isEqualTo("97 / 42");
        assertThat(bridge.time(0)).isCloseTo(2025.25, within(0.01));
        assertThat(records.scale().state(bridge.state(0))).isEqualTo("4");
        assertThat(records.components()).containsOnlyKeys("deck", "superstructure", "substructure");
        assertThat(attributes(bridge))
                .containsExactly("464.52", "1", "1200", "16.1", "1968", "2001", "39.5", "-76.25", "poor");
        Inspections elements =
                Inspections.csv(file).quantities("CS1", "CS2", "CS3", "CS4").read();
        assertThat(elements.assets().get(0).quantities(0)).containsExactly(1000, 4000, 0, 0);
    }

    @Test
    void recordsAreFederalByTheirFormatAndNotByTheirScale() throws IOException {
        Inspections records = Inspections.csv(file("97-2026.json", SNBI)).read();
        assertThat(records.federal()).isTrue();
        assertThat(records.component("deck").where(bridge -> true).federal()).isTrue();
        Inspections own = Inspections.csv(file("own.csv", "id,year,deck\na,2020,7\n"))
                .asset("id")
                .time("year")
                .state("deck", records.scale())
                .read();
        assertThat(own.federal()).isFalse();
    }

    @Test
    void formatsMixInOneArchiveAndACarriedRatingCountsOnce() throws IOException {
        Path zip = Files.write(
                folder.resolve("all.zip"),
                Zips.of(Map.of(
                        "2019/XX19.txt",
                        fixedWidth(Map.of(1, "973", 4, "000000000000042", 19, "1", 259, "8", 287, "0419")),
                        "XX24.txt",
                        HEADER + "97,'   42',7,423\n",
                        "XX25.txt",
                        HEADER + "97,42,6,425\n",
                        "XX26.json",
                        SNBI,
                        "readme.txt",
                        "Made up.")));
        Inspections decks = Inspections.csv(zip).read().component("deck");
        assertThat(decks.assets()).hasSize(1);
        assertThat(decks.pairs()).isEqualTo(2);
        assertThat(decks.account().count(Outcome.DUPLICATE)).isOne();
        assertThat(decks.account().warnings()).anyMatch(w -> w.contains("'readme.txt'"));
    }

    /** The positions are those of the Coding Guide's appendix E. */
    @Test
    void marylandInFixedWidthIsMarylandDelimited() throws IOException {
        Path delimited = SharedData.file("nbi-maryland/MD17.txt.gz");
        var lines = new StringBuilder();
        try (var in = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(delimited)), StandardCharsets.ISO_8859_1))) {
            List<String> names = List.of(in.readLine().split(","));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] cells = line.split(",", -1);
                var record = new StringBuilder(" ".repeat(445));
                for (String item :
                        ("STATE_CODE_001 1 2,STRUCTURE_NUMBER_008 4 18,RECORD_TYPE_005A 19 19,LAT_016 130 137,"
                                        + "LONG_017 138 146,DETOUR_KILOS_019 147 149,YEAR_BUILT_027 157 160,ADT_029 165 170,"
                                        + "APPR_WIDTH_MT_032 176 179,STRUCTURE_LEN_MT_049 223 228,DECK_WIDTH_MT_052 239 242,"
                                        + "DECK_COND_058 259 259,SUPERSTRUCTURE_COND_059 260 260,SUBSTRUCTURE_COND_060 261 261,"
                                        + "CULVERT_COND_062 263 263,DATE_OF_INSPECT_090 287 290,HIGHWAY_SYSTEM_104 360 360,"
                                        + "YEAR_RECONSTRUCTED_106 362 365")
                                .split(",")) {
                    String[] words = item.split(" ");
                    String cell = cells[names.indexOf(words[0])].strip();
                    cell = words[0].contains("_MT_") ? "" + Math.round(10 * Double.parseDouble(cell)) : cell;
                    int from = Integer.parseInt(words[1]) - 1;
                    int to = Integer.parseInt(words[2]);
                    record.replace(from, to, "0".repeat(to - from - cell.length()) + cell);
                }
                lines.append(record).append("\r\n");
            }
        }
        assertThat(described(file("MD17.txt", lines.toString()))).hasSize(5_335).isEqualTo(described(delimited));
    }

    private static List<String> described(Path file) {
        List<String> bridges = new ArrayList<>();
        Inspections.csv(file)
                .read()
                .assets()
                .forEach(b -> bridges.add(b.id() + b.time(0) + b.state(0) + attributes(b)));
        return bridges;
    }

    private static String fixedWidth(Map<Integer, String> items) {
        var line = new StringBuilder(" ".repeat(432));
        items.forEach((first, text) -> line.replace(first - 1, first - 1 + text.length(), text));
        return line + "\n";
    }

    @Test
    void coordinatesAreDegreesMinutesAndSecondsWest() throws IOException {
        String line = fixedWidth(Map.of(1, "973", 4, "7", 19, "1", 130, "39301800076150000", 263, "7", 287, "0419"));
        Asset culvert = Inspections.csv(file("XX19.txt", line)).read().assets().get(0);
        assertThat(culvert.number("latitude")).isEqualTo(39.505);
        assertThat(culvert.number("longitude")).isEqualTo(-76.25);
    }

    @Test
    void elementsTakeTheirYearsFromTheNamesOfTheFiles() throws IOException {
        String xml = "<FHWAElement><FHWAED><STATE>97</STATE><STRUCNUM>01</STRUCNUM><EN>12</EN><TOTALQTY>10</TOTALQTY>"
                + "<CS1>%d</CS1><CS2>%d</CS2><CS3>0</CS3><CS4>0</CS4></FHWAED><FHWAED><STATE>97</STATE>"
                + "<STRUCNUM>01</STRUCNUM><EN>510</EN><EPN>12</EPN><CS1>9</CS1></FHWAED></FHWAElement>";
        Path first = file("XX97_2020.xml", xml.formatted(10, 0));
        InspectionReader reader = Inspections.fhwa(List.of(first, file("2022XX_ElementData.xml", xml.formatted(4, 6))));
        assertThat(reader.read().account().warnings()).anyMatch(w -> w.contains("mix the elements '12', '510'"));
        assertThat(reader.where("EN", "12").read().histories()).hasToString("[97 / 1 / 12 [2020: CS1, 2022: CS2]]");
        assertThatThrownBy(Inspections.fhwa(List.of(first, file("later.xml", xml.formatted(4, 6))))::read)
                .hasMessageContainingAll("later.xml", "year in its name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u00d1", "\u00d1 "})
    void aLetterOfTwoBytesMayTakeOnePositionOrTwo(String letter) throws IOException {
        String line = fixedWidth(Map.of(1, "973", 4, "7", 19, "1", 259, "876", 287, "0419"));
        Path file = file("XX19.txt", line.substring(0, 40) + letter.strip() + line.substring(40 + letter.length()));
        assertThat(Inspections.csv(file).read().component("deck").inventory().assets())
                .extracting(RatedAsset::rating)
                .containsExactly("8");
    }

    @Test
    void anOwnersTableMayUseFhwasNames() throws IOException {
        Path wide = file("wide.csv", "STATE_CODE_001,STRUCTURE_NUMBER_008,2010,2012,2014\n97,1,8,7\n");
        var scale = ConditionScale.bestFirst("8", "7");
        assertThat(Inspections.csv(wide)
                        .asset("STRUCTURE_NUMBER_008")
                        .wide(scale)
                        .read()
                        .histories())
                .hasToString("[1 [2010: 8, 2012: 7]]");
        assertThat(Inspections.csv(file("years.csv", HEADER + "97,1,8,1998\n97,1,7,2010\n"))
                        .read()
                        .histories())
                .hasToString("[97 / 1 [1998: 8, 2010: 7]]");
    }

    @Test
    void fhwaNamesTheIdOfATableThatHasNoOtherItem() throws IOException {
        Path own = file("own.csv", "STATE_CODE_001,STRUCTURE_NUMBER_008,year,paint\n97,001,2010,8\n97,001,2012,7\n");
        Inspections records = Inspections.fhwa(List.of(own))
                .time("year")
                .state("paint", ConditionScale.bestFirst("8", "7"))
                .read();
        assertThat(records.histories()).hasToString("[97 / 001 [2010: 8, 2012: 7]]");
    }

    @Test
    void anExtractMayHaveATitleShortRowsBlankStatesAndRecordTypesInWords() throws IOException {
        String text = "{\"exported\": 2020}\nSTATE_CODE_001,STRUCTURE_NUMBER_008,year,DECK_COND_058,RECORD_TYPE_005A\n"
                + "06,01,2010,8,Route On\n,1,2012,7\n";
        Inspections records = Inspections.csv(file("own.csv", text))
                .asset("STRUCTURE_NUMBER_008")
                .time("year")
                .state("DECK_COND_058", ConditionScale.bestFirst("8", "7"))
                .read();
        assertThat(records.histories()).hasToString("[6 / 1 [2010: 8, 2012: 7]]");
        assertThat(records.account().warnings()).anyMatch(w -> w.contains("fewer fields"));
    }

    @Test
    void aRepeatedColumnIsRefusedOnlyIfItIsNamed() throws IOException {
        String text = "STATE_CODE_001,STRUCTURE_NUMBER_008,DATE_OF_INSPECT_090,DECK_COND_058,ADT_029,ADT_029\n"
                + "97,1,410,8,500,600\n";
        InspectionReader reader = Inspections.fhwa(List.of(file("joined.csv", text)));
        assertThat(reader.read().assets().get(0).number("traffic")).isEqualTo(500);
        assertThat(reader.read().account().warnings()).anyMatch(w -> w.contains("'ADT_029' more than once"));
        assertThatThrownBy(reader.attributes("ADT_029")::read).hasMessageContaining("more than once");
    }

    @Test
    void anExtractKeepsItsIdsAndNamesANumberThatTwoStatesShare() throws IOException {
        Inspections records = Inspections.csv(
                        file("extract.csv", "State Name,Structure Number,year,r\nA,1,2010,8\n,1,2012,8\nB,1,2014,7\n"))
                .asset("Structure Number")
                .time("year")
                .state("r", ConditionScale.bestFirst("8", "7"))
                .read();
        assertThat(records.histories()).hasToString("[1 [2010: 8, 2012: 8, 2014: 7]]");
        assertThat(records.account().warnings()).singleElement().asString().contains("'A' and 'B'");
    }

    @Test
    void theFederalConditionIsARatingToo() throws IOException {
        Path file = file("XX19.txt", HEADER + "97,1,7,419\n97,2,6,419\n97,3,4,419\n");
        assertThat(Inspections.csv(file)
                        .components("condition")
                        .read()
                        .inventory()
                        .assets())
                .extracting(RatedAsset::rating)
                .containsExactly("good", "fair", "poor");
    }

    @Test
    void anArchivesMetadataIsSkippedUnlessItIsAll() throws IOException {
        String meta = "<?xml version='1.0'?><about/>";
        Path zip = Files.write(
                folder.resolve("a.zip"), Zips.of(Map.of("meta.xml", meta, "XX19.txt", HEADER + "97,1,7,419\n")));
        assertThat(Inspections.csv(zip).read().account().warnings()).anyMatch(w -> w.contains("'meta.xml'"));
        Files.write(zip, Zips.of(Map.of("meta.xml", meta)));
        assertThatThrownBy(Inspections.csv(zip)::read).hasMessageContaining("This is XML");
    }

    @Test
    void aFilesOwnRecordsShowHowLongOneIs() throws IOException {
        String line = fixedWidth(Map.of(1, "973", 4, "7", 19, "1", 259, "876", 287, "0419"))
                        .substring(0, 400) + "\n";
        Path file = file("XX19.txt", line + "9738" + line.substring(4, 40) + "\u00d1" + line.substring(42));
        assertThat(Inspections.csv(file).read().component("deck").inventory().assets())
                .extracting(RatedAsset::rating)
                .containsExactly("8", "8");
    }
}
