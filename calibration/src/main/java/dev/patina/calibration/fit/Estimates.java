package dev.patina.calibration.fit;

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
record Estimates(
        ConditionScale scale,
        Family family,
        Likelihood likelihood,
        List<Part> parts,
        List<Covariate> covariates,
        List<Parameter> effects,
        List<List<Double>> covariance,
        Weighting weighting,
        double size,
        double logLikelihood,
        double integrationError,
        boolean converged,
        List<String> obstacles,
        List<String> cautions) {

    /** One move, with all of its family's parameters. */
    record Part(int from, int to, Family family, List<Parameter> parameters) {
        boolean isMade() {
            return parameters.get(0).status() != Parameter.Status.NEVER_MADE;
        }

        double[] values() {
            return parameters.stream().mapToDouble(Parameter::estimate).toArray();
        }
    }

    List<Parameter> parameters() {
        return Stream.concat(parts.stream().flatMap(part -> part.parameters.stream()), effects.stream())
                .toList();
    }
}
