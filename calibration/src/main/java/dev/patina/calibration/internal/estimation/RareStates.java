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
import java.util.List;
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

    /** The records with each state whose rate is not determined joined to the next worse one, if that gives a model. */
    public static Inspections joined(Inspections records, FitSettings settings) {
        Inspections current = records;
        while (current.pairs() > 0) {
            FitData fit = new PanelEstimator(settings.data(current), settings, SojournFamily.EXPONENTIAL).estimates();
            Set<Integer> rare = fit.parts().stream()
                    .filter(part -> !part.isDetermined() || part.isOpenBy(UNKNOWN))
                    .map(Part::from)
                    .collect(Collectors.toSet());
            if (rare.isEmpty()) {
                return current;
            }
            Optional<ConditionScale> coarser = joined(current.scale(), rare::contains);
            if (coarser.isEmpty()) {
                break;
            }
            current = current.join(coarser.get());
        }
        return records;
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
        List<Parameterization> forms = settings.forms(scale, family);
        IntPredicate free = state -> family != SojournFamily.EXPONENTIAL
                && !settings.families.containsKey(state)
                && !settings.fixed.containsKey(state);
        PairCounts counts = new PairCounts(scale, forms, data.pairs);
        SortedSet<Integer> simple = new TreeSet<>();
        forms.stream()
                .filter(form -> free.test(form.from()) && counts.uses(form) < FitWarnings.FEW_DEPARTURES)
                .forEach(form -> simple.add(form.from()));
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
        return CopyOnWrite.changed(settings, s -> {
            var families = new HashMap<>(s.families);
            states.forEach(state -> families.put(state, SojournFamily.EXPONENTIAL));
            s.families = families;
            s.notes = Lists.plus(
                    s.notes,
                    "The records show too little of "
                            + Text.quoted(states.stream().map(scale::state).toList()) + " to fit the " + family.label()
                            + " family, so there the sojourn is exponential.");
        });
    }
}
