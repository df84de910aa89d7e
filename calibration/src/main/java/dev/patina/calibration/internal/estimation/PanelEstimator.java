package dev.patina.calibration.internal.estimation;

import dev.patina.Execution;
import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.LifetimeProbability;
import dev.patina.calibration.internal.likelihood.MarkovProbability;
import dev.patina.calibration.internal.likelihood.PanelLogLikelihood;
import dev.patina.calibration.internal.likelihood.ParameterBlock;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.likelihood.SemiMarkovProbability;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.optimizer.NewtonMaximizer;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One fit: finds the maximum of the likelihood, and tells the parameters that the records determine from the others. */
public final class PanelEstimator {
    private static final double GREATEST_EFFECT = 15;

    private final PanelData data;
    private final FitSettings settings;
    private final ConditionScale scale;
    private final SojournFamily family;
    private final PairCounts counts;
    private final List<Parameterization> forms;
    private final int[] offsets;
    private final PanelLogLikelihood likelihood;
    private final NewtonMaximizer maximum;

    public PanelEstimator(PanelData data, FitSettings settings, SojournFamily family) {
        this.data = data;
        this.settings = settings;
        this.family = family;
        scale = data.records.scale();
        List<Parameterization> asked = settings.forms(scale, family);
        counts = new PairCounts(scale, asked, data.pairs);
        // If nothing can have used a move, its best rate is exactly 0, whatever the other parameters are.
        forms = asked.stream()
                .map(f -> new Parameterization(
                        f.from(), f.to(), f.family(), f.fixed(), f.size() > 0 && counts.uses(f) == 0))
                .toList();
        offsets = ParameterBlock.offsets(forms);
        double[] means = forms.stream().mapToDouble(counts::roughMean).toArray();
        double[] effects = new double[data.effects()];
        if (!isMarkov(forms)) {
            List<Parameterization> simple = forms.stream()
                    .map(f -> new Parameterization(
                            f.from(), f.to(), SojournFamily.EXPONENTIAL, Map.of(), counts.uses(f) == 0))
                    .toList();
            double[] near = climb(likelihood(simple), simple, means, effects).point();
            int[] at = ParameterBlock.offsets(simple);
            // A mean at the edge of its range would be a poor start.
            Arrays.setAll(
                    means,
                    m -> simple.get(m).never()
                            ? means[m]
                            : Math.max(means[m] / 10, Math.min(10 * means[m], Math.exp(near[at[m]]))));
            Arrays.setAll(effects, e -> Math.max(-2, Math.min(2, near[at[simple.size()] + e])));
        }
        likelihood = likelihood(forms);
        maximum = climb(likelihood, forms, means, effects);
    }

    private static boolean isMarkov(List<Parameterization> moves) {
        return moves.stream().allMatch(move -> move.family() == SojournFamily.EXPONENTIAL);
    }

    private PanelLogLikelihood likelihood(List<Parameterization> moves) {
        int[] at = ParameterBlock.offsets(moves);
        if (data.areLifetimes()) {
            return new PanelLogLikelihood(
                    at, s -> new LifetimeProbability(moves.get(0), s), data.pairs, settings.execution);
        }
        if (!isMarkov(moves)) {
            return new PanelLogLikelihood(
                    at,
                    s -> new SemiMarkovProbability(moves, s),
                    data.histories(settings.likelihood),
                    settings.execution);
        }
        // Starting a thread costs more than a few hundred pairs do.
        Execution execution = data.pairs.size() < 500 ? Execution.threads(1) : settings.execution;
        return new PanelLogLikelihood(at, s -> new MarkovProbability(moves, scale.size(), s), data.pairs, execution);
    }

    private NewtonMaximizer climb(
            PanelLogLikelihood on, List<Parameterization> moves, double[] means, double[] effects) {
        int[] at = ParameterBlock.offsets(moves);
        double[] start = new double[at[moves.size()] + effects.length];
        double[] lower = new double[start.length];
        double[] upper = new double[start.length];
        Arrays.fill(lower, -GREATEST_EFFECT);
        Arrays.fill(upper, GREATEST_EFFECT);
        System.arraycopy(effects, 0, start, at[moves.size()], effects.length);
        Parameterization.Span span = Parameterization.Span.of(data.pairs);
        for (int m = 0; m < moves.size(); m++) {
            Parameterization form = moves.get(m);
            for (int c = 0; c < form.size(); c++) {
                start[at[m] + c] = form.start(means[m])[c];
                lower[at[m] + c] = form.bounds(c, span)[0];
                upper[at[m] + c] = form.bounds(c, span)[1];
            }
        }
        return new NewtonMaximizer(on, start, lower, upper);
    }

    public FitData estimates() {
        double[] point = maximum.point();
        double[] values = values(point);
        double[][] covariance = covariance(point, values.length);
        List<Part> parts = new ArrayList<>();
        int index = 0;
        for (int m = 0; m < forms.size(); m++) {
            Parameterization form = forms.get(m);
            String subject =
                    scale.state(form.from()) + (settings.moves.isEmpty() ? "" : " -> " + scale.state(form.to()));
            List<ParameterEstimate> parameters = new ArrayList<>();
            for (String name : form.family().parameters) {
                double error = Math.sqrt(Math.max(0, covariance[index][index]));
                parameters.add(new ParameterEstimate(subject, name, status(m, name), values[index++], error));
            }
            parts.add(new Part(form.from(), form.to(), form.family(), List.copyOf(parameters)));
        }
        List<ParameterEstimate> effects = new ArrayList<>();
        for (Covariate covariate : data.covariates) {
            for (String subject : covariate.subjects()) {
                Status status =
                        isLoose(offsets[forms.size()] + effects.size()) ? Status.UNIDENTIFIED : Status.ESTIMATED;
                double error = Math.sqrt(Math.max(0, covariance[index][index]));
                effects.add(new ParameterEstimate(subject, Covariate.EFFECT, status, values[index++], error));
            }
        }
        double value = likelihood.finerValue(point);
        double error = Math.abs(value - likelihood.value(point));
        FitWarnings warnings = new FitWarnings(data, settings, counts);
        warnings.ofParameters(forms, parts, effects);
        warnings.ofRecords(likelihood.terms, likelihood.logProbabilities(point));
        warnings.ofSearch(maximum.converged(), error);
        return new FitData(
                scale,
                family,
                settings.likelihood,
                List.copyOf(parts),
                List.copyOf(data.covariates),
                List.copyOf(effects),
                Arrays.stream(covariance)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList(),
                data.weighting,
                data.size(),
                value,
                error,
                maximum.converged(),
                List.copyOf(warnings.obstacles),
                List.copyOf(warnings.cautions));
    }

    /** The parameters at a point, in the order in which they are reported. */
    private double[] values(double[] point) {
        List<Double> values = new ArrayList<>();
        for (int m = 0; m < forms.size(); m++) {
            Arrays.stream(forms.get(m).parameters(Arrays.copyOfRange(point, offsets[m], offsets[m + 1])))
                    .forEach(values::add);
        }
        int coordinate = offsets[forms.size()];
        for (Covariate covariate : data.covariates) {
            for (int i = 0; i < covariate.subjects().size(); i++) {
                values.add(point[coordinate++] / covariate.spread());
            }
        }
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The covariance of the parameters, from that of the coordinates by the delta method. */
    private double[][] covariance(double[] point, int size) {
        double[][] inner = maximum.covariance(data.weighting.relative());
        double[][] slopes = Jacobian.of(this::values, point);
        double[][] covariance = new double[size][size];
        for (int a = 0; a < point.length; a++) {
            for (int i = 0; i < size; i++) {
                for (int b = 0; b < point.length && slopes[a][i] != 0; b++) {
                    for (int j = 0; j <= i; j++) {
                        covariance[i][j] += slopes[a][i] * inner[a][b] * slopes[b][j];
                        covariance[j][i] = covariance[i][j];
                    }
                }
            }
        }
        return covariance;
    }

    private Status status(int m, String name) {
        Parameterization form = forms.get(m);
        if (form.fixed().containsKey(name)) {
            return Status.FIXED;
        }
        if (isUnused(m)) {
            if (IntStream.range(0, forms.size()).anyMatch(k -> forms.get(k).from() == form.from() && !isUnused(k))) {
                return Status.NEVER_MADE;
            }
            return !counts.seen(form.from())
                    ? Status.NEVER_VISITED
                    : form.never() ? Status.NEVER_LEFT : Status.UNIDENTIFIED;
        }
        int first = offsets[m];
        int last = offsets[m + 1] - 1;
        if (form.free()[0] == 0 && isLoose(first)) {
            return maximum.isAtLower(first) && counts.yearsStayed(form.from()) == 0
                    ? Status.TOO_BRIEF
                    : Status.UNIDENTIFIED;
        }
        boolean bothMove = form.family().isTruncated() && form.size() == 2;
        if (!isLoose(last) || (form.family().parameters.indexOf(name) == 0 && !bothMove)) {
            return Status.ESTIMATED;
        }
        // A truncated family flattens out as it nears the exponential, and then all its members there are alike.
        boolean alike = bothMove && maximum.point()[last] < 0;
        return maximum.isFlat(last) && !alike ? Status.UNIDENTIFIED : Status.AT_LIMIT;
    }

    private boolean isUnused(int m) {
        Parameterization form = forms.get(m);
        return form.never() || (form.size() > 0 && form.free()[0] == 0 && maximum.isAtUpper(offsets[m]));
    }

    private boolean isLoose(int coordinate) {
        return maximum.isFlat(coordinate) || maximum.isAtLower(coordinate) || maximum.isAtUpper(coordinate);
    }
}
