package dev.patina.calibration.fit;

import dev.patina.calibration.fit.Estimates.Part;
import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.calibration.internal.Maximum;
import dev.patina.calibration.internal.Stencil;
import dev.patina.calibration.internal.Surface;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One fit: finds the top of the likelihood, and tells the parameters that the records determine from the others. */
final class Fitting {
    private static final double GREATEST_EFFECT = 15;

    private final Sample sample;
    private final Settings settings;
    private final ConditionScale scale;
    private final Family family;
    private final Evidence evidence;
    private final List<Form> forms;
    private final int[] offsets;
    private final Surface surface;
    private final Maximum top;

    Fitting(Sample sample, Settings settings, Family family) {
        this.sample = sample;
        this.settings = settings;
        this.family = family;
        scale = sample.records.scale();
        List<Form> asked = settings.forms(scale, family);
        evidence = new Evidence(scale, asked, sample.pairs);
        // If nothing can have used a move, its best rate is exactly 0, whatever the other parameters are.
        forms = asked.stream()
                .map(f -> new Form(f.from(), f.to(), f.family(), f.fixed(), f.size() > 0 && evidence.uses(f) == 0))
                .toList();
        offsets = Stencil.offsets(forms);
        double[] means = forms.stream().mapToDouble(evidence::roughMean).toArray();
        double[] effects = new double[sample.effects()];
        if (!isMarkov(forms)) {
            List<Form> simple = forms.stream()
                    .map(f -> new Form(f.from(), f.to(), Family.EXPONENTIAL, Map.of(), evidence.uses(f) == 0))
                    .toList();
            double[] near = climb(surface(simple), simple, means, effects).point();
            int[] at = Stencil.offsets(simple);
            // A mean at the edge of its range would be a poor start.
            Arrays.setAll(
                    means,
                    m -> simple.get(m).never()
                            ? means[m]
                            : Math.max(means[m] / 10, Math.min(10 * means[m], Math.exp(near[at[m]]))));
            Arrays.setAll(effects, e -> Math.max(-2, Math.min(2, near[at[simple.size()] + e])));
        }
        surface = surface(forms);
        top = climb(surface, forms, means, effects);
    }

    private static boolean isMarkov(List<Form> moves) {
        return moves.stream().allMatch(move -> move.family() == Family.EXPONENTIAL);
    }

    private Surface surface(List<Form> moves) {
        boolean markov = isMarkov(moves);
        return new Surface(moves, markov ? sample.pairs : sample.histories, scale.size(), markov, settings.execution);
    }

    private Maximum climb(Surface on, List<Form> moves, double[] means, double[] effects) {
        int[] at = Stencil.offsets(moves);
        double[] start = new double[at[moves.size()] + effects.length];
        double[] lower = new double[start.length];
        double[] upper = new double[start.length];
        Arrays.fill(lower, -GREATEST_EFFECT);
        Arrays.fill(upper, GREATEST_EFFECT);
        System.arraycopy(effects, 0, start, at[moves.size()], effects.length);
        Form.Span span = sample.span();
        for (int m = 0; m < moves.size(); m++) {
            Form form = moves.get(m);
            for (int c = 0; c < form.size(); c++) {
                start[at[m] + c] = form.start(means[m])[c];
                lower[at[m] + c] = form.bounds(c, span)[0];
                upper[at[m] + c] = form.bounds(c, span)[1];
            }
        }
        return new Maximum(on, start, lower, upper);
    }

    Estimates estimates() {
        double[] point = top.point();
        double[] values = values(point);
        double[][] covariance = covariance(point, values.length);
        List<Part> parts = new ArrayList<>();
        int index = 0;
        for (int m = 0; m < forms.size(); m++) {
            Form form = forms.get(m);
            String subject =
                    scale.state(form.from()) + (settings.moves.isEmpty() ? "" : " -> " + scale.state(form.to()));
            List<Parameter> parameters = new ArrayList<>();
            for (String name : form.family().parameters) {
                double error = Math.sqrt(Math.max(0, covariance[index][index]));
                parameters.add(new Parameter(subject, name, status(m, name), values[index++], error));
            }
            parts.add(new Part(form.from(), form.to(), form.family(), List.copyOf(parameters)));
        }
        List<Parameter> effects = new ArrayList<>();
        for (Covariate covariate : sample.covariates) {
            for (String subject : covariate.subjects()) {
                Status status =
                        isLoose(offsets[forms.size()] + effects.size()) ? Status.UNIDENTIFIED : Status.ESTIMATED;
                double error = Math.sqrt(Math.max(0, covariance[index][index]));
                effects.add(new Parameter(subject, Covariate.EFFECT, status, values[index++], error));
            }
        }
        double value = surface.finerValue(point);
        double error = Math.abs(value - surface.value(point));
        Findings findings = new Findings(sample, settings, evidence);
        findings.ofParameters(forms, parts, effects);
        findings.ofRecords(surface.terms(), surface.logChances(point));
        findings.ofSearch(top.converged(), error);
        return new Estimates(
                scale,
                family,
                settings.likelihood,
                List.copyOf(parts),
                List.copyOf(sample.covariates),
                List.copyOf(effects),
                Arrays.stream(covariance)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList(),
                sample.weighting,
                sample.size(),
                value,
                error,
                top.converged(),
                List.copyOf(findings.obstacles),
                List.copyOf(findings.cautions));
    }

    /** The parameters at a point, in the order in which they are reported. */
    private double[] values(double[] point) {
        List<Double> values = new ArrayList<>();
        for (int m = 0; m < forms.size(); m++) {
            Arrays.stream(forms.get(m).parameters(Arrays.copyOfRange(point, offsets[m], offsets[m + 1])))
                    .forEach(values::add);
        }
        int coordinate = offsets[forms.size()];
        for (Covariate covariate : sample.covariates) {
            for (int i = 0; i < covariate.subjects().size(); i++) {
                values.add(point[coordinate++] / covariate.spread());
            }
        }
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The covariance of the parameters, from that of the coordinates by the delta method. */
    private double[][] covariance(double[] point, int size) {
        double[][] inner = top.covariance(sample.weighting.relative());
        double[][] slopes = Derivatives.of(this::values, point);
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
        Form form = forms.get(m);
        if (form.fixed().containsKey(name)) {
            return Status.FIXED;
        }
        if (isUnused(m)) {
            for (int other = 0; other < forms.size(); other++) {
                if (forms.get(other).from() == form.from() && !isUnused(other)) {
                    return Status.NEVER_MADE;
                }
            }
            return !evidence.seen(form.from())
                    ? Status.NEVER_VISITED
                    : form.never() ? Status.NEVER_LEFT : Status.UNIDENTIFIED;
        }
        int first = offsets[m];
        int last = offsets[m + 1] - 1;
        if (form.free()[0] == 0 && isLoose(first)) {
            return top.isAtLower(first) && evidence.yearsStayed(form.from()) == 0
                    ? Status.TOO_BRIEF
                    : Status.UNIDENTIFIED;
        }
        boolean bothMove = form.isTruncated() && form.size() == 2;
        if (!isLoose(last) || (form.family().parameters.indexOf(name) == 0 && !bothMove)) {
            return Status.ESTIMATED;
        }
        // A truncated family flattens out as it nears the exponential, and then all its members there are alike.
        boolean alike = bothMove && top.point()[last] < 0;
        return top.isFlat(last) && !alike ? Status.UNIDENTIFIED : Status.AT_LIMIT;
    }

    private boolean isUnused(int m) {
        Form form = forms.get(m);
        return form.never() || (form.size() > 0 && form.free()[0] == 0 && top.isAtUpper(offsets[m]));
    }

    private boolean isLoose(int coordinate) {
        return top.isFlat(coordinate) || top.isAtLower(coordinate) || top.isAtUpper(coordinate);
    }
}
