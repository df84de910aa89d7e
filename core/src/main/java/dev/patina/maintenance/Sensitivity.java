package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.report.Picture;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * How far one figure of a life cycle moves when each parameter is lowered and raised, one at a time.
 *
 * <pre>{@code
 * LifeCycle life = LifeCycle.of(model, policy).years(50).discountRate(0.05);
 * Sensitivity cost = life.sensitivity(0.1, 2_000);
 * String strongest = cost.parameters().get(0);
 * Estimate increase = cost.raised(strongest);
 * Picture tornado = cost.ofMeanCondition().tornado();
 * }</pre>
 *
 * <p>The figure is the discounted cost, and the {@code of…} methods turn to another from the same lives. Each change is
 * measured on common random numbers. Instances are immutable.
 */
public final class Sensitivity {
    private final Study study;
    private final String figure;
    private final Estimate base;

    /** The largest swing first. */
    private final Map<String, Effect> effects = new LinkedHashMap<>();

    /** Each comparison is of a changed life cycle with the given one. */
    private record Trial(String parameter, double value, PolicyComparison lowered, PolicyComparison raised) {}

    private record Study(double share, List<Trial> trials) {
        LifeCycleTotals unchanged() {
            return trials.get(0).lowered.second();
        }
    }

    record Effect(String parameter, double value, Estimate lowered, Estimate raised) {
        double swing() {
            return Math.max(0, Math.max(lowered.mean(), raised.mean()))
                    - Math.min(0, Math.min(lowered.mean(), raised.mean()));
        }
    }

    private Sensitivity(
            Study study,
            String figure,
            Function<LifeCycleTotals, Estimate> total,
            Function<PolicyComparison, Estimate> change) {
        this.study = study;
        this.figure = figure;
        base = total.apply(study.unchanged());
        study.trials.stream()
                .map(trial -> new Effect(
                        trial.parameter, trial.value, change.apply(trial.lowered), change.apply(trial.raised)))
                .sorted(Comparator.comparingDouble(Effect::swing).reversed())
                .forEach(effect -> effects.put(effect.parameter, effect));
    }

    static Sensitivity of(
            LifeCycle.Fields settings, double share, Function<LifeCycle.Fields, PolicyComparison> compare) {
        if (!(share > 0 && share < 1)) {
            throw new PatinaException(
                    "The share by which a parameter changes must be between 0 and 1 (10% is 0.1), but is "
                            + Text.exact(share) + ".");
        }
        var parameters = new LifeCycleParameters(settings);
        List<Trial> trials = new ArrayList<>();
        parameters.values().forEach((name, value) -> {
            if (value != 0) {
                DoubleFunction<PolicyComparison> times =
                        factor -> compare.apply(parameters.with(Map.of(name, value * factor)));
                trials.add(new Trial(name, value, times.apply(1 - share), times.apply(1 + share)));
            }
        });
        if (trials.isEmpty()) {
            throw new PatinaException(
                    "The life cycle has no parameter other than 0 to vary. Give it a move or a cost.");
        }
        return new Sensitivity(
                new Study(share, trials),
                "Discounted cost",
                LifeCycleTotals::discountedCost,
                PolicyComparison::discountedCost);
    }

    /** The same study for the cost that is not discounted. */
    public Sensitivity ofTotalCost() {
        return new Sensitivity(study, "Total cost", LifeCycleTotals::totalCost, PolicyComparison::totalCost);
    }

    /** The same study for the mean condition index, 0 being the best. */
    public Sensitivity ofMeanCondition() {
        return new Sensitivity(
                study, "Mean condition", LifeCycleTotals::meanCondition, PolicyComparison::meanCondition);
    }

    /** The same study for the years in which a {@link LifeCycle#track tracked} criterion truly holds. */
    public Sensitivity ofYears(String tracked) {
        return new Sensitivity(
                study, "Years " + tracked, totals -> totals.years(tracked), change -> change.years(tracked));
    }

    /** The figure with no parameter changed. */
    public Estimate base() {
        return base;
    }

    /** The {@linkplain LifeCycle#parameters parameters} that are not 0, the one that moves the figure most first. */
    public List<String> parameters() {
        return List.copyOf(effects.keySet());
    }

    /** The change in the figure when a parameter is lowered. */
    public Estimate lowered(String parameter) {
        return effect(parameter).lowered;
    }

    /** The change in the figure when a parameter is raised. */
    public Estimate raised(String parameter) {
        return effect(parameter).raised;
    }

    private Effect effect(String parameter) {
        return Mistakes.find("The sensitivity", "parameter", parameter, effects);
    }

    /** What a reader must know: the {@linkplain LifeCycle#warnings() life cycle's warnings}. */
    public List<String> warnings() {
        return study.unchanged().warnings();
    }

    /** A row for each parameter, with both changes and their 95% intervals. */
    public Table table() {
        var table = Table.builder(
                title(),
                "Parameter",
                "Value",
                "If lowered",
                "If lowered, from",
                "If lowered, to",
                "If raised",
                "If raised, from",
                "If raised, to");
        for (Effect e : effects.values()) {
            table.row(
                    e.parameter,
                    e.value,
                    e.lowered.mean(),
                    e.lowered.lower(),
                    e.lowered.upper(),
                    e.raised.mean(),
                    e.raised.lower(),
                    e.raised.upper());
        }
        return table.build();
    }

    /** A tornado chart: two bars for each parameter, with their 95% intervals, the longest on top. */
    public Picture tornado() {
        return new TornadoChart(title(), "Change from " + base, List.copyOf(effects.values()));
    }

    private String title() {
        return figure + ", if one parameter changes by " + Text.rounded(100 * study.share, 6) + "%";
    }

    @Override
    public String toString() {
        return EstimateRows.text(table(), warnings());
    }
}
