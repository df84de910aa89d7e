package dev.patina.examples;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.List;

/**
 * The states of a fit, and which of them are poor.
 *
 * @param warnings how they differ from what the records rate
 */
record PlanningScale(ConditionScale scale, List<String> poor, List<String> warnings) {
    /** The poor ratings are the worst third of the records' scale, but two states if it has four. */
    private static String firstPoorRating(ConditionScale read) {
        int count = read.size() < 4 ? 1 : Math.max(2, Math.round(read.size() / 3f));
        return read.ratings(read.size() - count).get(0);
    }

    static Calibration simplified(Calibration calibration) {
        return calibration.simplifyRareStates(
                firstPoorRating(calibration.records().scale()));
    }

    /** A joined state is poor if it holds a poor rating, unless it is the best. */
    static PlanningScale of(Inspections records, Fit fit) {
        String firstRating = firstPoorRating(records.scale());
        ConditionScale scale = fit.scale();
        List<String> poor = scale.states().subList(Math.max(1, scale.indexOf(firstRating)), scale.size());
        List<String> warnings = new ArrayList<>();
        if (!scale.ratings(scale.size() - poor.size()).get(0).equals(firstRating)) {
            warnings.add("On the joined scale, poor means " + String.join(" or ", poor) + ", and not " + firstRating
                    + " or worse.");
        }
        if (!records.components().isEmpty()) {
            warnings.add("An asset is planned as one piece, in the state of the worst of "
                    + String.join(", ", records.components().keySet()) + ".");
        }
        return new PlanningScale(scale, poor, warnings);
    }

    String[] poorStates() {
        return poor.toArray(String[]::new);
    }
}
