package dev.patina.calibration.fit;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gumbel;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.normal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fits to generated records. An estimate must lie within 4 of its standard errors of the truth. */
class RecoveryTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("a", "b", "c");
    private static final Deterioration WEIBULL = chain(weibull(scale(8), shape(2)), weibull(scale(12), shape(1.5)));

    private static Deterioration chain(Distribution first, Distribution second) {
        return Deterioration.chain(SCALE, first, second);
    }

    static Stream<Deterioration> models() {
        return Stream.of(
                chain(exponential(0.2), exponential(0.1)),
                WEIBULL,
                chain(lognormal(1.8, 0.6), lognormal(2.2, 0.9)),
                chain(normal(7, 3), normal(9, 4)),
                chain(gumbel(6, scale(2)), gumbel(8, scale(3))));
    }

    private static SyntheticRecords sinceNew(Deterioration model) {
        return SyntheticRecords.of(model).age(deterministic(0));
    }

    private static double truth(Deterioration model, Parameter p) {
        return model.sojourns().get(SCALE.indexOf(p.subject())).parameters().get(p.name());
    }

    private static void assertRecovers(Fit fit, Deterioration model) {
        assertThat(fit.converged()).isTrue();
        fit.parameters().stream()
                .filter(p -> !p.name().equals("effect"))
                .forEach(p ->
                        assertThat(p.estimate()).as("%s", p).isCloseTo(truth(model, p), within(4 * p.standardError())));
    }

    @ParameterizedTest
    @MethodSource("models")
    void intervalsCoverTheTruth95TimesIn100(Deterioration model) {
        Family family = Family.valueOf(model.sojourns().get(0).family().toUpperCase(Locale.ROOT));
        int panels = 40;
        int covered = 0;
        int intervals = 0;
        for (int seed = 0; seed < panels; seed++) {
            Inspections records =
                    sinceNew(model).assets(200).inspectEvery(4).seed(seed).generate();
            Fit fit = Calibration.of(records).execution(Execution.threads(1)).fit(family);
            for (Parameter p : fit.parameters()) {
                covered += p.lower() < truth(model, p) && truth(model, p) < p.upper() ? 1 : 0;
                intervals++;
            }
        }
        assertThat((double) covered / intervals).isCloseTo(0.95, within(4 * Math.sqrt(0.95 * 0.05 / intervals)));
    }

    @Test
    void assetsOfUnknownAgeAtIrregularIntervals() {
        Inspections records = SyntheticRecords.of(WEIBULL)
                .assets(2000)
                .age(uniform(0, 50))
                .inspectEvery(uniform(1, 6))
                .generate();
        Calibration calibration = Calibration.of(records);
        Fit fit = calibration.execution(Execution.threads(3)).fit(Family.WEIBULL);
        assertRecovers(fit, WEIBULL);
        assertThat(calibration.execution(Execution.threads(1)).fit(Family.WEIBULL))
                .isEqualTo(fit);
    }

    @Test
    void shapesBelowAHalfAndAbove15() {
        Deterioration model = chain(weibull(scale(4), shape(0.4)), weibull(scale(10), shape(18)));
        Fit fit = Calibration.of(sinceNew(model).assets(1500).inspectEvery(2).generate())
                .fit(Family.WEIBULL);
        assertRecovers(fit, model);
        assertThat(fit.integrationError()).isLessThan(0.1);
    }

    @Test
    void thePairsLikelihoodIsBiasedOnRepeatedInspectionsAndSaysSo() {
        Fit fit = Calibration.of(sinceNew(WEIBULL).inspectEvery(uniform(1, 4)).generate())
                .likelihood(Likelihood.PAIRS)
                .fit(Family.WEIBULL);
        assertThat(fit.parameter("a", "shape").upper()).isLessThan(2);
        assertThat(fit.warnings()).anyMatch(w -> w.contains("biased"));
    }

    @Test
    void familiesAndParametersCanBeSetStateByState() {
        Deterioration model = chain(weibull(scale(8), shape(2)), normal(9, 4));
        Calibration calibration = Calibration.of(sinceNew(model).generate()).family("b", Family.NORMAL);
        assertRecovers(calibration.fixed("a", "shape", 2).fixed("b", "mu", 9).fit(Family.WEIBULL), model);
        Fit fit = calibration.fixed("a", "scale", 8).fixed("b", "sigma", 4).fit(Family.WEIBULL);
        assertRecovers(fit, model);
        assertThat(fit.freeParameters()).isEqualTo(2);
        assertThat(fit.draws(5, 1))
                .allMatch(m -> m.sojourns().get(1).parameters().get("sigma") == 4);
    }

    @Test
    void theTrueFamilyHasTheLeastAic() {
        FamilyComparison families = Calibration.of(sinceNew(chain(lognormal(1.8, 0.6), lognormal(2.2, 0.9)))
                        .generate())
                .compare();
        Fit best = families.best();
        assertThat(best.family()).isEqualTo(Family.LOGNORMAL);
        assertThat(best.bic() - best.aic()).isCloseTo(4 * (Math.log(10_000) - 2), within(1e-6));
        assertThat(families.table().numbers("AIC")).hasSize(5).isSorted();
    }

    @Test
    void covariatesScaleTime() {
        Inspections.Builder records = Inspections.builder(SCALE);
        for (int group = 0; group < 6; group++) {
            double traffic = 1e4 * (group / 2);
            boolean steel = group % 2 == 1;
            double factor = Math.exp(-2e-5 * (traffic - 1e4) + (steel ? 0.3 : 0));
            List<Distribution> laws = WEIBULL.sojourns();
            Deterioration model =
                    chain(laws.get(0).scaledBy(factor), laws.get(1).scaledBy(factor));
            for (Asset asset : sinceNew(model)
                    .assets(steel ? 100 : 150)
                    .inspectEvery(4)
                    .seed(group)
                    .generate()
                    .assets()) {
                String id = group + asset.id();
                records.built(id, 2000)
                        .attribute(id, "traffic", traffic)
                        .attribute(id, "deck", steel ? "steel" : "concrete");
                for (int i = 0; i < asset.size(); i++) {
                    records.add(id, asset.time(i), SCALE.state(asset.state(i)));
                }
            }
        }
        Fit fit = Calibration.of(records.build())
                .covariate("traffic")
                .category("deck")
                .fit(Family.WEIBULL);
        assertRecovers(fit, WEIBULL);
        Parameter traffic = fit.parameter("traffic", "effect");
        Parameter steel = fit.parameter("deck=steel", "effect");
        assertThat(traffic.estimate()).isCloseTo(-2e-5, within(4 * traffic.standardError()));
        assertThat(steel.estimate()).isCloseTo(0.3, within(4 * steel.standardError()));
        assertThat(steel.lower()).isPositive();
        assertThat(fit.model(Map.of("deck", "steel", "traffic", 0))
                        .sojourns()
                        .get(0)
                        .mean())
                .isCloseTo(
                        fit.model().sojourns().get(0).mean() * Math.exp(steel.estimate() - 1e4 * traffic.estimate()),
                        withinPercentage(1e-6));
    }

    @Test
    void aMarkovModelWithASkipAndAnImprovement() {
        Deterioration model = Deterioration.graph(SCALE)
                .move("a", "b", exponential(0.2))
                .move("a", "c", exponential(0.05))
                .move("b", "a", exponential(0.03))
                .move("b", "c", exponential(0.1))
                .build();
        Calibration calibration =
                Calibration.of(sinceNew(model).inspectEvery(uniform(1, 4)).generate());
        for (Deterioration.Move move : model.moves()) {
            calibration = calibration.move(SCALE.state(move.from()), SCALE.state(move.to()));
        }
        Fit fit = calibration.fit(Family.EXPONENTIAL);
        for (int m = 0; m < model.moves().size(); m++) {
            assertThat(1 / fit.model().moves().get(m).delay().mean())
                    .isCloseTo(
                            1 / model.moves().get(m).delay().mean(),
                            within(4 * fit.parameters().get(m).standardError()));
        }
    }

    @Test
    void aLifeCycleOfDrawsIsMoreUncertainWithFewerRecords() {
        Deterioration model = Deterioration.chain(ConditionScale.bestFirst("a", "b"), exponential(1));
        Policy renewal = Policy.inspectEvery(0.2)
                .action(Action.named("renew").in("b").cost(1).restoreTo("a"));
        double[] spreads = new double[2];
        for (int i = 0; i < 2; i++) {
            Inspections records = sinceNew(model)
                    .assets(i == 0 ? 10 : 1000)
                    .period(0, 4)
                    .inspectEvery(0.5)
                    .generate();
            Fit fit = Calibration.of(records).fit(Family.EXPONENTIAL);
            Estimate cost =
                    LifeCycle.of(fit.draws(100, 1), renewal).years(100).run(500).totalCost();
            spreads[i] = cost.standardDeviation() / cost.mean();
        }
        // Some 90 renewals vary by a tenth. A rate from 10 lives is uncertain by a third, and from 1,000 hardly at all.
        assertThat(spreads[0]).isBetween(0.2, 0.45);
        assertThat(spreads[1]).isBetween(0.08, 0.12);
    }

    @Test
    void drawsHaveTheSpreadOfTheEstimates() {
        Fit fit = Calibration.of(sinceNew(WEIBULL).generate()).fit(Family.WEIBULL);
        List<Deterioration> draws = fit.draws(4000, 1);
        for (Parameter p : fit.parameters()) {
            Estimate drawn =
                    Estimate.of(draws.stream().mapToDouble(m -> truth(m, p)).toArray());
            // The deviation of 2,000 independent draws has a relative standard error of 1 / sqrt(4,000).
            assertThat(drawn.standardDeviation()).isCloseTo(p.standardError(), withinPercentage(400 / Math.sqrt(4000)));
            assertThat(drawn.mean()).isCloseTo(p.estimate(), within(4 * drawn.standardError()));
        }
    }
}
