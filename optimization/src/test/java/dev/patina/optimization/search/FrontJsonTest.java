package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.simulation.Estimate;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FrontJsonTest {
    /** In the form of release 0.1.0, with a choice, one replication, and a knee that is not the present one. */
    private static final String EARLY = """
            {"format":"patina-front","version":1,"stop":"generations","evaluations":9,
            "directions":{"cost":"minimize","life":"maximize"},"front":[
            {"variables":{"of":"timber"},"objectives":{"cost":1.0,"life":2.0},"brokenConstraints":[],
            "estimates":{"life":{"mean":2.0,"standardError":"NaN","lower":"NaN","upper":"NaN","replications":1}}},
            {"variables":{"of":"steel"},"objectives":{"cost":3.0,"life":5.0},"brokenConstraints":[],
            "estimates":{"life":{"mean":5.0,"standardError":0.5,"lower":4.0,"upper":6.5,"replications":40}}}],"knee":1}""";

    private static Search<?> noisy(long seed) {
        return Search.over(Variable.real("x", 0, 1), Variable.choice("of", "steel", "concrete", "timber"))
                .simulatedBy((candidate, stream, lives) -> Map.entry(
                        candidate.get("x") + candidate.get("of"),
                        Estimate.of(new SplittableRandom(stream)
                                .doubles(lives)
                                .map(u -> u + candidate.get("x") + 2 * candidate.get("of"))
                                .toArray())))
                .maximizeMean("life", Map.Entry::getValue)
                .minimize("cost", Map.Entry::getKey)
                .population(8)
                .generations(2)
                .replications(5)
                .seed(seed);
    }

    @Test
    void aFrontReadsBackWithItsPointsItsKneeAndItsViews() {
        for (long seed = 0; seed < 5; seed++) {
            Front<?> front = noisy(seed).run();
            Front<Candidate> loaded = Front.fromJson(front.toJson());
            assertThat(loaded.toJson()).isEqualTo(front.toJson());
            assertThat(loaded.table()).isEqualTo(front.table());
            assertThat(loaded.chart().toJson()).isEqualTo(front.chart().toJson());
            assertThat(loaded.knee().solution()).isEqualTo(front.knee().candidate());
            assertThat(noisy(9).startFrom(loaded).run().toJson())
                    .isEqualTo(noisy(9).startFrom(front).run().toJson());
        }
    }

    @Test
    void soDoesOneWithoutAFeasiblePoint() {
        Front<?> front = Search.over(Variable.integer("n", 1, 3))
                .minimize("n2", c -> c.get("n"))
                .atLeast("big", 9, c -> c.get("n"))
                .run();
        Front<Candidate> loaded = Front.fromJson(front.toJson());
        assertThat(loaded.points()).isEmpty();
        assertThat(loaded.nearestInfeasible().orElseThrow().variable("n")).isEqualTo(3);
        assertThat(loaded).hasToString(front.toString());
    }

    @Test
    void anEarlyFrontSaysWhatItLacks() {
        Front<Candidate> front = Front.fromJson(EARLY);
        assertThat(front.best("life").solution().choice("of")).isEqualTo("steel");
        assertThat(front.best("life").estimate("life").upper()).isEqualTo(6.5);
        assertThat(front.best("cost").estimate("life").standardError()).isNaN();
        assertThat(front.warnings())
                .hasSize(2)
                .anyMatch(w -> w.contains("options of 'of'"))
                .anyMatch(w -> w.contains("knee at point 2"));
        assertThatThrownBy(() -> Front.fromJson(EARLY.replace("\"cost\":3.0,", "")))
                .hasMessageContaining("lacks /front/1/objectives/cost");
    }
}
