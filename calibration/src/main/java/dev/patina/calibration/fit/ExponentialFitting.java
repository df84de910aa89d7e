package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.calibration.internal.ExponentialLikelihood;
import dev.patina.calibration.internal.Likelihood;
import dev.patina.calibration.internal.Maximum;
import dev.patina.calibration.internal.Pairs;
import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Estimates one rate a state, and tells the rates that the records determine from those they do not. */
final class ExponentialFitting {
    /** A sojourn this many times shorter than the shortest interval is as good as none. */
    private static final double FASTEST = 1e6;
    /** With this standard error of its log, a rate's interval spans more than eight powers of ten. */
    private static final double WIDEST = 5;

    private final Inspections records;
    private final Map<Integer, Distribution> fixed;
    private final List<Evidence> evidence;
    private final Likelihood likelihood;
    private final double ceiling;

    ExponentialFitting(Inspections records, Map<Integer, Distribution> fixed) {
        List<Pairs> groups = Pairs.of(records);
        this.records = records;
        this.fixed = fixed;
        this.evidence = Evidence.of(groups, records.scale().size());
        this.likelihood = new ExponentialLikelihood(groups);
        this.ceiling = Math.log(
                FASTEST / groups.stream().mapToDouble(Pairs::years).min().orElseThrow());
    }

    Fit run() {
        int size = records.scale().size() - 1;
        double[] start = new double[size];
        boolean[] free = new boolean[size];
        for (int k = 0; k < size; k++) {
            Evidence state = evidence.get(k);
            Distribution given = fixed.get(k);
            // Without a departure the best rate is exactly 0, whatever the other rates are.
            free[k] = given == null && state.departures() > 0;
            start[k] = Math.log(given != null ? rate(k, given) : free[k] ? state.departures() / state.roughYears() : 0);
        }
        Maximum top = new Maximum(likelihood, start, free, ceiling);
        List<Parameter> parameters = new ArrayList<>();
        List<Distribution> sojourns = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            Status status = status(k, top);
            Distribution given = fixed.get(k);
            double rate = given != null ? rate(k, given) : Math.exp(top.point()[k]);
            Parameter parameter = new Parameter(records.scale().state(k), "rate", status, rate, top.standardError(k));
            parameters.add(parameter);
            if (parameter.isDetermined()) {
                sojourns.add(Distribution.exponential(rate));
            }
        }
        return new Fit(records, Family.EXPONENTIAL, parameters, sojourns, evidence, top.value(), top.converged());
    }

    private Status status(int k, Maximum top) {
        Evidence state = evidence.get(k);
        if (fixed.containsKey(k)) {
            return Status.FIXED;
        }
        if (state.departures() == 0) {
            return state.seen() ? Status.NEVER_LEFT : Status.NEVER_VISITED;
        }
        if (!state.endsPair()) {
            double[] instant = top.point();
            instant[k] = ceiling;
            if (likelihood.value(instant) >= top.value() - 1e-4) {
                return Status.TOO_BRIEF;
            }
        }
        return top.standardError(k) > 0 && top.standardError(k) < WIDEST ? Status.ESTIMATED : Status.UNIDENTIFIED;
    }

    private double rate(int k, Distribution given) {
        Double rate = given.parameters().get("rate");
        if (rate == null || !given.family().equalsIgnoreCase("exponential")) {
            throw new PatinaException("The fixed sojourn of state '"
                    + records.scale().state(k) + "' is " + given + ", but an exponential fit needs exponential(rate).");
        }
        return rate;
    }
}
