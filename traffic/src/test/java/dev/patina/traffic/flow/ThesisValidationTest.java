package dev.patina.traffic.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.SegmentType;
import dev.patina.traffic.network.Trips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** The V.F. Xira test network of Ferreira (2018): Table 7.3, the demands of Tables 7.12 to 7.15, and 7.16 to 7.20. */
class ThesisValidationTest {
    /** Speed, density and flow from Aimsun, by section and then by demand. */
    private static final double[][][] AIMSUN = {
        {{111.6, 6.1, 2026.5}, {105.7, 13.1, 4064.8}, {91.2, 24.3, 6092.4}, {86.5, 30.7, 7418.8}},
        {{116.3, 3.6, 1257.3}, {113.6, 7.5, 2523.1}, {109.0, 11.6, 3785.2}, {102.6, 16.5, 5044.8}},
        {{107.2, 4.8, 1551.7}, {103.1, 10.3, 3107.0}, {95.6, 18.7, 4660.7}, {91.1, 27.1, 6004.1}},
        {{68.0, 11.4, 767.5}, {64.6, 24.0, 1538.2}, {59.1, 39.0, 2301.7}, {58.4, 40.6, 2367.4}},
        {{65.3, 4.6, 295.4}, {64.0, 9.2, 586.1}, {51.0, 22.4, 879.6}, {8.6, 132.3, 965.5}}
    };
    /** The same from the thesis's own net, for the two demands that congest nothing. */
    private static final double[][][] THESIS = {
        {{117.4, 5.6, 2036.5}, {112.5, 11.1, 4072.9}},
        {{119.2, 3.4, 1263.1}, {116.2, 6.9, 2526.3}},
        {{106.5, 4.7, 1556.3}, {103.5, 9.5, 3112.7}},
        {{68.3, 10.8, 771.9}, {65.0, 21.5, 1543.7}},
        {{65.7, 4.4, 294.2}, {64.4, 8.8, 588.3}}
    };

    private static FlowResult run(int demand) {
        var roads = RoadNetwork.builder().nodes("South", "diverge", "merge", "North", "Xira out", "Xira in");
        roads.link("1", "South", "diverge").lengthKm(0.3411).lanes(3).type(SegmentType.HIGHWAY);
        roads.link("2", "diverge", "merge").lengthKm(0.2454).lanes(3).type(SegmentType.HIGHWAY);
        roads.link("3", "merge", "North").lengthKm(0.1949).lanes(3).type(SegmentType.HIGHWAY);
        roads.offRamp("4", "diverge", "Xira out").lengthKm(0.1785);
        roads.onRamp("5", "Xira in", "merge").lengthKm(0.2184);
        Trips hourly = Trips.builder()
                .add("South", "Xira out", 772)
                .add("South", "North", 1263)
                .add("Xira in", "North", 294)
                .build();
        return FlowSimulation.of(roads.build(), hourly.times(3 * (demand + 1)).profile(1, 1, 1))
                .recordEveryMinutes(10)
                .run();
    }

    /** Means over the three hours of demand, as in the thesis. */
    private static double[] measured(FlowResult result, int section) {
        Segment segment = result.segments("" + (section + 1)).get(0);
        return Arrays.stream(new double[][] {segment.speedKmh(), segment.density(), segment.flow()})
                .mapToDouble(values -> Arrays.stream(values, 0, 18).average().orElseThrow())
                .toArray();
    }

    @Test
    void uncongestedTrafficMatchesTheThesis() {
        for (int demand = 0; demand < 2; demand++) {
            FlowResult result = run(demand);
            for (int section = 0; section < 5; section++) {
                double[] ours = measured(result, section);
                double[] printed = THESIS[section][demand];
                assertThat(ours[0]).isCloseTo(printed[0], withinPercentage(0.2));
                assertThat(ours[1]).isCloseTo(printed[1], withinPercentage(1.5));
                assertThat(ours[2]).isCloseTo(printed[2], withinPercentage(0.5));
            }
        }
    }

    /**
     * In the steady state each section carries its demand, up to the capacity of its ramp. Where no queue stands, the
     * density is the flow over the free speed, and the speed lies on the type's straight line (Tables 7.8 to 7.11).
     */
    @Test
    void theSteadyStateHasItsClosedForm() {
        // Lanes, free speed, critical density and the speed there.
        double[] highway = {3, 122.2998, 25.6833, 99.6621};
        double[][] types = {
            highway,
            highway,
            {3, 109.4279, 28.1567, 91.7962},
            {1, 71.6746, 39.1153, 59.4666},
            {1, 66.9558, 14.6, 62.767}
        };
        for (int times = 1; times <= 4; times++) {
            FlowResult result = run(times - 1);
            double through = 1263 * times;
            double off = Math.min(772 * times, 2304.0556);
            double on = Math.min(294 * times, 900.22);
            double[] flows = {through + off, through, through + on, off, on};
            boolean[] queued = {off < 772 * times, false, false, false, on < 294 * times};
            for (int section = 0; section < 5; section++) {
                Segment segment = result.segments("" + (section + 1)).get(0);
                String cell = "section " + (section + 1) + " at " + times + " times the demand";
                assertThat(segment.flow()[17]).as(cell).isCloseTo(flows[section], withinPercentage(0.01));
                if (!queued[section]) {
                    double[] type = types[section];
                    double density = flows[section] / type[0] / type[1];
                    double speed = type[1] - (type[1] - type[3]) * density / type[2];
                    assertThat(segment.density()[17]).as(cell).isCloseTo(density, withinPercentage(0.01));
                    assertThat(segment.speedKmh()[17]).as(cell).isCloseTo(speed, withinPercentage(0.01));
                }
            }
        }
    }

    /** Of the thesis's errors of 4.8%, 12.6% and 1.4%, Patina betters only the last. The manual must say by how much. */
    @Test
    void flowsAreCloserToAimsunThanTheThesissAndTheManualStatesAllErrors() throws IOException {
        double[] errors = new double[3];
        for (int demand = 0; demand < 4; demand++) {
            FlowResult result = run(demand);
            for (int section = 0; section < 5; section++) {
                double[] ours = measured(result, section);
                for (int i = 0; i < 3; i++) {
                    errors[i] += 100 * Math.abs(ours[i] / AIMSUN[section][demand][i] - 1) / 20;
                }
            }
        }
        assertThat(errors[2]).isLessThan(1.4);
        assertThat(Files.readString(Path.of(System.getProperty("patina.root", ".."), "docs", "traffic-flow.md")))
                .contains(String.format(
                        Locale.ROOT, "| Patina | %.1f%% | %.1f%% | %.1f%% |", errors[0], errors[1], errors[2]));
    }

    @Test
    void aFullOffRampDoesNotHoldUpTheMotorway() {
        FlowResult result = run(3);
        assertThat(measured(result, 3)[2]).isCloseTo(2304, withinPercentage(0.5));
        assertThat(measured(result, 1)[2]).isCloseTo(AIMSUN[1][3][2], withinPercentage(0.5));
        assertThat(result.segments("3").get(0).type()).isEqualTo(SegmentType.MERGE);
    }
}
