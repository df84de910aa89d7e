package dev.patina.traffic.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class RoadNetworkTest {
    private final RoadNetworkBuilder roads = RoadNetwork.builder().nodes("a", "b", "c");

    private RoadNetworkBuilder triangle() {
        roads.link("a", "b").lengthKm(4).lanes(2).capacityPerLane(1800).twoWay();
        roads.link("b", "c").lengthKm(4).twoWay();
        roads.link("a", "c").lengthKm(5).speedKmh(100).twoWay();
        return roads.bridge("viaduct", 0.5, "a-c", "c-a");
    }

    @Test
    void anEditedCopyFollowsItsLanesAndLengthAsTheOriginalWould() {
        var original = RoadNetwork.builder().nodes("a", "b");
        original.link("by lane", "a", "b").lengthKm(1).speedKmh(60).capacityPerLane(1000);
        original.link("whole", "a", "b").lengthKm(1).freeFlowMinutes(1).capacity(1000);
        original.link("default", "a", "b").lengthKm(1);
        var copy = original.build().toBuilder();
        var numbered = Tntp.numbered(original.build()).toBuilder();
        numbered.edit("by lane").lanes(3);
        assertThat(numbered.build().link("by lane").capacity()).isEqualTo(3000);
        for (String link : new String[] {"by lane", "whole", "default"}) {
            original.edit(link).lanes(3).lengthKm(2).type(SegmentType.OFF_RAMP);
            copy.edit(link).lanes(3).lengthKm(2).type(SegmentType.OFF_RAMP);
        }
        assertThat(copy.build()).isEqualTo(original.build());
        assertThat(copy.build().link("by lane").capacity()).isEqualTo(3000);
        assertThat(copy.build().link("whole").capacity()).isEqualTo(1000);
    }

    @Test
    void aRouteIsThePinnedOneOrElseTheQuickestThatIsOpen() {
        RoadNetwork network = triangle().pin("c", "a", "c-b", "b-a").build();
        assertThat(network.link("b-a").capacity()).isEqualTo(3600);
        assertThat(network.link("c-a").freeFlowMinutes()).isEqualTo(3);
        assertThat(names(network, "a", "c")).containsExactly("a-c");
        assertThat(names(network, "a", "c", Disruption.on("viaduct").speedKmh(20)))
                .containsExactly("a-b", "b-c");
        assertThat(names(network, "c", "a")).containsExactly("c-b", "b-a");
        assertThat(names(network, "c", "a", Disruption.close("b-a"))).containsExactly("c-a");
        assertThat(network.route("a", "c", Disruption.close("viaduct", "a-b"))).isEmpty();
    }

    private static List<String> names(RoadNetwork network, String from, String to, Disruption... disruptions) {
        return network.route(from, to, disruptions).orElseThrow().stream()
                .map(Link::name)
                .toList();
    }

    @Test
    void aNetworkSurvivesItsBuilderAndSerialisation() throws Exception {
        RoadNetwork network = triangle()
                .node("a", 1, 2)
                .centroids("c")
                .pin("c", "a", "c-b", "b-a")
                .build();
        assertThat(network.toBuilder().build()).isEqualTo(network);
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(network);
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(network);
    }

    @Test
    void everyMistakeIsNamedAtOnce() {
        triangle().link("a", "x").lanes(0);
        roads.link("a", "b").lengthKm(-1);
        roads.bridge("long", 9, "b-c")
                .pin("a", "c", "a-b", "a-c")
                .pin("c", "a", "c-b")
                .pin("b", "a", "nowhere");
        assertThatThrownBy(roads::build)
                .hasMessageContainingAll(
                        "unknown node 'x'",
                        "'a-x' has no length",
                        "lanes of link 'a-x'",
                        "Two links are named 'a-b'",
                        "length of link 'a-b'",
                        "within the 4 km of link 'b-c'",
                        "from 'a' to 'c' is not connected: it is at 'b'",
                        "from 'c' to 'a' is not connected: it ends at 'b'",
                        "unknown link 'nowhere'");
    }

    @Test
    void badTripsAndDisruptionsAreRefused() {
        assertThatThrownBy(() -> Trips.builder()
                        .add("a", "b", -5)
                        .add("b", "a", Double.NaN)
                        .build())
                .hasMessageContainingAll("from 'a' to 'b'", "-5", "from 'b' to 'a'");
        assertThatThrownBy(() -> Trips.of(List.of("a", "b"), new double[2][3])).hasMessageContaining("2 rows of 2");
        assertThatThrownBy(() -> Trips.builder().build().profile(0, 0)).hasMessageContaining("sum of the hourly");
        assertThatThrownBy(() -> Disruption.close("a").during(22, 6)).hasMessageContaining("Across midnight");
        assertThatThrownBy(() -> Disruption.on("a").capacityFactor(30)).hasMessageContaining("from 0 to 1");
    }

    @Test
    void aMapIsWellFormedWhateverTheNamesAndNeedsCoordinates() throws Exception {
        String hostile = "<script>&\"%s";
        roads.link(hostile, "a", hostile).lengthKm(1);
        roads.nodes(hostile);
        assertThatThrownBy(() -> LinkFlows.of(roads.build(), new double[1], new double[1])
                        .map())
                .hasMessageContaining("coordinates");
        roads.node("a", 0, 0).node(hostile, 1, 0);
        TrafficPicture map =
                LinkFlows.of(roads.build(), new double[] {7}, new double[1]).map();
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(map.toSvg().getBytes(StandardCharsets.UTF_8)));
        assertThat(svg.getElementsByTagName("line").item(0).getTextContent()).isEqualTo(hostile + ": 7 vehicles");
        assertThat(map.toHtml()).doesNotContain("<script");
    }
}
