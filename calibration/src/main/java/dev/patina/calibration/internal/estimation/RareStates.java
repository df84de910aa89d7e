package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.likelihood.PanelLogLikelihood;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.LikelihoodTerm;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What to do with a state of a chain that the records show too little of. */
public final class RareStates {
    /** A rate whose interval spans this factor is as good as unknown. One departure gives about 50. */
    private static final double UNKNOWN = 1000;

    /** A gain in log-likelihood that one idle parameter makes once in 1,000 fits: half of chi-squared's 10.83. */
    private static final double DECISIVE = 5.41;

    private RareStates() {}

    /** Records and settings that give a model, if joining states can. */
    public record Simplified(Inspections records, FitSettings settings) {}

    /** Joins each state whose rate is not determined to the next worse one, unless it will be given a rate. */
    public static Simplified simplified(Inspections records, FitSettings settings) {
        Inspections current = records;
        while (current.pairs() > 0) {
            ConditionScale scale = current.scale();
            PanelData data = settings.data(current);
            int held = neverLeftBeforeThreshold(data, settings);
            Set<Integer> rare = exponential(data, settings).parts().stream()
                    .filter(part -> part.from() != held && isRare(part))
                    .map(Part::from)
                    .collect(Collectors.toSet());
            if (rare.isEmpty()) {
                String note =
                        "Some states of " + records.scale() + " are never seen or never left, or are too rare to fit."
                                + " Each was joined to the next worse, so the scale is " + scale + ".";
                return new Simplified(current, scale.equals(records.scale()) ? settings : noting(settings, note));
            }
            Optional<ConditionScale> coarser = joined(scale, rare::contains);
            if (coarser.isEmpty()) {
                break;
            }
            current = current.join(coarser.get());
        }
        return new Simplified(records, settings);
    }

    private static FitData exponential(PanelData data, FitSettings settings) {
        return new PanelEstimator(data, settings, SojournFamily.EXPONENTIAL).estimates();
    }

    private static boolean isRare(Part part) {
        return !part.isDetermined() || part.isOpenBy(UNKNOWN);
    }

    /** That state, unless it is the best or the user has set its sojourn; otherwise -1. */
    private static int neverLeftBeforeThreshold(PanelData data, FitSettings settings) {
        ConditionScale scale = data.records.scale();
        int state = settings.threshold.isEmpty() ? -1 : scale.indexOf(settings.threshold) - 1;
        boolean held = state > 0
                && scale.ratings(state + 1).get(0).equals(settings.threshold)
                && settings.moves.isEmpty()
                && !isSet(state, settings)
                && data.pairs.stream().noneMatch(pair -> pair.sequence.from() <= state && pair.sequence.to() > state);
        return held ? state : -1;
    }

    private static boolean isSet(int state, FitSettings settings) {
        return settings.families.containsKey(state) || settings.fixed.containsKey(state);
    }

    /**
     * Fixes the rate of a state that is never left at 1 / (m + T). That is its posterior mean after T years without a
     * departure, under a gamma prior worth one sojourn of the previous state's mean length m.
     */
    private static FitSettings assuming(PanelData data, FitSettings settings, SojournFamily family) {
        int state = neverLeftBeforeThreshold(data, settings);
        if (state < 0) {
            return settings;
        }
        ConditionScale scale = data.records.scale();
        FitSettings plain = CopyOnWrite.changed(settings, s -> {
            s.families = Map.of();
            s.fixed = Map.of();
        });
        FitData fit = isSet(state - 1, settings)
                ? new PanelEstimator(data, settings, family).estimates()
                : exponential(data, plain);
        Part previous = fit.parts().get(state - 1);
        if (isRare(previous)) {
            return settings;
        }
        double years = exposure(data, fit, state);
        double mean = previous.family().distribution(previous.values()).mean() + years;
        return noting(
                CopyOnWrite.changed(settings, s -> {
                    s.families = FitSettings.plus(s.families, state, SojournFamily.EXPONENTIAL);
                    s.fixed = FitSettings.plus(s.fixed, state, Map.of("rate", 1 / mean));
                }),
                "No asset is seen to leave '" + scale.state(state) + "', so its mean sojourn is an assumption: "
                        + Text.rounded(mean, 3) + " years, that of '" + scale.state(state - 1) + "' plus about "
                        + Text.rounded(years, 3) + " asset-years seen in it"
                        + (data.covariates.isEmpty() ? "" : ", all at the baseline's pace")
                        + ". How many assets reach '"
                        + scale.state(state + 1) + "' rests on that, and no interval allows for its error.");
    }

    /**
     * The years in a state of the pairs that end there, at the baseline's pace. A pair shares its years equally among
     * the states on its way.
     */
    private static double exposure(PanelData data, FitData fit, int state) {
        double[] spreads = data.covariates.stream()
                .flatMapToDouble(covariate -> covariate.subjects().stream().mapToDouble(subject -> covariate.spread()))
                .toArray();
        double years = 0;
        for (LikelihoodTerm pair : data.pairs) {
            if (pair.sequence.to() == state) {
                double effect = IntStream.range(0, spreads.length)
                        .mapToDouble(i -> pair.covariates[i]
                                * spreads[i]
                                * fit.effects().get(i).estimate())
                        .sum();
                years += pair.weight
                        * pair.sequence.years()
                        * PanelLogLikelihood.speed(effect)
                        / (state - pair.sequence.from() + 1);
            }
        }
        return years;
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
    public static FitData fit(PanelData data, FitSettings given, SojournFamily family) {
        ConditionScale scale = data.records.scale();
        FitSettings settings = assuming(data, given, family);
        IntPredicate free = state -> family != SojournFamily.EXPONENTIAL && !isSet(state, settings);
        SortedSet<Integer> simple = new TreeSet<>();
        Function<SortedSet<Integer>, FitData> fitting =
                states -> new PanelEstimator(data, exponentialIn(states, settings, scale, family), family).estimates();
        while (true) {
            FitData fit = fitting.apply(simple);
            IntPredicate rejectsExponential = state -> fit.logLikelihood()
                            - fitting.apply(new TreeSet<>(Lists.plus(List.copyOf(simple), state)))
                                    .logLikelihood()
                    > DECISIVE;
            List<Integer> doubtful = fit.parts().stream()
                    .filter(part -> free.test(part.from()) && isDoubtful(part, data, rejectsExponential))
                    .map(Part::from)
                    .toList();
            if (!simple.addAll(doubtful)) {
                return fit;
            }
        }
    }

    /** A wide interval alone is no reason to take a family that the records reject. */
    private static boolean isDoubtful(Part part, PanelData data, IntPredicate rejectsExponential) {
        return !part.isDetermined()
                || (part.isAtLimit() && !part.isAsGoodAsExponential())
                || FitWarnings.isBeyond(data, part)
                || (part.isOpenBy(FitWarnings.BARELY) && !rejectsExponential.test(part.from()));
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
