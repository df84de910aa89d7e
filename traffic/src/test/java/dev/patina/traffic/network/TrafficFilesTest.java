package dev.patina.traffic.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.testing.SharedData;
import dev.patina.traffic.assignment.Assignment;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficFilesTest {
    private static final String NET = """
            <NUMBER OF ZONES> 2
            <NUMBER OF NODES> 3
            <FIRST THRU NODE> 3
            <NUMBER OF LINKS> 3
            <END OF METADATA>
            ~ a comment
            1 3 100 2.5 3 0.15 4 0 7 1 ;
            3 2 100 1 1 0.15 4 0 0 1;
            3 2 0 0 inf 0.15 4
            """;
    private static final String TRIPS = """
            <NUMBER OF ZONES> 2
            <TOTAL OD FLOW> 30.5
            <END OF METADATA>
            Origin 1
            1:0.5; 2 : 20;
            Origin 2 ~ a comment
            1 : 10
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return file(text, StandardCharsets.UTF_8);
    }

    private Path file(String text, Charset charset) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".txt"), text, charset);
    }

    @Test
    void aTntpFileIsReadHoweverItIsSaved() throws IOException {
        RoadNetwork network = Tntp.readNetwork(file(NET));
        assertThat(network.links()).extracting(Link::name).containsExactly("1-3", "3-2", "3-2 #2");
        assertThat(network.link("1-3").toll()).isEqualTo(7);
        assertThat(Tntp.readNetwork(file(NET), 2, 60).link("1-3").freeFlowMinutes())
                .isEqualTo(180);
        assertThat(Tntp.readNetwork(file(NET.replace("\n", "\r\n").replace('.', ','), StandardCharsets.UTF_16)))
                .isEqualTo(network);
        assertThat(Tntp.readTrips(file(TRIPS.replace('\n', '\r'))).between("2", "1"))
                .isEqualTo(10);
    }

    @Test
    void nodesMayKeepTheNumbersOfAnotherSystemOrLeaveSomeUnused() throws IOException {
        String sparse = "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n75674 75778 9 1 1 0.15 4;";
        assertThat(Tntp.readNetwork(file(sparse)).nodes()).containsExactly("75674", "75778");
        assertThat(Tntp.readNetwork(file(NET.replace("NODES> 3", "NODES> 5"))).nodes())
                .hasSize(3);
    }

    @Test
    void aFileThatDisagreesWithItsHeaderIsRefusedByLine() {
        assertThatThrownBy(() -> Tntp.readNetwork(file(NET.replace("LINKS> 3", "LINKS> 4"))))
                .hasMessageContainingAll("line 4", "<NUMBER OF LINKS> 4", "has 3");
        assertThatThrownBy(() -> Tntp.readNetwork(file(NET.replace("3 2 100", "3 9 100"))))
                .hasMessageContainingAll("line 8", "node 9 is unknown");
        assertThatThrownBy(() -> Tntp.readNetwork(file(NET.replace("2.5", "x"))))
                .hasMessageContainingAll("line 7", "length must be a number");
        assertThatThrownBy(() -> Tntp.readNetwork(file(NET.replace("1 3 100", "1 3 1,200"))))
                .hasMessageContaining("decimals or thousands");
        assertThatThrownBy(() -> Tntp.readNetwork(file(TRIPS))).hasMessageContaining("right kind of TNTP file");
        assertThatThrownBy(() -> Tntp.readTrips(file(TRIPS.replace("30.5", "40"))))
                .hasMessageContainingAll("line 2", "has 30.5");
        assertThatThrownBy(() -> Tntp.readTrips(file(TRIPS.replace(": 20", ": -20"))))
                .hasMessageContainingAll("line 5", "from 1 to 2 must be 0 or more");
        assertThatThrownBy(() -> Tntp.readTrips(file(TRIPS.replace("2 : 20", "7 : 20"))))
                .hasMessageContainingAll("line 5", "zone 7 is unknown");
        assertThatThrownBy(() -> Tntp.readTrips(folder.resolve("absent"))).hasMessageContaining("does not exist");
    }

    @Test
    void whatIsWrittenReadsBackEqualPlainOrGzipped() throws IOException {
        RoadNetwork network = Tntp.readNetwork(SharedData.file("tntp/Anaheim_net.tntp"));
        Trips trips = Tntp.readTrips(SharedData.file("tntp/Anaheim_trips.tntp"));
        LinkFlows flows = Tntp.readFlows(SharedData.file("tntp/Anaheim_flow.tntp"), network);
        for (String name : new String[] {"out.tntp", "out.tntp.gz"}) {
            Path out = folder.resolve(name);
            Tntp.write(network, out);
            assertThat(Tntp.readNetwork(out)).isEqualTo(network);
            Tntp.write(trips, out);
            assertThat(Tntp.readTrips(out)).isEqualTo(trips);
            Tntp.write(flows, out);
            assertThat(Tntp.readFlows(out, network).table()).isEqualTo(flows.table());
            assertThat(Files.readAllBytes(out)[0] == 0x1f).isEqualTo(name.endsWith(".gz"));
        }
    }

    @Test
    void namedNodesAreNumberedForWritingWithCentroidsFirst() throws IOException {
        var roads = RoadNetwork.builder().nodes("junction").centroids("home", "work");
        roads.link("home", "junction").lengthKm(2);
        roads.link("junction", "work").lengthKm(3);
        RoadNetwork network = roads.build();
        Trips trips = Trips.builder().add("home", "work", 10).build();
        assertThatThrownBy(() -> Tntp.write(network, folder.resolve("net"))).hasMessageContaining("Tntp.numbered");
        Tntp.write(Tntp.numbered(network), folder.resolve("net"));
        Tntp.write(Tntp.numbered(trips, network), folder.resolve("trips"));
        RoadNetwork read =
                Tntp.readNodes(file("Node X Y ;\n1 0 0 ;\n2 5 -1 ;\n3 2 0 ;"), Tntp.readNetwork(folder.resolve("net")));
        var result =
                Assignment.of(read, Tntp.readTrips(folder.resolve("trips"))).solve();
        assertThat(result.flow("3-2")).isEqualTo(10);
        assertThat(result.flows().map().toSvg()).contains("1-3: 10 vehicles");
    }

    @Test
    void aSpreadsheetsCsvGivesTheSameNetworkAsAPlainOne() throws IOException {
        RoadNetwork plain = TrafficCsv.of(file("""
                        from,to,length_km,lanes,capacity,two_way,segment_type
                        Évora,Beja,78.5,2,4200,yes,highway
                        Beja,Faro,140,,,no,
                        """)).readNetwork();
        assertThat(plain.link("Beja-Évora").capacity()).isEqualTo(4200);
        assertThat(plain.link("Beja-Évora").type()).isEqualTo(SegmentType.HIGHWAY);
        Path typed = file("""
                Road inventory;;
                Notes;From Node;TO;Extensão;Lanes;Capacity (veh/h);Two way;Segment type
                x; Évora ;Beja;78,5;2;4.200;TRUE;Highway
                ;;;
                ;Beja;Faro;140;NA;-;0;
                """, Charset.forName("windows-1252"));
        assertThat(TrafficCsv.of(typed).column("lengthKm", "extensão").readNetwork())
                .isEqualTo(plain);
        assertThatThrownBy(() -> TrafficCsv.of(typed).readNetwork()).hasMessageContaining("no column for 'lengthKm'");
    }

    @Test
    void badRowsOfACsvAreNamedTogetherByLine() throws IOException {
        assertThat(TrafficCsv.of(file("Origin\tDestination\tDemand\na\tb\t5\na\tb\t1 200\n"))
                        .readTrips()
                        .between("a", "b"))
                .isEqualTo(1205);
        assertThatThrownBy(() -> TrafficCsv.of(file("from,to,trips\na,b,-5\na,,3\nb,a,many\na,a,-\nb,c,\n"))
                        .readTrips())
                .hasMessageContainingAll(
                        "line 2: 'trips' must be 0 or more",
                        "line 3: 'to' is empty",
                        "line 4",
                        "'many'",
                        "4 mistakes",
                        "line 6: 'trips' is empty");
        assertThatThrownBy(
                        () -> TrafficCsv.of(file("from,to,trips\na,b,1,200\n")).readTrips())
                .hasMessageContainingAll("line 2", "more fields");
        assertThatThrownBy(
                        () -> TrafficCsv.of(file("from,to,km\na,b,1\na,b,2\n")).readNetwork())
                .hasMessageContainingAll("line 3", "also on line 2");
    }
}
