package dev.patina.examples.cases;

import static dev.patina.traffic.network.SegmentType.HIGHWAY;
import static dev.patina.traffic.network.SegmentType.MERGE;

import dev.patina.PatinaException;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.RoadNetworkBuilder;
import dev.patina.traffic.network.Trips;
import java.util.Arrays;
import java.util.List;

/**
 * The A1, A9 and A10 north of Lisbon. The sections and the trips are those of Ferreira (2018), chapters 7 and 8.
 *
 * <p>Links are named by their section, "1" to "18", and each carries a bridge, "bridge 1" to "bridge 18". The thesis does
 * not print the hourly profile, the bridges, the length of the ramps or any coordinates: those are illustrative.
 */
public final class Lisbon {
    private static final int SECTIONS = 18;
    private static final double BRIDGE_KM = 0.5;
    /** Taken out of sections 15 and 16, so that every route keeps its published length. */
    private static final double RAMP_KM = 0.25;

    private static final List<String> ZONES =
            List.of("Zambujal", "Alverca", "V.F. Xira", "PLLN", "Benavente", "Arruda", "Carregado");

    /** The percentage of a weekday's trips in each hour: two commuting peaks, set before any run and never adjusted. */
    private static final double[] WEEKDAY = {
        0.8, 0.5, 0.3, 0.3, 0.5, 1.2, 3.5, 7.0, 8.5, 6.5, 5.2, 5.0, 5.0, 5.2, 5.4, 5.8, 6.6, 8.0, 8.0, 6.0, 4.0, 2.9,
        2.2, 1.6
    };

    private Lisbon() {}

    /** The roads, with the routes that stay on the A1 although the other way round is shorter. */
    public static RoadNetwork network() {
        RoadNetworkBuilder roads = RoadNetwork.builder()
                .node("Zambujal", -6.2, 1.4)
                .node("Alverca", 0, 0)
                .node("V.F. Xira", 6, 5.5)
                .node("PLLN", 5.6, 9.2)
                .node("Benavente", 11.5, 10.5)
                .node("Arruda", 1.8, 9.8)
                .node("Carregado", 4.7, 12.2)
                .node("B", 5, 10.8);
        // Junction A has a node for each carriageway, so that its turns can be ramps.
        roads.node("A", -2.8, 1.8)
                .node("A west", -2.8, 1.8)
                .node("A north", -2.6, 2.2)
                .node("A south", -2.6, 2.2);
        section(roads, 1, "Zambujal", "A", 3.5);
        section(roads, 2, "A", "Alverca", 3.4);
        section(roads, 3, "Alverca", "V.F. Xira", 10.9);
        section(roads, 4, "V.F. Xira", "PLLN", 3.9);
        section(roads, 5, "PLLN", "B", 1.2);
        section(roads, 6, "B", "Carregado", 0.9);
        section(roads, 7, "Carregado", "B", 0.9);
        section(roads, 8, "B", "PLLN", 1.2);
        section(roads, 9, "PLLN", "V.F. Xira", 3.9);
        section(roads, 10, "V.F. Xira", "Alverca", 10.9);
        section(roads, 11, "Alverca", "A west", 3.4);
        section(roads, 12, "A west", "Zambujal", 3.5);
        section(roads, 13, "Benavente", "B", 6.9);
        section(roads, 14, "B", "Arruda", 3.0);
        section(roads, 15, "Arruda", "A south", 8.3 - RAMP_KM);
        section(roads, 16, "A north", "Arruda", 8.3 - RAMP_KM);
        section(roads, 17, "Arruda", "B", 3.0);
        section(roads, 18, "B", "Benavente", 6.9);
        roads.onRamp("11 to 16", "A west", "A north").lengthKm(RAMP_KM);
        roads.onRamp("15 to 2", "A south", "A").lengthKm(RAMP_KM);
        roads.offRamp("1 to 16", "A", "A north").lengthKm(RAMP_KM);
        roads.offRamp("15 to 12", "A south", "A west").lengthKm(RAMP_KM);
        return roads.pin("Alverca", "Carregado", "3", "4", "5", "6")
                .pin("Carregado", "Alverca", "7", "8", "9", "10")
                .pin("Alverca", "Benavente", "3", "4", "5", "18")
                .pin("Benavente", "Alverca", "13", "8", "9", "10")
                .pin("Zambujal", "PLLN", "1", "2", "3", "4")
                .pin("PLLN", "Zambujal", "9", "10", "11", "12")
                .build();
    }

    /** The trips of 20 January 2014 (Table 7.23), which the thesis uses for closures. */
    public static Trips january20() {
        return day(new double[][] {
            {0, 1355, 556, 71, 223, 32, 3128},
            {1522, 0, 8303, 403, 615, 1537, 18146},
            {718, 10928, 0, 110, 122, 18, 3379},
            {64, 416, 87, 0, 72, 1, 215},
            {231, 719, 112, 61, 0, 4, 1037},
            {40, 1276, 12, 5, 5, 0, 226},
            {3432, 21282, 3429, 247, 1221, 251, 0}
        });
    }

    /** The trips of an average day in January 2014 (Table 8.7), which the thesis uses for works. */
    public static Trips januaryAverage() {
        return day(new double[][] {
            {0, 1554, 491, 48, 229, 33, 3175},
            {1764, 0, 7538, 324, 627, 1161, 19523},
            {626, 9857, 0, 83, 107, 18, 2909},
            {44, 333, 73, 0, 53, 1, 178},
            {216, 669, 104, 45, 0, 4, 1025},
            {35, 1293, 13, 5, 5, 0, 206},
            {2929, 20282, 2746, 192, 1081, 241, 0}
        });
    }

    /** Closes these sections. */
    public static Disruption closure(int... sections) {
        return Disruption.close(names("", sections));
    }

    /** Replacing bearings on these sections' bridges: one lane is closed, and traffic behaves as after a merge. */
    public static Disruption works(int... sections) {
        return Disruption.on(names("bridge ", sections))
                .closeLanes(1)
                .speedKmh(MERGE.speedKmh())
                .capacityFactor(MERGE.capacityPerLane() / HIGHWAY.capacityPerLane());
    }

    private static void section(RoadNetworkBuilder roads, int number, String from, String to, double km) {
        roads.link("" + number, from, to).lengthKm(km).lanes(3).type(HIGHWAY);
        roads.bridge("bridge " + number, BRIDGE_KM, "" + number);
    }

    private static Trips day(double[][] matrix) {
        return Trips.of(ZONES, matrix).profile(WEEKDAY);
    }

    private static String[] names(String prefix, int... sections) {
        for (int section : sections) {
            if (section < 1 || section > SECTIONS) {
                throw new PatinaException(
                        "The Lisbon network has sections 1 to " + SECTIONS + ", but no section " + section + ".");
            }
        }
        return Arrays.stream(sections).mapToObj(section -> prefix + section).toArray(String[]::new);
    }
}
