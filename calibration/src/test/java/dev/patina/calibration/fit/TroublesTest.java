package dev.patina.calibration.fit;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.PatinaException;
import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small records of one-year pairs, whose estimates have closed forms. */
class TroublesTest {
    private final Inspections.Builder records = Inspections.builder(ConditionScale.bestFirst("a", "b", "c"));
    private int assets;

    private void pairs(int count, String from, String to, double x) {
        for (int i = 0; i < count; i++) {
            String id = "A" + ++assets;
            records.add(id, 0, from).add(id, 1, to).attribute(id, "x", x);
        }
    }

    /** The rate out of b is log 2 where x has this value. */
    private void halfLeaveB(double x) {
        pairs(20, "b", "b", x);
        pairs(20, "b", "c", x);
    }

    private Calibration calibration() {
        return Calibration.of(records.build());
    }

    private Calibration onlyB() {
        return calibration().fixed("a", exponential(1));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void aStateNeverLeftOrNeverVisitedIsNamed(Family family) {
        pairs(20, "b", "b", 0);
        Fit fit = calibration().fit(family);
        assertThat(fit.parameters())
                .extracting(Parameter::status)
                .containsOnly(Status.NEVER_VISITED, Status.NEVER_LEFT);
        assertThatThrownBy(fit::model).hasMessageContainingAll("'a' is never visited", "'b' is never left");
        assertThatThrownBy(fit.parameters().get(0)::estimate).isInstanceOf(PatinaException.class);
    }

    @Test
    void aRarelySeenStateIsNamedAndTheOthersAreStillReported() {
        pairs(30, "a", "a", 0);
        pairs(10, "a", "c", 0);
        Fit fit = calibration().fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("b", "rate").status()).isEqualTo(Status.TOO_BRIEF);
        assertThat(fit.parameter("a", "rate").estimate()).isCloseTo(-Math.log(0.75), withinPercentage(0.2));
        assertThatThrownBy(fit::model).hasMessageContainingAll("State 'b'", "'a,b|c'");
    }

    @Test
    void oneIntervalCannotDetermineTwoParameters() {
        halfLeaveB(0);
        Fit fit = onlyB().likelihood(Likelihood.PAIRS).fit(Family.WEIBULL);
        assertThatThrownBy(fit::model).hasMessageContainingAll("shape", "state 'b'");
        assertThat(onlyB().compare().best().family()).isEqualTo(Family.EXPONENTIAL);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e12, 1e200})
    void theMagnitudeOfACovariateDoesNotMatter(double unit) {
        halfLeaveB(2000 * unit);
        pairs(10, "b", "b", 2001 * unit);
        pairs(30, "b", "c", 2001 * unit);
        Parameter effect = onlyB().covariate("x").fit(Family.EXPONENTIAL).parameter("x", "effect");
        assertThat(effect.estimate() * unit).isCloseTo(-Math.log(2), within(1e-4));
    }

    @Test
    void aCategoryThatNeverChangesIsNamed() {
        halfLeaveB(0);
        pairs(5, "b", "b", 1);
        Fit fit = onlyB().category("x").fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("b", "rate").estimate()).isCloseTo(Math.log(2), within(1e-4));
        assertThatThrownBy(fit::model).hasMessageContaining("'x=1' is not pinned down");
    }

    @Test
    void anImpossibleRecordIsNamedUnlessItsWeightIsZero() {
        halfLeaveB(1);
        pairs(1, "a", "c", 0);
        Calibration calibration = calibration().move("b", "c");
        assertThatThrownBy(() -> calibration.fit(Family.EXPONENTIAL))
                .hasMessageContainingAll("from 'a' to 'c'", "'A41' on row 82");
        Fit fit = calibration.weight("x").fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("b -> c", "rate").estimate()).isCloseTo(Math.log(2), within(1e-4));
        assertThat(fit.logLikelihood()).isCloseTo(40 * Math.log(0.5), within(1e-6));
    }

    @Test
    void aRecordThatAFixedSojournRulesOutIsNamed() {
        halfLeaveB(1);
        pairs(1, "a", "b", 1);
        Fit fit = calibration()
                .likelihood(Likelihood.HISTORY_FROM_ENTRY)
                .fixed("a", normal(60, 1))
                .fit(Family.EXPONENTIAL);
        assertThatThrownBy(fit::model).hasMessageContainingAll("no chance", "'A41'");
    }

    @Test
    void frequenciesCountAssetsAndWeightsHaveNoUnit() {
        pairs(20, "b", "b", 300);
        pairs(20, "b", "c", 100);
        Parameter counted = onlyB().frequency("x").fit(Family.EXPONENTIAL).parameter("b", "rate");
        Parameter weighted = onlyB().weight("x").fit(Family.EXPONENTIAL).parameter("b", "rate");
        assertThat(counted.estimate()).isCloseTo(-Math.log(0.75), within(1e-4));
        assertThat(weighted.estimate()).isCloseTo(-Math.log(0.75), within(1e-4));
        // The rate is -log(1 - p). The variance of p is binomial, or that of a weighted mean.
        assertThat(counted.standardError()).isCloseTo(Math.sqrt(0.25 * 0.75 / 8000) / 0.75, withinPercentage(0.1));
        double spread = Math.sqrt(20 * Math.pow(300 * 0.25, 2) + 20 * Math.pow(100 * 0.75, 2)) / 8000;
        assertThat(weighted.standardError()).isCloseTo(spread / 0.75, withinPercentage(0.1));
    }

    @Test
    void theDrawsOfARareMoveStayWithinWhatTheRecordsAllow() {
        pairs(999, "b", "b", 0);
        pairs(1, "b", "c", 0);
        double[] rates = onlyB().fit(Family.EXPONENTIAL).draws(4000, 1).stream()
                .mapToDouble(model -> 1 / model.sojourns().get(1).mean())
                .sorted()
                .toArray();
        // For one event, the likelihood-ratio interval ends at 4.40 times the estimate, and a log-normal one at 7.1.
        assertThat(rates[3900]).isCloseTo(4.40e-3, withinPercentage(15));
    }

    @Test
    void competingMovesShareTheRateOfLeaving() {
        pairs(50, "a", "a", 0);
        pairs(40, "a", "b", 0);
        pairs(10, "a", "c", 0);
        Fit fit = calibration().move("a", "b").move("a", "c").fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("a -> b", "rate").estimate()).isCloseTo(0.8 * Math.log(2), within(1e-4));
        assertThat(fit.parameter("a -> c", "rate").estimate()).isCloseTo(0.2 * Math.log(2), within(1e-4));
        assertThat(Diagnostics.of(fit).sojournTable().numbers("Median"))
                .containsExactly(new double[] {1}, within(1e-3));
    }

    @Test
    void aSkipThatTheRecordsDoNotNeedIsLeftOut() {
        halfLeaveB(0);
        pairs(50, "a", "a", 0);
        pairs(40, "a", "b", 0);
        pairs(1, "a", "c", 0);
        Fit fit = calibration().move("a", "b").move("a", "c").move("b", "c").fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("a -> c", "rate").status()).isEqualTo(Status.NEVER_MADE);
        assertThat(fit.model().sojourns().get(0).mean())
                .isCloseTo(
                        calibration()
                                .fit(Family.EXPONENTIAL)
                                .model()
                                .sojourns()
                                .get(0)
                                .mean(),
                        withinPercentage(0.01));
    }

    @Test
    void movesToABetterStateAreFittedToTheImprovements() {
        pairs(80, "a", "a", 0);
        pairs(20, "a", "b", 0);
        pairs(30, "b", "a", 0);
        pairs(70, "b", "b", 0);
        Fit fit = calibration().move("a", "b").move("b", "a").fit(Family.EXPONENTIAL);
        // Of two states, the rates sum to -log(1 - p - q) and are in the ratio of the chances p and q.
        assertThat(fit.parameter("b -> a", "rate").estimate()).isCloseTo(0.6 * Math.log(2), within(1e-4));
        assertThat(fit.markovChain().generator()[0][1]).isCloseTo(0.4 * Math.log(2), within(1e-4));
    }

    @Test
    void aGroupsFitIncludesTheAssetsThatOnlyImproved() {
        for (int x = 0; x < 2; x++) {
            pairs(80, "a", "a", x);
            pairs(20, "a", "b", x);
            pairs(30, "b", "a", x);
            pairs(70, "b", "b", x);
        }
        Fit group = calibration()
                .move("a", "b")
                .move("b", "a")
                .fitBy("x", Family.EXPONENTIAL)
                .get("1");
        assertThat(group.parameter("b -> a", "rate").estimate()).isCloseTo(0.6 * Math.log(2), within(1e-4));
    }

    @Test
    void thePairsLikelihoodWarnsUnlessEachAssetIsSeenOnceSinceNew() {
        pairs(20, "a", "b", 0);
        assertThat(calibration()
                        .likelihood(Likelihood.PAIRS)
                        .fit(Family.WEIBULL)
                        .warnings())
                .noneMatch(w -> w.contains("biased"));
        halfLeaveB(0);
        assertThat(calibration()
                        .likelihood(Likelihood.PAIRS)
                        .fit(Family.WEIBULL)
                        .warnings())
                .anyMatch(w -> w.contains("biased"));
    }

    @Test
    void badSettingsAreRefusedWhereTheyAreGiven() {
        halfLeaveB(-1);
        assertThatThrownBy(() -> calibration().fixed("a", "shape", Double.NaN))
                .hasMessageContaining("shape of state 'a'");
        assertThatThrownBy(() -> calibration().fixed("a", normal(9, 1)).family("a", Family.LOGNORMAL))
                .hasMessageContaining("fixed normal");
        assertThatThrownBy(() -> calibration().move("a", "b", -1)).hasMessageContaining("'a -> b'");
        assertThatThrownBy(() -> onlyB().weight("x").fit(Family.WEIBULL)).hasMessageContainingAll("row 1", "-1");
        assertThatThrownBy(() -> onlyB().covariate("x").fit(Family.WEIBULL)).hasMessageContaining("the same 'x'");
        assertThatThrownBy(() -> onlyB().covariate("y").fit(Family.WEIBULL)).hasMessageContainingAll("'y'", "'x'");
    }

    @Test
    void anInterruptStopsTheFit() {
        halfLeaveB(0);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> onlyB().fit(Family.WEIBULL)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aFitStillForecastsAfterAnInterruptedForecast() {
        halfLeaveB(0);
        Fit fit = onlyB().fit(Family.EXPONENTIAL);
        var history = fit.records().histories().get(0);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> fit.forecast(history, 1, 2)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(fit.forecast(history, 1, 2)[2]).isCloseTo(0.75, withinPercentage(0.1));
    }

    @Test
    void aSavedFitLoadsBackEqual(@TempDir Path folder) throws IOException {
        halfLeaveB(1);
        pairs(10, "b", "b", 2);
        pairs(30, "b", "c", 2);
        Path file = folder.resolve("fit.json");
        Fit withoutModel = calibration().fit(Family.GUMBEL);
        withoutModel.writeJson(file);
        assertThat(Fit.readJson(file)).isEqualTo(withoutModel);

        Fit fit = onlyB().category("x").weight("x").fixed("b", "shape", 2).fit(Family.WEIBULL);
        fit.writeJson(file);
        assertThat(Fit.readJson(file)).isEqualTo(fit).hasSameHashCodeAs(fit).isNotEqualTo(withoutModel);
        assertThat(Fit.readJson(file).draws(3, 1)).isEqualTo(fit.draws(3, 1));

        String json = Files.readString(file);
        Files.writeString(file, json.replace("\"version\" : 1", "\"version\" : 2"));
        assertThatThrownBy(() -> Fit.readJson(file)).hasMessageContaining("version 2");
        Files.writeString(file, json.replace("\"estimate\"", "\"guess\""));
        assertThatThrownBy(() -> Fit.readJson(file)).hasMessageContaining("/moves/0/parameters/0/estimate");
        for (int length = 0; length < json.length() - 1; length += 97) {
            Files.writeString(file, json.substring(0, length));
            assertThatThrownBy(() -> Fit.readJson(file)).isInstanceOf(PatinaException.class);
        }
    }
}
