package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.estimation.NetEstimator;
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
    private final NetEstimator found;

    NetFit(NetEstimator found) {
        this.found = found;
        parameters = Parameter.of(found.parameters);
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
                .orElseThrow(() -> Mistakes.unknown("The fit", "parameter", name, found.values.keySet()));
    }

    /**
     * The estimates by name, from which the model makes the fitted net.
     *
     * @throws PatinaException if the records do not determine one of them
     */
    public Map<String, Double> values() {
        parameters.forEach(Parameter::estimate);
        return found.values;
    }

    /** The covariance of the {@link #parameters()}, in their order. It is NaN for one that has no interval. */
    public double[][] covariance() {
        return Parameter.covariance(parameters, (i, j) -> found.covariance[i][j]);
    }

    /** The log-likelihood at the estimates, from fresh runs, so that it is not a lucky draw. */
    public double logLikelihood() {
        return found.logLikelihood;
    }

    /** Whether the search had stopped gaining, and fresh runs show no slope beyond their noise. */
    public boolean converged() {
        return found.converged;
    }

    /** What a user of the estimates should know. Show these. */
    public List<String> warnings() {
        return List.copyOf(found.warnings);
    }

    /** One row a parameter, with its interval. */
    public Table table() {
        return Parameter.table(parameters);
    }

    @Override
    public String toString() {
        return table() + "\nLog-likelihood " + Text.rounded(logLikelihood(), 7) + Text.warningLines(warnings());
    }
}
