package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.Forecaster;
import dev.patina.calibration.internal.likelihood.PanelLogLikelihood;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * All that a fit has found. It is what is saved, and what two fits are compared by.
 *
 * @param covariance of {@link #parameters()}, in their order
 * @param size the weighted number of pairs
 * @param obstacles why there is no model, and the cure; empty if there is one
 * @param cautions why the model should be used with care
 */
public record FitData(
        ConditionScale scale,
        SojournFamily family,
        EntryAssumption likelihood,
        List<Part> parts,
        List<Covariate> covariates,
        List<ParameterEstimate> effects,
        List<List<Double>> covariance,
        Weighting weighting,
        double size,
        double logLikelihood,
        double integrationError,
        boolean converged,
        List<String> obstacles,
        List<String> cautions) {

    /** One move, with all of its family's parameters. */
    public record Part(int from, int to, SojournFamily family, List<ParameterEstimate> parameters) {
        public boolean isMade() {
            return parameters.get(0).status() != Status.NEVER_MADE;
        }

        boolean isDetermined() {
            return parameters.stream().allMatch(p -> p.status().determined());
        }

        /** Whether the interval of a positive parameter, or of a lognormal's median, spans more than this factor. */
        boolean isOpenBy(double factor) {
            return parameters.stream()
                    .filter(p -> p.status() == Status.ESTIMATED)
                    .anyMatch(p -> p.signed()
                            ? family == SojournFamily.LOGNORMAL && p.end(1) - p.end(-1) > Math.log(factor)
                            : p.end(1) > factor * p.end(-1));
        }

        boolean isAtLimit() {
            return parameters.get(parameters.size() - 1).status() == Status.AT_LIMIT;
        }

        /** A truncated family tends to the exponential as its centre sinks below zero. */
        boolean isAsGoodAsExponential() {
            return isAtLimit() && family.isTruncated() && parameters.get(0).estimate() < 0;
        }

        public double[] values() {
            return parameters.stream().mapToDouble(ParameterEstimate::estimate).toArray();
        }
    }

    /** It stands here so that public types do not inherit the method. */
    public static FitData in(Estimated owner) {
        return owner.data;
    }

    public List<ParameterEstimate> parameters() {
        return Stream.concat(parts.stream().flatMap(part -> part.parameters.stream()), effects.stream())
                .toList();
    }

    /** How much faster than the baseline an asset with these covariates ages. */
    public double speed(ParametricDraws.Draw draw, Function<Covariate, double[]> values) {
        double effect = 0;
        int index = 0;
        for (Covariate covariate : covariates) {
            for (double value : values.apply(covariate)) {
                effect += value * draw.effects()[index++];
            }
        }
        return PanelLogLikelihood.speed(effect);
    }

    public List<Forecaster.Move> moves(ParametricDraws.Draw draw, double speed) {
        List<Forecaster.Move> moves = new ArrayList<>();
        for (int m = 0; m < parts.size(); m++) {
            Part part = parts.get(m);
            if (part.isMade()) {
                Distribution delay = part.family().distribution(draw.moves().get(m));
                moves.add(new Forecaster.Move(part.from(), part.to(), speed == 1 ? delay : delay.scaledBy(1 / speed)));
            }
        }
        return moves;
    }

    /**
     * The baseline, if it matters: a fixed parameter that depends on the unit of time holds for that asset alone. Otherwise
     * the other parameters make up for any choice of baseline, and the list is empty.
     */
    public List<String> baselineOfFixedTimes() {
        boolean any = parts.stream()
                .anyMatch(part -> part.parameters.stream()
                        .anyMatch(p -> p.status() == Status.FIXED && !part.family.isShape(p.name())));
        return any ? covariates.stream().map(Covariate::baseline).toList() : List.of();
    }
}
