package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrontTest {
    /** Option 3 is dominated by option 2, and option 5 repeats option 4. */
    private static final double[] COST = {10, 20, 30, 40, 90, 90};

    private static final double[] LIFE = {1, 4, 8, 7, 10, 10};

    private static final Search<Candidate> OPTIONS = Search.over(
                    Variable.real("option", 0, 5).inStepsOf(1))
            .minimize("cost", c -> COST[(int) c.get("option")])
            .maximize("life", c -> LIFE[(int) c.get("option")])
            .generations(2);

    @Test
    void holdsEachUndominatedOutcomeOnceInOrder() {
        assertThat(OPTIONS.run().points()).extracting(p -> p.objective("cost")).containsExactly(10.0, 20.0, 30.0, 90.0);
    }

    @Test
    void theKneeIsFarthestFromTheLineBetweenTheEnds() {
        assertThat(OPTIONS.run().knee().variable("option")).isEqualTo(2);
    }

    @Test
    void aStraightFrontHasItsKneeInTheMiddle() {
        var front = Search.over(Variable.real("x", 0, 1).inStepsOf(0.1))
                .minimize("f", c -> c.get("x"))
                .maximize("g", c -> 1000 * c.get("x"))
                .generations(5)
                .run();

        assertThat(front.knee().variable("x")).isEqualTo(0.5);
    }

    @Test
    void theHypervolumeFollowsEachObjectivesDirection() {
        var front = OPTIONS.run();

        assertThat(front.hypervolume(Map.of("cost", 100, "life", 0))).isEqualTo(10 * 1 + 10 * 4 + 60 * 8 + 10 * 10);
        assertThat(front.hypervolume(Map.of("cost", 50, "life", 2))).isEqualTo(10 * 2 + 20 * 6);
        assertThatThrownBy(() -> front.hypervolume(Map.of("cost", 1)))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("'cost', 'life'");
    }

    @Property(tries = 200, seed = "1")
    void theHypervolumeEqualsACountOfDominatedCells(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int axes) {
        Random random = new Random(seed);
        List<double[]> points = new ArrayList<>();
        for (int i = random.nextInt(15); i > 0; i--) {
            points.add(random.ints(axes, 0, 7).asDoubleStream().toArray());
        }
        int dominated = 0;
        for (int cell = 0; cell < Math.pow(5, axes); cell++) {
            int code = cell;
            dominated += points.stream().anyMatch(point -> reaches(point, code)) ? 1 : 0;
        }

        assertThat(Hypervolume.of(
                        points, random.ints(axes, 5, 6).asDoubleStream().toArray()))
                .isCloseTo(dominated, within(1e-9));
    }

    private static boolean reaches(double[] point, int cell) {
        int digits = cell;
        for (double coordinate : point) {
            if (coordinate > digits % 5) {
                return false;
            }
            digits /= 5;
        }
        return true;
    }

    @Test
    void theTableAndChartShowLabelsAndTheKnee() {
        var front = OPTIONS.label("life", "Service <life>", "years").run();

        assertThat(front.table().columns()).containsExactly("option", "cost", "Service <life> (years)", "Note");
        assertThat(front.table().rows().get(2)).containsExactly(2.0, 30.0, 8.0, "knee");
        assertThat(front.chart().table().numbers("Service <life> (years)")).containsExactly(1, 4, 8, 10);
        assertThat(front.chart().toHtml()).contains("Knee: option 2").doesNotContain("<life>");
    }

    /** Two observations at a distance d from their mean have the standard error d. */
    @Test
    void simulatedObjectivesKeepTheirUncertainty() {
        var front = Search.over(Variable.real("x", 0, 1).inStepsOf(1))
                .simulatedBy((candidate, seed, replications) -> candidate.get("x"))
                .minimizeMean("cost", x -> Estimate.of(x - 2, x + 2))
                .maximizeMean("life", x -> Estimate.of(7 * x - 3, 7 * x + 3))
                .generations(1)
                .run();

        assertThat(front.table().numbers("life")).containsExactly(0, 7);
        assertThat(front.table().numbers("cost, standard error")).containsExactly(2, 2);
        assertThat(front.knee().estimate("life").standardError()).isEqualTo(3);
        assertThat(front.chart().table().columns())
                .filteredOn(name -> name.contains("95%"))
                .hasSize(4);
    }

    @Test
    void equalLabelsStillGiveATableAndAChart() {
        var front = OPTIONS.label("life", "Note", "").label("cost", "Note", "").run();

        assertThat(front.table().columns()).containsExactly("option", "Note", "Note 2", "Note 3");
        assertThat(front.chart().table().rows()).hasSize(4);
    }

    @Test
    void theBestUnderALimitFollowsEachObjectivesDirection() {
        var front = OPTIONS.run();

        assertThat(front.best("life", "cost", 89).orElseThrow().objective("life"))
                .isEqualTo(8);
        assertThat(front.best("cost", "life", 4).orElseThrow().objective("cost"))
                .isEqualTo(20);
        assertThat(front.best("life", "cost", 9)).isEmpty();
        assertThatThrownBy(() -> front.best("price")).hasMessageContaining("'cost', 'life'");
    }

    @Test
    void jsonHoldsTheOptionsAndTheKnee() {
        var front = Search.over(Variable.choice("a \"b\"", "<x>"))
                .maximize("f", c -> 0.1)
                .run();

        assertThat(front.toJson().replace('"', '\''))
                .isEqualTo("{'format':'patina-front','version':1,"
                        + "'stop':'exhausted','evaluations':1,'directions':{'f':'maximize'},'front':[{'variables':"
                        + "{'a \\'b\\'':'<x>'},'objectives':{'f':0.1},'estimates':{},'brokenConstraints':[]}],'knee':0,'warnings':[],"
                        + "'variables':[{'name':'a \\'b\\'','options':['<x>']}],'objectives':['f']}");
    }

    @Test
    void aThirdObjectiveColoursThePoints() {
        var front = OPTIONS.maximize("third", c -> c.get("option") == 0 ? 8 : 0).run();

        assertThat(front.chart())
                .asString()
                .contains("third 0 to 2 (points, 3 values)", "third 6 to 8 (points, 1 values)");
        assertThat(front.chart("third", "cost")).asString().contains("of cost against third", "life 1 to 3.25");
    }

    @Test
    void anErrorOfRoundingIsNoTradeOff() {
        var front = Search.over(Variable.integer("x", 0, 1))
                .minimize("f", c -> c.get("x"))
                .minimize("g", c -> c.get("x") == 0 ? 0.1 + 0.2 : 0.3)
                .run();

        assertThat(front.points()).extracting(p -> p.variable("x")).containsExactly(0.0);
    }

    @Test
    void mappingChangesOnlyTheSolutions() {
        var front = OPTIONS.run();
        var named = front.map(point -> "option " + (int) point.variable("option"));

        assertThat(named.knee().solution()).isEqualTo("option 2");
        assertThat(named.table()).isEqualTo(front.table());
    }

    @Test
    void replicationsOfASearchThatSimulatesNothingAreWarnedAbout() {
        assertThat(OPTIONS.run().warnings()).isEmpty();
        for (var search : List.of(OPTIONS.replications(5_000), OPTIONS.finalReplications(10))) {
            assertThat(search.run().map(p -> 0).warnings())
                    .singleElement()
                    .asString()
                    .contains("replications have no effect");
        }
    }

    @Test
    void aWarningOfSomeSolutionsSaysOfHowMany() {
        var front = OPTIONS.run().warnedBy(c -> c.get("option") < 2 ? List.of("Short.", "Old.") : List.of("Old."));

        assertThat(front.warnings()).containsExactly("Old.", "For 2 of the 4 points: Short.");
    }
}
