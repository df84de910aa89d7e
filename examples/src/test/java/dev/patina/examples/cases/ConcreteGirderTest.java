package dev.patina.examples.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.Component;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.Structure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ConcreteGirderTest {
    private static final LifeCycle CASE = Cases.named("concrete-girder");
    private static final Deterioration GRID =
            CASE.structure().components().get(0).defects().get(0).deterioration();
    private static final List<String> STATES = GRID.scale().states();
    private static final List<String> ACTIONS = List.of("minor repair", "major repair", "replacement");

    /** Tables 2 and 3 as grids: a word for each severity from B, and a digit for each extent from 2. */
    private static final String INTERVALS = "00001 00111 01112 11112 11222 22222";

    private static final String WORK = "00011 00111 01112 11122 11222 22222";

    private static int lookUp(String table, String state) {
        return table.split(" ")[state.charAt(0) - 'B'].charAt(state.charAt(1) - '2') - '0';
    }

    /** The case with a girder that starts in any state and ages twice as fast, so that rare events are common. */
    private static LifeCycle hurried() {
        Defect fast = Defect.named("condition", GRID)
                .startIn(STATES.stream().collect(Collectors.toMap(state -> state, state -> 1.0 / STATES.size())))
                .speedWhen(Criterion.always(), 2);
        Component ends = CASE.structure().components().get(1);
        return LifeCycle.of(Structure.of("hurried", Component.named("girder", fast), ends), CASE.policy())
                .years(30);
    }

    @Test
    void thirtyOneStatesMoveToTheirNeighboursAtThePrintedRates() {
        Map<String, Double> rates = GRID.moves().stream()
                .collect(Collectors.toMap(
                        move -> STATES.get(move.from()) + STATES.get(move.to()),
                        move -> 100 / move.delay().mean()));
        assertThat(STATES).hasSize(31);
        // 3 from A1, 6 x 4 in extent, 5 x 5 in severity and 5 x 4 in both.
        assertThat(rates).hasSize(3 + 24 + 25 + 20);
        assertThat(rates.keySet())
                .filteredOn(move -> !move.startsWith("A"))
                .allMatch(move -> Set.of(0, 1).contains(move.charAt(2) - move.charAt(0))
                        && Set.of(0, 1).contains(move.charAt(3) - move.charAt(1)));
        Map.of(
                        "A1B2", 0.3421, "A1B3", 3.4506, "A1C2", 0.0464, "B2B3", 1.9731, "B2C2", 0.1109, "B2C3", 1.2629,
                        "B3B4", 1.6125, "B3C3", 1.1590, "B3C4", 0.4592)
                .forEach((move, rate) -> assertThat(rates.get(move)).isCloseTo(rate, within(1e-9)));
    }

    @Test
    void theRevealedStateDecidesTheIntervalAndTheAction() {
        Set<String> seen = new HashSet<>();
        Map<Integer, Double> due = new HashMap<>();
        Replay.each(hurried(), 600, step -> {
            if (step.name.equals("inspection") && due.containsKey(step.life)) {
                assertThat(step.time).isCloseTo(due.get(step.life), within(1e-9));
            }
            if (step.name.equals("inspection ends")) {
                String state = STATES.get(step.level("girder/revealed ", STATES));
                boolean sound = state.equals("A1");
                due.put(step.life, step.time + (sound ? 12 : 12 >> lookUp(INTERVALS, state)));
                if (!sound) {
                    assertThat(step.after("girder/" + ACTIONS.get(lookUp(WORK, state)) + "/waiting"))
                            .as("the order in %s", state)
                            .isOne();
                }
                seen.add(state);
            }
        });
        assertThat(seen).containsAll(STATES);
    }

    @Test
    void aCrewThatFindsWorseLeavesAndTheWorkIsPlannedAgain() {
        int[] left = {0};
        Replay.each(hurried(), 600, step -> {
            for (String action : ACTIONS) {
                if (step.after("girder/" + action + "/under way") > step.before("girder/" + action + "/under way")) {
                    assertThat(step.name).isEqualTo("girder/" + action + "/start");
                    assertThat(ACTIONS.get(lookUp(WORK, STATES.get(step.level("girder/state ", STATES)))))
                            .isEqualTo(action);
                }
                if (step.name.endsWith("finds need of " + action)) {
                    assertThat(step.after("girder/" + action + "/waiting")).isOne();
                    left[0]++;
                }
            }
        });
        assertThat(left[0]).isPositive();
    }

    @Test
    void repairingTheGirderRepairsTheEndsBeneathIt() {
        int[] finished = {0};
        Replay.each(CASE, 100, step -> {
            if (step.name.endsWith("repair/finish")) {
                finished[0]++;
                assertThat(step.after("girder/end 1/state A1") + step.after("girder/end 2/state A1"))
                        .isEqualTo(2);
            }
        });
        assertThat(finished[0]).isGreaterThan(100);
    }

    @Test
    void theConditionIsASawToothOfTwelveYearsAndMostRepairsAreMinor() {
        LifeCycleResult result = CASE.run(5_000);
        var sound = result.component("girder").defect("condition").share("A1");
        double untouched = Math.exp(-12 * (0.003421 + 0.034506 + 0.000464));
        assertThat(sound.at(12).mean())
                .isCloseTo(untouched, within(4 * sound.at(12).standardError()));
        for (int year = 12; year < 96; year += 12) {
            assertThat(sound.at(year + 1).mean()).isGreaterThan(sound.at(year).mean() + 0.2);
        }
        assertThat(result.count("minor repair").mean())
                .isGreaterThan(10
                        * (result.count("major repair").mean()
                                + result.count("replacement").mean()));
    }
}
