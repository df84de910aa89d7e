package dev.patina.optimization.planning;

import dev.patina.PatinaException;
import dev.patina.maintenance.ConditionScale;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The states of a plan, sorted into good, fair and poor.
 *
 * @param warnings how they differ from what was asked for
 */
record PlanningScale(ConditionScale scale, int firstFair, int firstPoor, List<String> warnings) {
    /**
     * The records' own scale. Unless a rating is given, the poor ones are its worst third, but two states if it has four.
     * On the federal scale 7 and better is good; on any other the better half of the rest.
     */
    static PlanningScale of(ConditionScale scale, @Nullable String poorRating) {
        int usual = scale.size() - (scale.size() < 4 ? 1 : Math.max(2, Math.round(scale.size() / 3f)));
        int poor = poorRating == null ? usual : scale.indexOf(poorRating);
        if (poor == 0) {
            throw new PatinaException(
                    "If '" + poorRating + "' or worse is poor, then every asset is, since the scale is " + scale
                            + ". Name a worse rating.");
        }
        List<Integer> federal =
                Stream.of("7", "6", "4").map(r -> scale.find(r).orElse(-1)).toList();
        boolean isFederal = scale.find("10").isEmpty()
                && federal.get(0) >= 0
                && federal.get(0) < federal.get(1)
                && federal.get(1) < federal.get(2);
        return new PlanningScale(scale, Math.min(poor, isFederal ? federal.get(1) : (poor + 1) / 2), poor, List.of());
    }

    /** The same classes on a fit's scale, which may join states. One is poor if it holds a poor rating, unless the best. */
    PlanningScale on(ConditionScale joined) {
        int poor = Math.max(1, joined.indexOf(poorRating()));
        int fair = Math.min(
                poor, Math.max(1, joined.indexOf(scale.ratings(firstFair).get(0))));
        String moved = joined.ratings(poor).get(0);
        return new PlanningScale(
                joined,
                fair,
                poor,
                moved.equals(poorRating())
                        ? List.of()
                        : List.of("On the joined scale, poor means "
                                + String.join(" or ", joined.states().subList(poor, joined.size())) + ", and not "
                                + poorRating() + " or worse."));
    }

    /** The best rating that is poor. */
    String poorRating() {
        return scale.ratings(firstPoor).get(0);
    }

    /** As in "4 or worse". */
    String poorLabel() {
        return firstPoor == scale.size() - 1 ? scale.label(firstPoor) : poorRating() + " or worse";
    }

    List<String> good() {
        return scale.states().subList(0, firstFair);
    }

    /** It may have no states. */
    List<String> fair() {
        return scale.states().subList(firstFair, firstPoor);
    }

    List<String> poor() {
        return scale.states().subList(firstPoor, scale.size());
    }

    String[] poorStates() {
        return poor().toArray(String[]::new);
    }
}
