package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** What to do with a state of a chain that the records show too little of. */
public final class RareStates {
    /** A rate whose interval spans this factor is as good as unknown. One departure gives about 50. */
    private static final double UNKNOWN = 1000;

    private RareStates() {}

    /** Records and settings that give a model, if joining states can. */
    public record Simplified(Inspections records, FitSettings settings) {}

    /**
     * Joins each state whose rate is not determined to the next worse one. But if the state before the {@code threshold}
     * is never left, it is given a rate.
     *
     * @param threshold a position in the records' scale; 0 for none
     */
    public static Simplified simplified(Inspections records, FitSettings given, int threshold) {
        FitSettings settings = CopyOnWrite.changed(given, s -> s.simplify = true);
        String rating = records.scale().ratings(threshold).get(0);
        Inspections current = records;
        while (current.pairs() > 0) {
            ConditionScale scale = current.scale();
            PanelData data = settings.data(current);
            FitData fit = new PanelEstimator(data, settings, SojournFamily.EXPONENTIAL).estimates();
            Set<Integer> rare = fit.parts().stream()
                    .filter(part -> !part.isDetermined() || part.isOpenBy(UNKNOWN))
                    .map(Part::from)
                    .collect(Collectors.toCollection(HashSet::new));
            List<Parameterization> forms = settings.forms(scale, SojournFamily.EXPONENTIAL);
            PairCounts counts = new PairCounts(scale, forms, data.pairs);
            int before = scale.indexOf(rating) - 1;
            boolean held = before > 0
                    && scale.ratings(before + 1).get(0).equals(rating)
                    && counts.uses(forms.get(before)) == 0
                    && rare.remove(before);
            if (rare.isEmpty()) {
                settings = scale.equals(records.scale())
                        ? settings
                        : noting(
                                settings,
                                "Some states of " + records.scale()
                                        + " are never seen or never left, or are too rare to fit. Each was joined to the next worse, so the scale is "
                                        + scale + ".");
                return new Simplified(
                        current, held ? assuming(settings, scale, fit.parts().get(before - 1), counts) : settings);
            }
            Optional<ConditionScale> coarser = joined(scale, rare::contains);
            if (coarser.isEmpty()) {
                break;
            }
            current = current.join(coarser.get());
        }
        return new Simplified(records, settings);
    }

    /**
     * Fixes the rate of the state after {@code previous} at 1 / (m + T). That is its posterior mean after T years without
     * a departure, under a gamma prior worth one sojourn of the previous state's mean length m.
     */
    private static FitSettings assuming(FitSettings settings, ConditionScale scale, Part previous, PairCounts counts) {
        int state = previous.from() + 1;
        double years = counts.yearsStayed(state);
        double mean = previous.family().distribution(previous.values()).mean() + years;
        FitSettings fixed = CopyOnWrite.changed(settings, s -> {
            s.families = Map.of(state, SojournFamily.EXPONENTIAL);
            s.fixed = Map.of(state, Map.of("rate", 1 / mean));
        });
        return noting(
                fixed,
                "No asset is seen to leave '" + scale.state(state) + "', so its mean sojourn is an assumption: "
                        + Text.rounded(mean, 3) + " years, that of '" + scale.state(state - 1) + "' plus the "
                        + Text.rounded(years, 3)
                        + " asset-years seen in it. How many assets reach '" + scale.state(state + 1)
                        + "' rests on that.");
    }

    private static FitSettings noting(FitSettings settings, String note) {
        return CopyOnWrite.changed(settings, s -> s.notes = Lists.plus(s.notes, note));
    }

    /** Empty if only one state would be left. */
    static Optional<ConditionScale> joined(ConditionScale scale, IntPredicate rare) {
        List<String> states = new ArrayList<>(List.of(scale.state(0)));
        for (int k = 1; k < scale.size(); k++) {
            states.add(rare.test(k - 1) ? states.remove(states.size() - 1) + "|" + scale.state(k) : scale.state(k));
        }
        return states.size() < 2 ? Optional.empty() : Optional.of(ConditionScale.bestFirst(states));
    }

    /** A fit of the family in which a state is exponential if the records cannot show the shape of its sojourn. */
    public static FitData fit(PanelData data, FitSettings settings, SojournFamily family) {
        ConditionScale scale = data.records.scale();
        IntPredicate free = state -> family != SojournFamily.EXPONENTIAL
                && !settings.families.containsKey(state)
                && !settings.fixed.containsKey(state);
        SortedSet<Integer> simple = new TreeSet<>();
        while (true) {
            FitData fit = new PanelEstimator(data, exponentialIn(simple, settings, scale, family), family).estimates();
            List<Integer> doubtful = fit.parts().stream()
                    .filter(part -> free.test(part.from()) && isDoubtful(part, data))
                    .map(Part::from)
                    .toList();
            if (!simple.addAll(doubtful)) {
                return fit;
            }
        }
    }

    private static boolean isDoubtful(Part part, PanelData data) {
        return !part.isDetermined()
                || part.isOpenBy(FitWarnings.BARELY)
                || (part.isAtLimit() && !part.isAsGoodAsExponential())
                || FitWarnings.isBeyond(data, part);
    }

    private static FitSettings exponentialIn(
            SortedSet<Integer> states, FitSettings settings, ConditionScale scale, SojournFamily family) {
        if (states.isEmpty()) {
            return settings;
        }
        var families = new HashMap<>(settings.families);
        states.forEach(state -> families.put(state, SojournFamily.EXPONENTIAL));
        return noting(
                CopyOnWrite.changed(settings, s -> s.families = families),
                "The records do not settle a " + family.label() + " sojourn in "
                        + Text.quoted(states.stream().map(scale::state).toList()) + ", so there it is exponential.");
    }
}
