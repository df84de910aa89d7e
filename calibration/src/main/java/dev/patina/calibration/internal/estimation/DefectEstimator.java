package dev.patina.calibration.internal.estimation;

import dev.patina.Execution;
import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.DefectRates;
import dev.patina.calibration.internal.likelihood.JointLogLikelihood;
import dev.patina.calibration.internal.optimizer.NewtonMaximizer;
import dev.patina.calibration.internal.panel.JointPairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits the logs of the rates of a defect network, and tells those that the records determine from the others. */
public final class DefectEstimator {
    public final List<ParameterEstimate> parameters = new ArrayList<>();
    public final double logLikelihood;
    public final double meanSquaredError;
    public final boolean converged;

    private final DefectRates rates;
    private final JointPairs pairs;
    private final JointLogLikelihood likelihood;

    public DefectEstimator(DefectRates rates, JointPairs pairs, Execution execution) {
        this.rates = rates;
        this.pairs = pairs;
        likelihood = new JointLogLikelihood(rates, pairs, execution);
        double[] crude = rates.all.stream().mapToDouble(this::crudeRate).toArray();
        // If nobody left a state, its best rate is 0 whatever the others are, and its bounds hold it there.
        var maximum = new NewtonMaximizer(
                likelihood,
                Arrays.stream(crude)
                        .map(rate -> rate > 0 ? Math.log(rate) : likelihood.lowest)
                        .toArray(),
                Arrays.stream(crude).map(rate -> likelihood.lowest).toArray(),
                Arrays.stream(crude)
                        .map(rate -> rate > 0 ? likelihood.highest : likelihood.lowest)
                        .toArray());
        double[] point = maximum.point();
        logLikelihood = likelihood.value(point);
        meanSquaredError = Arrays.stream(likelihood.residuals(point))
                .map(r -> r * r)
                .average()
                .orElseThrow();
        converged = maximum.converged();
        for (int k = 0; k < point.length; k++) {
            Status status =
                    crude[k] > 0 ? status(maximum, k) : crude[k] == 0 ? Status.NEVER_LEFT : Status.NEVER_VISITED;
            double rate = Math.exp(point[k]);
            double error = rate * Math.sqrt(maximum.covariance(false)[k][k]);
            parameters.add(new ParameterEstimate(rates.all.get(k).subject(), "rate", status, rate, error));
        }
    }

    /** The departures from a state over the time in it, whatever the parents. It is NaN if the state is never visited. */
    private double crudeRate(DefectRates.Rate rate) {
        double departures = 0;
        double years = 0;
        for (var pair : pairs.counts.entrySet()) {
            int from = rates.states.get(pair.getKey().from()).get(rate.defect());
            int to = rates.states.get(pair.getKey().to()).get(rate.defect());
            if (from <= rate.state() && rate.state() <= to) {
                departures += rate.state() < to ? pair.getValue() : 0;
                years += pair.getValue() * pair.getKey().years() / (to - from + 1);
            }
        }
        return departures / years;
    }

    private Status status(NewtonMaximizer maximum, int k) {
        if (!maximum.isAtLower(k) && !maximum.isAtUpper(k)) {
            return maximum.isFlat(k) ? Status.UNIDENTIFIED : Status.ESTIMATED;
        }
        // A rate may have reached a bound and only then lost its influence.
        double[] opposite = maximum.point();
        opposite[k] = maximum.isAtLower(k) ? likelihood.highest : likelihood.lowest;
        boolean alike = likelihood.value(opposite) > logLikelihood - 1e-3;
        return alike ? Status.UNIDENTIFIED : maximum.isAtLower(k) ? Status.NEVER_MADE : Status.TOO_BRIEF;
    }
}
