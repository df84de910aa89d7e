package dev.patina.maintenance;

import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.Transition;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.TimeGrid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The measures of a life cycle, each under a key of its kind and the names that it is about. */
final class LifeCycleMeasures {
    final Map<Key, Measure<?>> all = new LinkedHashMap<>();

    private final LifeCycleNet compiled;
    private final Site site;
    private final LifeCycle.Fields settings;
    private final @Nullable TimeGrid grid;

    /** Without {@code details}, only what {@link LifeCycleTotals} offers is measured. */
    LifeCycleMeasures(LifeCycleNet compiled, LifeCycle.Fields settings, boolean details) {
        this.compiled = compiled;
        this.settings = settings;
        site = compiled.site;
        grid = details ? TimeGrid.every(1, settings.years) : null;
        double price = site.policy.fields.inspectionCost;
        Reward inspections = Reward.sum(compiled.inspection.stream()
                .filter(t -> price > 0)
                .map(t -> Reward.impulse(t, price))
                .toList());
        put(Kind.INSPECTIONS, Measure.firings(compiled.inspection));
        group(null, inspections);
        site.policy.actions().forEach(this::action);
        settings.tracked.forEach(this::track);
        if (grid != null) {
            put(Kind.INSPECTION_COST_BY_YEAR, Measure.cumulativeOn(grid, inspections));
            for (Component component : site.structure.components()) {
                group(component, Reward.sum(List.of()));
                component.defects().forEach(defect -> defect(component, defect, grid));
            }
        }
    }

    /** The condition, cost and works of a component, or of the whole structure. */
    private void group(@Nullable Component component, Reward otherCosts) {
        String[] names = component == null ? new String[0] : new String[] {component.name()};
        List<Part> parts = component == null ? site.parts : site.instances(component);
        List<WorkNet> works =
                parts.stream().flatMap(part -> part.works.values().stream()).toList();
        Reward cost = cost(works).plus(otherCosts);
        Expression condition = mean(
                parts.stream().flatMap(part -> part.defects.values().stream()).toList(), d -> d.byState(i -> i));
        boolean timed = works.stream().anyMatch(work -> work.underWay != null);
        put(Kind.MEAN_CONDITION, Measure.timeAverage(condition), names);
        put(
                Kind.DISCOUNTED_COST,
                spread(Measure.total(cost.discountedAt(settings.discountRate)), component == null),
                names);
        put(Kind.TOTAL_COST, spread(Measure.total(cost), component == null), names);
        put(
                Kind.YEARS_UNDER_WORKS,
                years(timed ? site.worksUnderWay(component).marked() : Guard.any(List.of())),
                names);
        if (grid != null) {
            put(Kind.CONDITION, Measure.valueOn(grid, condition), names);
            put(Kind.COST_BY_YEAR, Measure.cumulativeOn(grid, cost), names);
        }
        if (grid != null && component == null) {
            put(Kind.DISCOUNTED_COST_BY_YEAR, Measure.cumulativeOn(grid, cost.discountedAt(settings.discountRate)));
        }
    }

    private void action(Action action) {
        List<WorkNet> works = compiled.works(action);
        List<Transition> completions =
                works.stream().flatMap(work -> work.completions.stream()).toList();
        put(Kind.COUNT, spread(Measure.firings(completions), true), action.name());
        if (grid != null) {
            put(Kind.FIRST_TIME, Measure.firstFiring(completions).withDistribution(), action.name());
            put(Kind.ACTION_COST, Measure.total(cost(works)), action.name());
            put(Kind.ACTION_COST_BY_YEAR, Measure.cumulativeOn(grid, cost(works)), action.name());
        }
    }

    private void defect(Component component, Defect defect, TimeGrid years) {
        List<DefectNet> instances = site.instances(component).stream()
                .map(part -> Objects.requireNonNull(part.defects.get(defect)))
                .toList();
        Expression condition = mean(instances, d -> d.byState(i -> i));
        put(Kind.MEAN_CONDITION, Measure.timeAverage(condition), component.name(), defect.name());
        put(Kind.CONDITION, Measure.valueOn(years, condition), component.name(), defect.name());
        ConditionScale scale = defect.deterioration().scale();
        for (int i = 0; i < scale.size(); i++) {
            int state = i;
            String[] names = {component.name(), defect.name(), scale.state(i)};
            Expression share = mean(instances, d -> d.states.get(state).tokens());
            put(Kind.SHARE, Measure.valueOn(years, share).asShare(), names);
            put(Kind.YEARS, Measure.total(Reward.rate(share)), names);
            put(
                    Kind.REVEALED_YEARS,
                    Measure.total(Reward.rate(
                            mean(instances, d -> d.revealed.get(state).tokens()))),
                    names);
        }
    }

    private void track(String name, Criterion criterion) {
        Guard holds = site.tracked(criterion, false);
        put(Kind.YEARS, years(holds), name);
        put(Kind.REVEALED_YEARS, years(site.tracked(criterion, true)), name);
        var passage = Measure.firstPassage(Objects.requireNonNull(compiled.passages.reached.get(name)));
        put(Kind.REACHED, grid == null ? passage : passage.withDistribution(), name);
        if (grid != null) {
            put(Kind.SHARE, Measure.valueOn(grid, holds.indicator()), name);
        }
    }

    private Measure<Estimate> spread(Measure<Estimate> measure, boolean wanted) {
        return wanted && grid != null ? measure.withDistribution() : measure;
    }

    private static Measure<Estimate> years(Guard condition) {
        return Measure.total(Reward.rate(condition.indicator()));
    }

    private static Reward cost(List<WorkNet> works) {
        List<Reward> costs = new ArrayList<>();
        works.forEach(work -> costs.addAll(work.costs));
        return Reward.sum(costs);
    }

    private static Expression mean(List<DefectNet> defects, Function<DefectNet, Expression> value) {
        Expression sum = Expression.sum(defects.stream().map(value).toList());
        return defects.size() == 1 ? sum : sum.dividedBy(defects.size());
    }

    private void put(Kind kind, Measure<?> measure, String... names) {
        var key = new Key(kind, List.of(names));
        all.put(key, measure.named(key.toString()));
    }

    record Key(Kind kind, List<String> names) implements Serializable {
        @Override
        public String toString() {
            return kind.label + names.stream().map(name -> ", '" + name + "'").collect(Collectors.joining());
        }
    }

    enum Kind {
        MEAN_CONDITION("Mean condition"),
        CONDITION("Condition"),
        DISCOUNTED_COST("Discounted cost"),
        TOTAL_COST("Total cost"),
        COST_BY_YEAR("Cumulative cost"),
        DISCOUNTED_COST_BY_YEAR("Cumulative discounted cost"),
        YEARS_UNDER_WORKS("Years under works"),
        INSPECTIONS("Inspections"),
        INSPECTION_COST_BY_YEAR("Cumulative cost of inspections"),
        COUNT("Count"),
        FIRST_TIME("First time"),
        ACTION_COST("Cost of action"),
        ACTION_COST_BY_YEAR("Cumulative cost of action"),
        SHARE("Share"),
        YEARS("Years"),
        REVEALED_YEARS("Years revealed"),
        REACHED("First reached");

        private final String label;

        Kind(String label) {
            this.label = label;
        }
    }
}
