package dev.patina.examples.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.Policy;
import dev.patina.simulation.Estimate;
import dev.patina.testing.lifecycle.LifeFigures;
import dev.patina.testing.lifecycle.PlainCase;
import dev.patina.testing.lifecycle.PlainSimulator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule of Le and Andrews (2016), checked on simulated lives. Rare inspections let rare states occur. */
class WholeBridgeTest {
    private static final double DAY = 1 / 365.25;
    private static final LifeCycle ONE_GIRDER = WholeBridge.withGirders(1);
    private static final List<String> DECK = List.of("surface spalling", "deep spalling", "steel corrosion");
    private static final List<String> DECK_WORK = List.of("surface repair", "deep repair", "steel repair");
    private static final List<String> GIRDER = List.of("paint", "minor corrosion", "major corrosion");

    private static LifeCycle inspectedEvery(double years) {
        return ONE_GIRDER.policy(ONE_GIRDER.policy().inspectingEvery(years));
    }

    private static int level(Replay step, String part, String defect) {
        return step.level(part + "/" + defect + "/state ", statesOf(part.split(" ")[0], defect));
    }

    private static List<String> statesOf(String component, String defect) {
        return ONE_GIRDER.structure().components().stream()
                .filter(c -> c.name().equals(component))
                .flatMap(c -> c.defects().stream())
                .filter(d -> d.name().equals(defect))
                .findFirst()
                .orElseThrow()
                .deterioration()
                .scale()
                .states();
    }

    @Test
    void noDefectOutrunsItsCause() {
        Replay.each(
                ONE_GIRDER.policy(Policy.none()),
                20,
                step -> Map.of("deck", DECK, "girder", GIRDER)
                        .forEach((part, defects) -> assertThat(defects.stream()
                                        .map(defect -> -level(step, part, defect))
                                        .toList())
                                .isSorted()));
    }

    /**
     * If the sojourn t is Weibull with the stated parameters, (t / scale)^shape is exponential: its mean is 1 and its
     * log has the variance pi^2 / 6. Each is checked to four standard errors, and so is sensitive to one parameter.
     */
    @ParameterizedTest
    @CsvSource({"deck/surface spalling, 4, 2", "abutment 1/vegetation, 3, 2", "girder/paint, 4.4, 4"})
    void eachStepOfItsCauseRaisesTheShapeAndLowersTheScale(String defect, double scale, int steps) {
        List<Double> hazards = new ArrayList<>();
        double[] since = {Double.NaN};
        Replay.each(ONE_GIRDER.years(300), 70, step -> {
            if (step.fills(defect + "/state 0%")) {
                int cause = defect.startsWith("girder")
                        ? step.after("girder/patch painting/uses")
                        : step.level("waterproofing/state ", List.of("good", "adequate", "poor"));
                since[0] = cause == steps && step.time < 280 ? step.time : Double.NaN;
            } else if (step.name.equals(defect + "/0% to 5%") && step.time > since[0]) {
                hazards.add(
                        Math.pow((step.time - since[0]) / (scale * Math.pow(0.9, steps)), 1.3 * Math.pow(1.1, steps)));
                since[0] = Double.NaN;
            }
        });
        double root = Math.sqrt(hazards.size());
        double meanLog = hazards.stream().mapToDouble(Math::log).average().orElseThrow();
        assertThat(hazards).hasSizeGreaterThan(600);
        assertThat(hazards.stream().mapToDouble(h -> h).average().orElseThrow()).isCloseTo(1, within(4 / root));
        assertThat(hazards.stream()
                        .mapToDouble(h -> Math.pow(Math.log(h) - meanLog, 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(Math.PI * Math.PI / 6, within(4 * 3.45 / root));
    }

    @Test
    void theWaterproofingIsRenewedEveryFifteenYears() {
        List<Double> renewals = new ArrayList<>();
        Replay.each(ONE_GIRDER, 1, step -> {
            if (step.fills("waterproofing/new waterproofing/uses")) {
                renewals.add(step.time);
                assertThat(step.after("waterproofing/state good")).isOne();
            }
        });
        assertThat(renewals).containsExactly(15.0, 30.0, 45.0);
    }

    @Test
    void workWaitsAndThenFitsTheTrueCondition() {
        int[][] days = {{0, 1, 2, 3, 5, 7, 10}, {0, 2, 4, 6, 10}, {0, 4, 8, 12, 20}};
        double[] ends = {0};
        Set<String> adapted = new HashSet<>();
        Replay.each(inspectedEvery(2), 150, step -> {
            for (int kind = 0; kind < DECK.size(); kind++) {
                String work = "deck/" + DECK_WORK.get(kind);
                if (step.fills(work + "/under way")) {
                    int[] levels =
                            DECK.stream().mapToInt(d -> level(step, "deck", d)).toArray();
                    assertThat(step.time % 2).isCloseTo(14 * DAY, within(1e-9));
                    assertThat(IntStream.of(levels).filter(level -> level > 0)).hasSize(kind + 1);
                    ends[0] = step.time
                            + DAY
                                    * IntStream.range(0, 3)
                                            .map(d -> days[d][levels[d]])
                                            .sum();
                    adapted.add(step.name);
                } else if (step.name.equals(work + "/finish")) {
                    assertThat(step.time).isCloseTo(ends[0], within(1e-9));
                    assertThat(DECK).allMatch(defect -> level(step, "deck", defect) == 0);
                }
            }
        });
        assertThat(adapted).contains("deck/surface repair/finds need of deep repair");
    }

    @Test
    void theDeckIsRenewedInPlaceOfTheRepairAfterFiveThreeAndTwo() {
        Map<Integer, int[]> counts = new HashMap<>();
        int[] renewals = {0};
        Replay.each(ONE_GIRDER, 60, step -> {
            int[] done = counts.computeIfAbsent(step.life, life -> new int[3]);
            boolean wornOut = done[0] >= 5 && done[1] >= 3 && done[2] >= 2;
            for (int kind = 0; kind < done.length; kind++) {
                if (step.name.equals("deck/" + DECK_WORK.get(kind) + "/finish")) {
                    assertThat(wornOut).isFalse();
                    done[kind]++;
                }
            }
            if (step.name.equals("deck/deck renewal/finish")) {
                assertThat(wornOut).isTrue();
                counts.remove(step.life);
                renewals[0]++;
            }
        });
        assertThat(renewals[0]).isPositive();
    }

    @Test
    void aGirderIsRepaintedWholeAfterFivePatches() {
        Map<Integer, String> work = new HashMap<>();
        Replay.each(ONE_GIRDER, 30, step -> {
            if (step.name.endsWith("painting/finish")) {
                work.merge(step.life, step.name.contains("patch") ? "p" : "F", String::concat);
            }
        });
        assertThat(work.values())
                .allMatch(life -> life.matches("(pppppF)*p{0,5}"))
                .anyMatch(life -> life.startsWith("pppppFpppppF"));
    }

    @Test
    void aGirderIsReplacedAtTwentyPercentMajorCorrosionAndNoSooner() {
        Set<Integer> welded = new HashSet<>();
        Set<Integer> replaced = new HashSet<>();
        Replay.each(inspectedEvery(19), 50, step -> {
            if (step.fills("girder/girder replacement/under way")) {
                replaced.add(level(step, "girder", "major corrosion"));
            } else if (step.fills("girder/major corrosion repair/under way")) {
                welded.add(level(step, "girder", "major corrosion"));
            }
        });
        assertThat(replaced).containsExactly(4);
        assertThat(welded).containsExactlyInAnyOrder(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({"girder, paint, patch painting", "abutment, vegetation, vegetation removal"})
    void aVisitTakesInTheNeighbours(String component, String defect, String work) {
        int[] joined = {0, 0};
        double[] visit = {-1};
        Replay.each(WholeBridge.withGirders(3), 100, step -> {
            if (step.part().equals(component + " 2") && step.name.endsWith("/start")) {
                visit[0] = step.time;
            }
            if (step.name.startsWith(component + " 1/" + work + "/joins")) {
                assertThat(step.time).isEqualTo(visit[0]);
                assertThat(level(step, component + " 1", defect)).isPositive();
                joined[step.before(component + " 1/" + work + "/waiting")]++;
            }
        });
        assertThat(joined[0]).as("work that no inspection had ordered").isPositive();
    }

    @Test
    void theDeckIsLeftAloneBelowItsThresholds() {
        int[] orders = {0};
        Replay.each(ONE_GIRDER.policy(WholeBridge.policy("30%", "30%", "30%")), 5, step -> {
            if (step.part().equals("deck") && step.name.endsWith("/order")) {
                assertThat(level(step, "deck", DECK.get(0))).isGreaterThanOrEqualTo(4);
                orders[0]++;
            }
        });
        assertThat(orders[0]).isPositive();
    }

    /** The paper's counts cannot be the reference, since the illustrative parameters were tuned to them. */
    @Test
    void theGirdersAgreeWithThePlainSimulator() {
        int lives = 150 * Integer.getInteger("patina.effort", 1);
        PlainCase girders = PlainCases.girders(4);
        LifeFigures plain = PlainSimulator.run(girders, lives, 0);
        LifeCycleResult result = WholeBridge.withGirders(4).run(lives);
        Map<String, Estimate> ours = new HashMap<>();
        girders.actions.forEach(action -> ours.put("count " + action.name, result.count(action.name)));
        ours.put("totalCost", result.component("girder").totalCost());
        ours.put("years under works", result.component("girder").yearsUnderWorks());
        ours.put("meanCondition", result.component("girder").meanCondition());
        ours.put("inspections", result.inspections());
        LifeFigures.of(ours).assertAgreesWith(plain.only(ours.keySet()));
    }
}
