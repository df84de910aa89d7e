package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.examples.cases.BridgeStock;
import dev.patina.examples.cases.Cases;
import dev.patina.examples.cases.IntervalProblems;
import dev.patina.optimization.schedule.ScheduleSearch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptimizeCommandTest {
    /** Each replacement loses this much of the resilience over 150 years, on sections 3 and 10. */
    private static final double LOSS = (1 - 0.9966) * 3 / 365 / 150;

    /** The case with the most jagged front; {@code -Dfronts=all} checks all six. */
    static List<String> cases() {
        return "all".equals(System.getProperty("fronts"))
                ? List.of("deck-1", "deck-2", "deck-3", "bearing-1", "bearing-2", "bearing-3")
                : List.of("deck-3");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theFrontReachesEveryReferencePointWithinTwoPercent(String name) throws IOException {
        List<double[]> front = front(Run.of("optimize " + name + " --json").json());

        assertThat(references(name))
                .hasSizeGreaterThan(2)
                .allSatisfy((interval, reference) -> assertThat(front)
                        .as("the front at %s years", interval)
                        .anyMatch(point -> point[0] <= 1.02 * reference.get("meanCondition")
                                && point[1] <= 1.02 * reference.get("discountedCost")
                                && 1 - point[2] <= 1.02 * LOSS * reference.getOrDefault("B4", 0.0)));
    }

    /** Table 8.12 has -ln(1 - R) at about 2 years. Its 1,000 replications and Table 8.10's rounding allow 0.05. */
    @Test
    void eachPairOfSectionsHasItsPublishedResilience() {
        double[] published = {16.82, 14.40, 14.75, 15.85, 16.55, 16.33};
        for (int i = 0; i < published.length; i++) {
            List<Integer> pair = IntervalProblems.SECTIONS.get(i);
            var bearings = Cases.named("bearing-1");
            var front = IntervalProblems.ofBearings(bearings, IntervalProblems.functionality(pair.get(1), pair.get(0)))
                    .population(4)
                    .generations(1)
                    .replications(100)
                    .finalReplications(1_000)
                    .run();

            assertThat(-Math.log(1 - front.best("meanCondition").objective("resilience")))
                    .isCloseTo(published[i], within(0.05));
        }
    }

    @Test
    void theBridgeNetworkGivesAFrontAPlanAndAReport(@TempDir Path folder) {
        var json = Run.of("optimize bridge-network --interventions 1 --constraint c2 --json --out", folder)
                .json();
        double community =
                Double.parseDouble(json.get("/times/ownerCost")) + Double.parseDouble(json.get("/times/usersCost"));

        assertThat(json).containsKeys("/front/0/variables/bridge 3 1", "/plan/interventions/7/work");
        for (int i = 0; json.containsKey("/front/" + i + "/objectives/ownerCost"); i++) {
            String at = "/front/" + i + "/objectives/";
            assertThat(Double.parseDouble(json.get(at + "ownerCost")) + Double.parseDouble(json.get(at + "usersCost")))
                    .isGreaterThanOrEqualTo(community);
        }
        assertThat(folder.resolve("report.html")).content().contains("illustrative", "Cumulative expected cost");
    }

    @Test
    void eachConstraintHoldsAsThePaperStatesIt() {
        var search = ScheduleSearch.of(BridgeStock.network().together(1).build())
                .community()
                .population(20)
                .generations(30);
        for (var constraint : BridgeStock.Constraint.values()) {
            var result = constraint.on(search).times().knee().solution();
            for (var one : result.schedule().interventions()) {
                String bridge = one.bridge();
                if (List.of("C1", "C3").contains(constraint.name())) {
                    assertThat(1 - result.share(bridge, 25, "1", "2")).isLessThan(0.55);
                }
                for (int year = 0; year <= 25; year++) {
                    double[] limits = {
                        1, year == 25 ? 0.1 : 1, year == 25 ? 0.1 : 1, 0.3 - 0.008 * year, 0.15 - 0.002 * year
                    };
                    assertThat(result.share(bridge, year, "3U")).isLessThan(limits[constraint.ordinal()]);
                }
            }
        }
    }

    @Test
    void badInputGetsOneMessage() {
        Run.of("optimize tunnel").assertRefused("'tunnel'", "bridge-network");
        Run.of("optimize bearing-1 --sections 3,4").assertRefused("[3, 10]", "[3, 4]");
        Run.of("optimize deck-1 --sections 3,10").assertRefused("--sections", "deck-1");
        Run.of("optimize bridge-network --replications 9").assertRefused("--replications");
        Run.of("optimize bridge-network --constraint C6").assertRefused("C6");
        Run.of("optimize deck-1 --replications 1").assertRefused("--replications");
    }

    private static List<double[]> front(Map<String, String> json) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; json.containsKey("/front/" + i + "/variables/interval"); i++) {
            String at = "/front/" + i + "/objectives/";
            points.add(new double[] {
                Double.parseDouble(json.get(at + "meanCondition")),
                Double.parseDouble(json.get(at + "discountedCost")),
                Double.parseDouble(json.getOrDefault(at + "resilience", "1"))
            });
        }
        return points;
    }

    /** By fixed interval, then by quantity. */
    private static Map<String, Map<String, Double>> references(String name) throws IOException {
        Map<String, Map<String, Double>> references = new LinkedHashMap<>();
        try (var in = OptimizeCommandTest.class.getResourceAsStream("lifecycle.csv")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(","))
                    .filter(row -> row[0].equals(name) && row[1].equals("restart") && !row[2].isEmpty())
                    .forEach(row -> references
                            .computeIfAbsent(row[2], interval -> new LinkedHashMap<>())
                            .put(row[3], Double.valueOf(row[4])));
        }
        return references;
    }
}
