package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.util.List;
import java.util.Map;

/**
 * The parameters of a net, as a {@link NetCalibration} found them. Their errors include that of the simulation.
 * Instances are immutable and thread safe.
 */
public final class NetFit {
    private final List<Parameter> parameters;
    private final Map<String, Double> values;
    private final double[][] covariance;
    private final double logLikelihood;
    private final boolean converged;
    private final List<String> warnings;

    NetFit(
            List<Parameter> parameters,
            Map<String, Double> values,
            double[][] covariance,
            double logLikelihood,
            boolean converged,
            List<String> warnings) {
        this.parameters = List.copyOf(parameters);
        this.values = values;
        this.covariance = covariance;
        this.logLikelihood = logLikelihood;
        this.converged = converged;
        this.warnings = List.copyOf(warnings);
    }

    /** The parameters, in the order given. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** One parameter. */
    public Parameter parameter(String name) {
        return parameters.stream()
                .filter(p -> p.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Mistakes.unknown("The fit", "parameter", name, values.keySet()));
    }

    /**
     * The estimates by name, from which the model makes the fitted net.
     *
     * @throws PatinaException if the records do not determine one of them
     */
    public Map<String, Double> values() {
        parameters.forEach(Parameter::estimate);
        return values;
    }

    /** The covariance of the {@link #parameters()}, in their order. It is NaN for one that has no interval. */
    public double[][] covariance() {
        return Parameter.covariance(parameters, (i, j) -> covariance[i][j]);
    }

    /** The log-likelihood at the estimates, from fresh runs, so that it is not a lucky draw. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Whether the search had stopped gaining, and fresh runs show no slope beyond their noise. */
    public boolean converged() {
        return converged;
    }

    /** What a user of the estimates should know. Show these. */
    public List<String> warnings() {
        return warnings;
    }

    /** One row a parameter, with its interval. */
    public Table table() {
        return Parameter.table(parameters);
    }

    @Override
    public String toString() {
        return table() + "\nLog-likelihood " + Text.rounded(logLikelihood, 7)
                + String.join("", warnings.stream().map(w -> "\nWarning: " + w).toList());
    }
}
