package dev.patina.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Limits;
import dev.patina.calibration.records.Inspections;
import dev.patina.traffic.network.Link;
import dev.patina.traffic.network.RoadNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that have been through a spreadsheet, a data frame or an editor. */
class SpellingsTest {
    @TempDir
    Path folder;

    private Object read(Format format, byte[] content) throws IOException {
        return format.read(Files.write(folder.resolve("file"), content), Limits.standard());
    }

    private Object read(Format format, String text) throws IOException {
        return read(format, text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"25.0,101.0,1.0,x,8,1105.0", "25,101,1,x,8,\"1,105\"", "25,101,1,x,8,1 105"})
    void fhwaCodesMayHaveBeenSavedAsNumbers(String row) throws IOException {
        var records =
                (Inspections) read(Format.FHWA, Format.FHWA.sample().replace("25,101,1,'MILL BROOK',8,1105", row));
        assertThat(records.assets()).map(asset -> asset.id()).containsExactly("25 / 101", "25 / 202");
        assertThat(records.assets().get(0).time(1)).isBetween(2005 + 9.9 / 12, 2005 + 11.0 / 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1980;39301800", "1.980;39.301.800", "1,980;39,301,800", "1 980;39 301 800"})
    void fhwaYearsAndCoordinatesMayHaveGroupedDigits(String cells) throws IOException {
        String header =
                "STATE_CODE_001;STRUCTURE_NUMBER_008;DECK_COND_058;DATE_OF_INSPECT_090;YEAR_BUILT_027;LAT_016\n";
        Path file = Files.writeString(folder.resolve("file"), header + "97;1;7;419;" + cells);
        var bridge = Inspections.csv(file).read().assets().get(0);
        assertThat(new double[] {bridge.number("yearBuilt"), bridge.number("latitude")})
                .containsExactly(1980, 39.505);
    }

    @ParameterizedTest
    @ValueSource(strings = {"6", "999999999", "2147483647", "-1", "9<!-- -->9"})
    void aCellThatRefersToALostTextIsRefused(String number) throws IOException {
        String listing = Format.XLSX.sample().replaceFirst("<v>5</v>", "<v>" + number + "</v>");
        byte[] workbook = Archives.zip(listing.getBytes(UTF_8));
        assertThatThrownBy(() -> read(Format.XLSX, workbook)).hasMessageContainingAll("row 2", "does not hold");
    }

    @Test
    void aNodeSavedAsADecimalIsTheSameNode() throws IOException {
        var roads = (RoadNetwork) read(Format.CSV_LINKS, "from,to,km\n1,2.0,4.0\n2,1.0,4\n");
        assertThat(roads.links()).map(Link::name).containsExactly("1-2", "2-1");
    }

    @Test
    void aRowOfTotalsIsNotALink() {
        assertThatThrownBy(() -> read(Format.CSV_LINKS, "link,from,to,km\na,1,2,4\nb,2,3,5\nTotal,3,5,9\n"))
                .hasMessageContainingAll("line 4", "totals");
    }

    @Test
    void coordinatesOfAnotherNetworkAreRefused() {
        assertThatThrownBy(() -> read(Format.CSV_NODES, "node,x,y\nA,0,0\n")).hasMessageContaining("places none");
        assertThatThrownBy(() -> read(Format.TNTP_NODES, "")).hasMessageContaining("places none");
    }

    @Test
    void aFitMayBeSavedAgainInUtf16OrPacked() throws IOException {
        String json = Format.FIT.sample();
        assertThat(read(Format.FIT, Archives.gzip(json.getBytes(UTF_16)))).isEqualTo(read(Format.FIT, json));
    }
}
