package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.estimation.DefectEstimator;
import dev.patina.calibration.internal.estimation.ParameterEstimate;
import dev.patina.calibration.internal.likelihood.DefectRates;
import dev.patina.calibration.internal.panel.JointPairs;
import dev.patina.internal.Text;
import dev.patina.maintenance.DefectNetwork;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The most likely rates of a network of defects, from a {@link DefectCalibration}. Instances are immutable. */
public final class DefectFit {
    private static final String CURE = "Use sharing() to join such a rate with another, or join ratings in the scale.";

    private final DefectRates rates;
    private final int pairs;
    private final DefectEstimator found;
    private final boolean converged;
    private final List<String> warnings = new ArrayList<>();

    DefectFit(DefectRates rates, JointPairs records, Execution execution) {
        this.rates = rates;
        found = new DefectEstimator(rates, records, execution);
        pairs = records.size();
        converged = found.converged;
        if (!converged) {
            warnings.add("The search ended short of the most likely rates. " + CURE);
        }
        found.parameters.stream()
                .filter(parameter -> !parameter.status().hasInterval())
                .forEach(parameter -> warnings.add("The rate of " + describe(parameter) + ". " + CURE));
        if (records.improved > 0) {
            warnings.add(
                    "Pairs left out, since a defect improved or the asset was built anew: " + records.improved + ".");
        }
        if (records.unmatched > 0) {
            warnings.add("Ratings left out, since not every defect was rated then: " + records.unmatched + ".");
        }
    }

    /** The fitted network, in continuous time. It is refused if the records leave a rate unknown. */
    public DefectNetwork network() {
        List<String> unknown = found.parameters.stream()
                .filter(parameter -> !parameter.status().determined())
                .map(DefectFit::describe)
                .toList();
        if (!unknown.isEmpty()) {
            throw new PatinaException(
                    "The records do not determine the rate of " + String.join("; ", unknown) + ". " + CURE);
        }
        return rates.network(found.parameters.stream()
                .mapToDouble(ParameterEstimate::estimate)
                .toArray());
    }

    /** The yearly rate out of a defect's state, given a state of each of its parents. */
    public Parameter rate(String defect, String state, String... given) {
        return new Parameter(found.parameters.get(rates.index(defect, state, List.of(given))));
    }

    /** All rates. One that is shared stands once. */
    public List<Parameter> parameters() {
        return Parameter.of(found.parameters);
    }

    /** The number of pairs of successive joint ratings that were used. */
    public int pairs() {
        return pairs;
    }

    /** The log of the chance of each pair's second rating, given its first, summed over the pairs. */
    public double logLikelihood() {
        return found.logLikelihood;
    }

    /** Whether the search ended at a maximum of the likelihood. */
    public boolean converged() {
        return converged;
    }

    /** Over the joint states, the mean squared difference between the predicted and observed pairs that end there. */
    public double meanSquaredError() {
        return found.meanSquaredError;
    }

    /** What was left out, and which rates have no interval, in sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A row for each rate. */
    public Table table() {
        return Parameter.table(parameters());
    }

    private static String describe(ParameterEstimate parameter) {
        return "'" + parameter.subject() + "' (" + parameter.status().label + ")";
    }

    @Override
    public String toString() {
        return table() + "\n" + pairs + " pairs, log-likelihood " + Text.rounded(logLikelihood(), 8)
                + warnings.stream().map(warning -> "\n" + warning).collect(Collectors.joining());
    }
}
