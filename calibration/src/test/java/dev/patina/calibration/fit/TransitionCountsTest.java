package dev.patina.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import org.junit.jupiter.api.Test;

class TransitionCountsTest {
    private final Inspections.Builder records = Inspections.builder(ConditionScale.bestFirst("1", "2", "3"));

    private void asset(String ratings, double years, double size) {
        String id = ratings + " every " + years;
        records.attribute(id, "size", size);
        for (int i = 0; i < ratings.length(); i++) {
            records.add(id, i * years, ratings.substring(i, i + 1));
        }
    }

    /** Yianni et al. (2017), Table 4: 23,550 and 2,335 of 113,747 elements moved in 6 years. */
    @Test
    void aRateIsMovesOverYearsAtRisk() {
        asset("11", 6, 113_747 - 23_550 - 2_335);
        asset("12", 6, 2_335);
        asset("13", 6, 23_550);
        asset("22", 6, 1);
        TransitionCounts counts = TransitionCounts.of(records.build()).weight("size");
        assertThat(counts.rate("1", "3")).isCloseTo(0.034506, within(5e-7));
        assertThat(counts.table().numbers("Years to move")[1]).isCloseTo(292.2835, within(5e-5));
        assertThat(counts.continuousChain().generator()[0][0]).isCloseTo(-0.034506 - 0.003421, within(1e-6));
    }

    @Test
    void probabilitiesAreWeightedByAreaAndImprovementsFoldIntoTheDiagonal() {
        asset("21", 1, 100);
        asset("22", 1, 600);
        asset("23", 1, 300);
        asset("12", 1, 1);
        asset("23", 5, 1000);
        TransitionCounts all = TransitionCounts.of(records.build()).weight("size");
        assertThatThrownBy(() -> all.probability("2", "3")).hasMessageContaining("every(years)");
        assertThat(all.every(1).probability("2", "1")).isEqualTo(0.1);
        TransitionCounts pure = all.every(1).withoutImprovements();
        assertThat(pure.probability("2", "1")).isZero();
        assertThat(pure.probability("2", "2")).isEqualTo(0.7);
        assertThat(pure.discreteChain().matrix()[1]).containsExactly(0, 0.7, 0.3);
    }

    @Test
    void theMarkovCheckConditionsOnThePastState() {
        asset("122", 1, 1);
        asset("22223", 1, 1);
        TransitionCounts counts = TransitionCounts.of(records.build());
        assertThat(counts.probability("1", "2", "3")).isZero();
        assertThat(counts.probability("2", "2", "3")).isEqualTo(1 / 3.0);
        assertThat(counts.markovTable().numbers("Given any past")).containsExactly(0.75, 0.75, 0.25, 0.25);
    }
}
