package dev.patina.calibration.fit;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.RealRecords;
import dev.patina.calibration.diagnostics.GroupComparison;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import java.io.StringReader;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RareStatesTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("A", "B", "C");

    /** Each asset is rated twice, a year apart. */
    private static Inspections pairs(String... pairs) {
        Inspections.Builder records = Inspections.builder(SCALE);
        for (int i = 0; i < pairs.length; i++) {
            records.add("a" + i, 2000, pairs[i].substring(0, 1)).add("a" + i, 2001, pairs[i].substring(1));
        }
        return records.build();
    }

    /** Two of three stay in A, so exp(-rate) is 2/3. */
    @Test
    void aStateThatIsNeverLeftIsJoinedToTheNext() {
        Calibration calibration = Calibration.of(pairs("AA", "AA", "AB", "BB"));
        assertThat(calibration.fit(Family.EXPONENTIAL).hasModel()).isFalse();
        Fit fit = calibration.simplifyRareStates().fit(Family.EXPONENTIAL);
        assertThat(fit.scale().states()).containsExactly("A", "B|C");
        assertThat(fit.records().inventory().scale()).isEqualTo(fit.model().scale());
        assertThat(fit.parameter("A", "rate").estimate()).isCloseTo(Math.log(1.5), withinPercentage(0.1));
        assertThat(fit.warnings()).anyMatch(w -> w.contains("the scale is A,B|C"));
        assertThatThrownBy(calibration.family("A", Family.WEIBULL)::simplifyRareStates)
                .hasMessageContaining("before family");
    }

    /** A lasts 1 / ln(1.5) years on average, and B is seen for two years and about half of one. */
    @Test
    void aStateBeforeTheThresholdIsGivenARateAndNotJoined() {
        Fit fit = Calibration.of(pairs("AA", "AA", "AB", "BB", "BB"))
                .simplifyRareStates("C")
                .fit(Family.EXPONENTIAL);
        assertThat(fit.scale()).isEqualTo(SCALE);
        assertThat(fit.parameter("B", "rate").estimate())
                .isCloseTo(1 / (1 / Math.log(1.5) + 2.5), withinPercentage(0.1));
        assertThat(fit.warnings()).anyMatch(w -> w.contains("leave 'B'") && w.contains("an assumption"));
    }

    /** With B as good as absorbing, exp(-10 rate) is the share that is still in A at the age of 10. */
    @Test
    void anAssumedRateAllowsForTheAssetsThatEnteredTheState() {
        String rows = IntStream.range(0, 400)
                .mapToObj(i -> i + ",10," + (i < 100 ? "A" : "B"))
                .collect(joining("\n", "id,age,r\n", ""));
        Inspections records = Inspections.from(new StringReader(rows))
                .asset("id")
                .time("age")
                .newAtZero()
                .state("r", SCALE)
                .read();
        Fit fit = Calibration.of(records).simplifyRareStates("C").fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("A", "rate").estimate()).isCloseTo(Math.log(4) / 10, withinPercentage(1));
        assertThat(fit.parameter("B", "rate").estimate())
                .isCloseTo(1 / (10 / Math.log(4) + 1500), withinPercentage(0.1));
    }

    /** A quarter of the baseline stay in A, and half of the others, who so age half as fast: 2.5 + 1.5 / 2 years in B. */
    @Test
    void anAssumedRateCountsEachAssetsYearsAtItsOwnPace() {
        Inspections records = pairs("AA", "AB", "BB", "AA", "AB", "AB", "AB", "BB")
                .attribute("fast", asset -> asset.id().compareTo("a3") < 0 ? 0 : 1);
        Fit fit =
                Calibration.of(records).category("fast").simplifyRareStates("C").fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("B", "rate").estimate())
                .isCloseTo(1 / (1 / Math.log(4) + 3.25), withinPercentage(0.1));
    }

    /** The best state's Weibull scale is open by more than a factor of 10, but the exponential loses 55 in log-likelihood. */
    @Test
    void aFamilyThatTheRecordsDemandIsKeptDespiteAWideInterval() {
        Calibration ontario = Calibration.of(RealRecords.ontario());
        assertThat(ontario.simplifyRareStates().fit(Family.WEIBULL).logLikelihood())
                .isEqualTo(ontario.fit(Family.WEIBULL).logLikelihood());
    }

    @Test
    void aRateIsAssumedOnlyWhereTheFitsOwnRecordsAndSettingsLackOne() {
        Calibration calibration = Calibration.of(pairs("AA", "AA", "AB", "BB")).simplifyRareStates("C");
        Fit other = calibration.records(pairs("AA", "AB", "BB", "BC")).fit(Family.EXPONENTIAL);
        Fit given = calibration.fixed("B", exponential(0.5)).fit(Family.EXPONENTIAL);
        assertThat(other.freeParameters()).isEqualTo(2);
        assertThat(given.parameter("B", "rate").estimate()).isEqualTo(0.5);
        assertThat(other.warnings()).noneMatch(w -> w.contains("assumption"));
        assertThat(given.warnings()).noneMatch(w -> w.contains("assumption"));
    }

    @Test
    void anAssumedSojournBuildsOnAFixedOneBeforeIt() {
        Fit fit = Calibration.of(pairs("AA", "AB", "BB"))
                .simplifyRareStates("C")
                .fixed("A", exponential(0.001))
                .fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("B", "rate").estimate()).isCloseTo(1 / 1001.5, withinPercentage(0.01));
    }

    @Test
    void groupsWithAssumedRatesAreNotNestedInTheirUnion() {
        Inspections records = pairs("AA", "AA", "AB", "AB", "BB", "BB")
                .attribute("odd", asset -> asset.id().charAt(1) % 2);
        var groups = GroupComparison.of(Calibration.of(records).simplifyRareStates("C"), "odd", Family.EXPONENTIAL);
        assertThatThrownBy(groups::likelihoodRatio).hasMessageContaining("rare states were simplified");
    }

    /** Nine lifetimes from 36 to 44 years are far from exponential. */
    @Test
    void aFewDeparturesMayStillShowAShape() {
        String rows =
                IntStream.rangeClosed(36, 44).mapToObj(age -> age + ",1\n").collect(joining("", "age,failed\n", ""));
        Inspections records = Inspections.from(new StringReader(rows))
                .lifetimes("age", "failed")
                .read();
        Fit best = Calibration.of(records)
                .compare(Family.EXPONENTIAL, Family.WEIBULL)
                .best();
        assertThat(best.parameter("working", "shape").estimate()).isGreaterThan(10);
    }

    /** About 4 of the 300 assets leave B. */
    @Test
    void oneRareStateDoesNotRuleOutTheShapeOfTheOthers() {
        Inspections records = SyntheticRecords.of(
                        Deterioration.chain(SCALE, weibull(scale(8), shape(4)), exponential(0.001)))
                .assets(300)
                .age(deterministic(0))
                .period(2000, 2020)
                .inspectEvery(uniform(1, 3))
                .seed(1)
                .generate();
        Fit best = Calibration.of(records)
                .compare(Family.EXPONENTIAL, Family.WEIBULL)
                .best();
        Parameter shape = best.parameter("A", "shape");
        assertThat(shape.estimate()).isCloseTo(4, within(4 * shape.standardError()));
        assertThat(best.freeParameters()).isEqualTo(3);
        assertThat(best.warnings())
                .anyMatch(w -> w.contains("sojourn in 'B', so there it is exponential"))
                .anyMatch(w -> w.contains("mean sojourn of state 'B'") && w.contains("no history is longer"));
    }
}
