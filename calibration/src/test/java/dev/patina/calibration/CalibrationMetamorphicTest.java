package dev.patina.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.diagnostics.GroupComparison;
import dev.patina.calibration.diagnostics.Validation;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Generated records under random combinations of settings, written down in two ways that must give one answer. A search
 * ends within a tenth of a standard error of its maximum at worst, and as a rule far nearer, which sets the tolerances.
 */
class CalibrationMetamorphicTest {
    private static final int CASES = 8 * Integer.getInteger("patina.effort", 1);

    private enum Weights {
        NONE,
        RELATIVE,
        FREQUENCY
    }

    private record Row(double[] times, int[] states, int count, double x, int level, int region, boolean built) {}

    /** How the records are written down. */
    private static final class Spelling {
        boolean repeated;
        boolean shuffled;
        boolean renamed;
        boolean idleAssets;
        double unit = 1;
        double origin;
        double xUnit = 1;
        double xOrigin;
        double weightUnit = 1;

        static Spelling with(Consumer<Spelling> change) {
            Spelling spelling = new Spelling();
            change.accept(spelling);
            return spelling;
        }

        String level(int level) {
            return renamed ? "Type <" + (9 - level) + ">" : "m" + level;
        }
    }

    private record Case(
            long seed,
            int states,
            Family family,
            Likelihood likelihood,
            Weights weights,
            boolean covariate,
            boolean category,
            boolean repairsFitted) {
        static Case of(long seed, Weights... choices) {
            SplittableRandom random = new SplittableRandom(seed);
            Family family = random.nextInt(3) == 0 ? Family.EXPONENTIAL : Family.values()[random.nextInt(5)];
            return new Case(
                    seed,
                    2 + random.nextInt(3),
                    family,
                    Likelihood.values()[random.nextInt(3)],
                    choices[random.nextInt(choices.length)],
                    random.nextBoolean(),
                    random.nextBoolean(),
                    family == Family.EXPONENTIAL && random.nextInt(3) == 0);
        }

        /** Weibull sojourns of shape 1.5, with some repairs. The rarest level has the greatest counts. */
        List<Row> rows() {
            SplittableRandom random = new SplittableRandom(~seed);
            List<Row> rows = new ArrayList<>();
            for (int r = 0; r < 70; r++) {
                int level = r % 7 < 4 ? 0 : r % 7 < 6 ? 1 : 2;
                double x = random.nextInt(3);
                double scale = 6 * Math.exp(0.2 * x - 0.3 * level);
                boolean built = random.nextInt(4) == 0;
                double[] times = new double[2 + random.nextInt(3)];
                int[] found = new int[times.length];
                int state = built ? 0 : random.nextInt(states - 1);
                double change = scale * Math.pow(random.nextExponential(), 1 / 1.5);
                for (int i = 0; i < times.length; i++) {
                    times[i] = (i == 0 ? 0 : times[i - 1]) + 1 + random.nextInt(4);
                    for (; change < times[i] && state < states - 1; state++) {
                        change += scale * Math.pow(random.nextExponential(), 1 / 1.5);
                    }
                    found[i] = state;
                    if (state == states - 1 && random.nextInt(3) == 0) {
                        state = 0;
                        change = times[i] + scale * Math.pow(random.nextExponential(), 1 / 1.5);
                    }
                }
                rows.add(new Row(times, found, 1 + random.nextInt(level == 2 ? 16 : 3), x, level, r % 2, built));
            }
            return rows;
        }

        Calibration calibration(Spelling s) {
            ConditionScale scale = ConditionScale.bestFirst(IntStream.range(0, states)
                    .mapToObj(k -> s.renamed ? String.valueOf(9 - k) : "s" + k)
                    .toList());
            Inspections.Builder records = Inspections.builder(scale);
            List<Runnable> lines = new ArrayList<>();
            List<Row> rows = rows();
            if (s.idleAssets) {
                for (int r = 0; r < 30; r++) {
                    rows.add(new Row(new double[] {1, 1.5, 2}, new int[] {0, states - 1, 0}, 0, 40, 1, 0, false));
                }
            }
            for (int r = 0; r < rows.size(); r++) {
                Row row = rows.get(r);
                for (int copy = 0; copy < (s.repeated ? row.count : 1); copy++) {
                    String id = (s.shuffled || s.renamed ? "z" + (r * 37 % 101) : "A" + (100 + r)) + "/" + copy;
                    records.attribute(id, "n", row.count * s.weightUnit)
                            .attribute(id, "x", s.xOrigin + s.xUnit * row.x)
                            .attribute(id, "material", s.level(row.level))
                            .attribute(id, "region", row.region);
                    if (row.built) {
                        records.built(id, s.origin);
                    }
                    IntStream.range(0, row.times.length)
                            .forEach(i -> lines.add(() ->
                                    records.add(id, s.origin + s.unit * row.times[i], scale.state(row.states[i]))));
                }
            }
            if (s.shuffled) {
                Collections.shuffle(lines, new Random(seed));
            }
            lines.forEach(Runnable::run);
            Calibration c =
                    Calibration.of(records.build()).likelihood(likelihood).execution(Execution.threads(1));
            c = weights == Weights.NONE || s.repeated
                    ? c
                    : weights == Weights.RELATIVE ? c.weight("n") : c.frequency("n");
            c = covariate ? c.covariate("x") : c;
            c = category ? c.category("material") : c;
            for (int k = 0; k < states && repairsFitted; k++) {
                c = c.move(scale.state(k), scale.state((k + 1) % states));
            }
            return c;
        }

        void assertSameFit(Spelling other) {
            assertSame(
                    calibration(new Spelling()).fit(family), calibration(other).fit(family), other);
        }

        void assertSame(Fit fit, Fit again, Spelling s) {
            assertThat(again.logLikelihood()).as("%s", this).isCloseTo(fit.logLikelihood(), within(0.01));
            assertThat(again.bic()).as("%s", this).isCloseTo(fit.bic(), within(0.02));
            assertThat(again.hasModel()).as("%s", this).isEqualTo(fit.hasModel());
            if (!fit.hasModel()) {
                return;
            }
            for (int level = 0; level < 3; level++) {
                Deterioration model = fit.model(covariates(new Spelling(), level));
                Deterioration same = again.model(covariates(s, level));
                assertThat(same.moves()).as("%s", this).hasSameSizeAs(model.moves());
                for (int m = 0; m < model.moves().size(); m++) {
                    double median = model.moves().get(m).delay().quantile(0.5);
                    assertThat(same.moves().get(m).delay().quantile(0.5) / s.unit)
                            .as("%s", this)
                            .isCloseTo(median, within(0.01 * median));
                }
            }
            if (covariate) {
                Parameter effect = fit.parameter("x", "effect");
                Parameter same = again.parameter("x", "effect");
                assertThat(new double[] {same.estimate() * s.xUnit, same.standardError() * Math.abs(s.xUnit)})
                        .as("%s", this)
                        .containsExactly(
                                new double[] {effect.estimate(), effect.standardError()},
                                within(0.05 * effect.standardError()));
            }
        }

        private Map<String, Object> covariates(Spelling s, int level) {
            Map<String, Object> given = new HashMap<>();
            if (category) {
                given.put("material", s.level(level));
            }
            if (covariate && level > 0) {
                given.put("x", s.xOrigin + s.xUnit * level);
            }
            return given;
        }

        /** Everything that a user reads, where the units and names are the same. */
        void assertSameViews(Spelling other) {
            Calibration one = calibration(new Spelling());
            Calibration two = calibration(other);
            Fit fit = one.fit(family);
            Fit again = two.fit(family);
            assertSame(fit, again, other);
            assertThat(unlocated(again.warnings())).as("%s", this).isEqualTo(unlocated(fit.warnings()));
            assertSame(fit.table(), again.table());
            if (family == Family.EXPONENTIAL) {
                assertSame(
                        GroupComparison.of(one, "region", family).table(),
                        GroupComparison.of(two, "region", family).table());
            }
            if (fit.hasModel() && !repairsFitted) {
                assertSame(
                        Diagnostics.of(fit).goodnessOfFit().transitionTable(),
                        Diagnostics.of(again).goodnessOfFit().transitionTable());
                assertSame(
                        Diagnostics.of(fit).sharesChart().table(),
                        Diagnostics.of(again).sharesChart().table());
                assertSame(
                        Validation.of(fit, one.records()).table(),
                        Validation.of(again, two.records()).table());
            }
        }

        private static List<String> unlocated(List<String> warnings) {
            return warnings.stream()
                    .map(warning -> warning.replaceAll("asset '[^']*' on row \\d+", "an asset"))
                    .toList();
        }

        private void assertSame(Table table, Table again) {
            assertThat(again.title()).as("%s", this).isEqualTo(table.title());
            assertThat(again.rows()).as("%s", this).hasSameSizeAs(table.rows());
            for (int r = 0; r < table.rows().size(); r++) {
                for (int c = 0; c < table.columns().size(); c++) {
                    Object cell = again.rows().get(r).get(c);
                    String where = this + "\n" + table + "\n" + again;
                    if (table.rows().get(r).get(c) instanceof Double x && Double.isFinite(x)) {
                        assertThat((Double) cell).as("%s", where).isCloseTo(x, within(1e-4 + 2e-3 * Math.abs(x)));
                    } else {
                        assertThat(cell)
                                .as("%s", where)
                                .isEqualTo(table.rows().get(r).get(c));
                    }
                }
            }
        }
    }

    private static void forCases(int first, Consumer<Case> check, Weights... weights) {
        IntStream.range(0, CASES).forEach(i -> check.accept(Case.of(1_000_000L * first + i, weights)));
    }

    @Test
    void countedRowsAreRepeatedRows() {
        forCases(1, c -> c.assertSameViews(Spelling.with(s -> s.repeated = true)), Weights.FREQUENCY);
    }

    @Test
    void assetsOfWeightZeroChangeNothing() {
        forCases(
                2,
                c -> c.assertSameViews(Spelling.with(s -> s.idleAssets = true)),
                Weights.FREQUENCY,
                Weights.RELATIVE);
    }

    @Test
    void theOrderOfRowsAndAssetsAndTheirNamesDoNotMatter() {
        Spelling other = Spelling.with(s -> {
            s.shuffled = true;
            s.renamed = true;
        });
        forCases(3, c -> c.assertSameFit(other), Weights.values());
    }

    @Test
    void theUnitAndOriginOfTimeDoNotMatter() {
        forCases(
                4,
                c -> c.assertSameFit(Spelling.with(s -> {
                    s.unit = new double[] {12, 365.25, 0.01}[(int) (c.seed % 3)];
                    s.origin = 1987.3;
                })),
                Weights.values());
    }

    @Test
    void theUnitsOfACovariateAndOfAWeightDoNotMatter() {
        forCases(
                5,
                c -> c.assertSameFit(Spelling.with(s -> {
                    s.xUnit = c.seed % 2 == 0 ? -1e4 : 1e-3;
                    s.xOrigin = 2000;
                    s.weightUnit = c.weights == Weights.RELATIVE ? 10.764 : 1;
                })),
                Weights.values());
    }
}
