package dev.patina.calibration.fit;

import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.calibration.records.Bands;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Puts into words what is doubtful in a fit, and what to do about it. */
final class Findings {
    private static final int FEW_DEPARTURES = 10;

    /** Why there is no model, and the cure; empty if there is one. */
    final List<String> obstacles = new ArrayList<>();
    /** Why a model should be used with care. */
    final List<String> cautions = new ArrayList<>();

    Findings(Inspections records, List<Parameter> parameters, List<Evidence> evidence, boolean converged) {
        ConditionScale scale = records.scale();
        boolean[] undetermined = new boolean[scale.size() - 1];
        for (Parameter parameter : parameters) {
            int k = scale.indexOf(parameter.state());
            if (!parameter.isDetermined()) {
                undetermined[k] = true;
                obstacles.add(obstacle(parameter, evidence.get(k)));
            } else if (parameter.status() == Status.ESTIMATED) {
                caution(parameter, evidence.get(k));
            }
        }
        if (!evidence.get(scale.size() - 1).seen()) {
            (obstacles.isEmpty() ? cautions : obstacles)
                    .add("The worst state '" + scale.state(scale.size() - 1) + "' is never visited.");
        }
        if (!obstacles.isEmpty()) {
            obstacles.add(cure(records, undetermined));
        } else if (!converged) {
            obstacles.add("The search for the best parameters did not converge. Join states that are rarely seen.");
        }
        double worse = records.histories().stream()
                .mapToInt(h -> h.state(h.size() - 1) - h.state(0))
                .sum();
        if (records.splits() > worse) {
            cautions.add("Ratings improve " + records.splits() + " times, but fall by only " + Text.exact(worse)
                    + " states in all. Check that the scale " + scale + " has the best state first.");
        }
    }

    private static String obstacle(Parameter parameter, Evidence evidence) {
        String opening = "State '" + parameter.state() + "' is " + parameter.status().label;
        if (parameter.status() == Status.NEVER_LEFT && evidence.yearsStayed() > 0) {
            // No event in a time T has the chance exp(-rate T), which is 5% at a rate of ln(20) / T.
            return opening + " in " + Text.rounded(evidence.yearsStayed(), 4) + " asset-years, which shows only that"
                    + " its rate is below " + Text.rounded(Math.log(20) / evidence.yearsStayed(), 2)
                    + " a year (95% confidence).";
        }
        return opening + ", so its " + parameter.name() + " cannot be estimated.";
    }

    private void caution(Parameter parameter, Evidence evidence) {
        String range = " Its " + parameter.name() + " may be anywhere from " + Text.rounded(parameter.lower(), 2)
                + " to " + Text.rounded(parameter.upper(), 2) + ".";
        String state = "State '" + parameter.state() + "'";
        if (!evidence.seen()) {
            cautions.add(state + " is never visited at an inspection, only passed between two." + range);
        } else if (evidence.departures() < FEW_DEPARTURES) {
            String times = evidence.departures() == 1 ? "once" : Text.exact(evidence.departures()) + " times";
            cautions.add(state + " is left only " + times + "." + range);
        } else if (parameter.upper() > 10 * parameter.lower()) {
            cautions.add(state + " is barely determined." + range);
        }
    }

    /** Proposes the scale in which each undetermined state is joined to the next worse one. */
    private static String cure(Inspections records, boolean[] undetermined) {
        ConditionScale scale = records.scale();
        Optional<Bands> bands = records.bands();
        StringBuilder joined = new StringBuilder(scale.state(0));
        StringJoiner cuts = new StringJoiner(",");
        boolean anyLeft = false;
        for (int k = 0; k < undetermined.length; k++) {
            joined.append(undetermined[k] ? "|" : ",").append(scale.state(k + 1));
            anyLeft |= !undetermined[k];
            if (!undetermined[k] && bands.isPresent()) {
                cuts.add(Text.exact(bands.get().cuts().get(k)));
            }
        }
        if (!anyLeft) {
            return "No sojourn can be estimated. Check that the scale " + scale
                    + " has the best state first, or add records in which assets both stay and get worse.";
        }
        return "Join states by reading the records with "
                + (bands.isPresent() ? "the bands " + cuts : "the scale '" + joined + "'")
                + ", or give the missing sojourns with Calibration.fixed(state, sojourn).";
    }
}
