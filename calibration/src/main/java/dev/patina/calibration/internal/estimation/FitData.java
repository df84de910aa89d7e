package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.maintenance.ConditionScale;
import java.util.List;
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

        public double[] values() {
            return parameters.stream().mapToDouble(ParameterEstimate::estimate).toArray();
        }
    }

    public List<ParameterEstimate> parameters() {
        return Stream.concat(parts.stream().flatMap(part -> part.parameters.stream()), effects.stream())
                .toList();
    }
}
