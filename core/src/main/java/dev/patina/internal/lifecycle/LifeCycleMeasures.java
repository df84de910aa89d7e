package dev.patina.internal.lifecycle;

import dev.patina.internal.asset.AssetModel.AssetStructure;
import dev.patina.internal.asset.ComponentSpec;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.lifecycle.NetLayout.ActionNodes;
import dev.patina.internal.lifecycle.NetLayout.DefectNodes;
import dev.patina.internal.lifecycle.NetLayout.InstanceNodes;
import dev.patina.internal.lifecycle.NetLayout.TrackedGuards;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.Transition;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.TimeGrid;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The measures of a life cycle, each under a key of its kind and the names that it is about. */
public final class LifeCycleMeasures {
    private final Map<Key, Measure<?>> all = new LinkedHashMap<>();
    private final NetLayout layout;
    private final double discountRate;
    private final @Nullable TimeGrid grid;

    private LifeCycleMeasures(NetLayout layout, double discountRate, @Nullable TimeGrid grid) {
        this.layout = layout;
        this.discountRate = discountRate;
        this.grid = grid;
    }

    /** Without a grid, only the totals of the whole structure are measured. */
    public static Map<Key, Measure<?>> of(NetLayout layout, double discountRate, @Nullable TimeGrid grid) {
        return new LifeCycleMeasures(layout, discountRate, grid).all();
    }

    private Map<Key, Measure<?>> all() {
        AssetStructure structure = layout.model().structure();
        double price = structure.inspection() == null
                ? 0
                : layout.model().get(structure.inspection().cost());
        List<Transition> inspection = layout.inspection() == null
                ? List.of()
                : List.of(layout.inspection().begins());
        Reward inspections = price > 0 ? Reward.impulse(inspection.get(0), price) : Reward.sum(List.of());
        put(Kind.INSPECTIONS, Measure.firings(inspection));
        group(layout.instances(), inspections, layout.anyWorks());
        for (int a = 0; a < structure.actions().size(); a++) {
            action(structure.actions().get(a).name(), layout.actions(a));
        }
        layout.tracked().forEach(this::track);
        if (grid != null) {
            put(Kind.INSPECTION_COST_BY_YEAR, Measure.cumulativeOn(grid, inspections));
            for (int c = 0; c < structure.components().size(); c++) {
                ComponentSpec component = structure.components().get(c);
                group(
                        layout.instances(c),
                        Reward.sum(List.of()),
                        layout.underWorks().get(c),
                        component.name());
                for (int d = 0; d < component.defects().size(); d++) {
                    defect(component, component.defects().get(d), layout.defects(c, d), grid);
                }
            }
        }
        return all;
    }

    /** The condition, cost and works of the named component, or without a name of the whole structure. */
    private void group(List<InstanceNodes> parts, Reward otherCosts, Guard underWorks, String... names) {
        boolean whole = names.length == 0;
        Reward cost = cost(parts.stream()
                        .flatMap(part -> part.actions().stream())
                        .toList())
                .plus(otherCosts);
        Expression condition =
                mean(parts.stream().flatMap(part -> part.defects().stream()).toList(), d -> d.byState(i -> i));
        put(Kind.MEAN_CONDITION, Measure.timeAverage(condition), names);
        put(Kind.DISCOUNTED_COST, spread(Measure.total(cost.discountedAt(discountRate)), whole), names);
        put(Kind.TOTAL_COST, spread(Measure.total(cost), whole), names);
        put(Kind.YEARS_UNDER_WORKS, years(underWorks), names);
        if (grid != null) {
            put(Kind.CONDITION, Measure.valueOn(grid, condition), names);
            put(Kind.COST_BY_YEAR, Measure.cumulativeOn(grid, cost), names);
        }
        if (grid != null && whole) {
            put(Kind.DISCOUNTED_COST_BY_YEAR, Measure.cumulativeOn(grid, cost.discountedAt(discountRate)));
        }
    }

    private void action(String name, List<ActionNodes> works) {
        List<Transition> completions =
                works.stream().flatMap(work -> work.completions().stream()).toList();
        put(Kind.COUNT, spread(Measure.firings(completions), true), name);
        if (grid != null) {
            put(Kind.FIRST_TIME, Measure.firstFiring(completions).withDistribution(), name);
            put(Kind.ACTION_COST, Measure.total(cost(works)), name);
            put(Kind.ACTION_COST_BY_YEAR, Measure.cumulativeOn(grid, cost(works)), name);
        }
    }

    private void defect(ComponentSpec component, DefectSpec defect, List<DefectNodes> instances, TimeGrid years) {
        Expression condition = mean(instances, d -> d.byState(i -> i));
        put(Kind.MEAN_CONDITION, Measure.timeAverage(condition), component.name(), defect.name());
        put(Kind.CONDITION, Measure.valueOn(years, condition), component.name(), defect.name());
        for (int i = 0; i < defect.states().size(); i++) {
            int state = i;
            String[] names = {component.name(), defect.name(), defect.states().get(i)};
            Expression share = mean(instances, d -> d.states().get(state).tokens());
            put(Kind.SHARE, Measure.valueOn(years, share).asShare(), names);
            put(Kind.YEARS, Measure.total(Reward.rate(share)), names);
            put(
                    Kind.REVEALED_YEARS,
                    Measure.total(Reward.rate(
                            mean(instances, d -> d.revealed().get(state).tokens()))),
                    names);
        }
    }

    private void track(String name, TrackedGuards guards) {
        put(Kind.YEARS, years(guards.holds()), name);
        put(Kind.REVEALED_YEARS, years(guards.revealed()), name);
        var passage = Measure.firstPassage(guards.reached());
        put(Kind.REACHED, grid == null ? passage : passage.withDistribution(), name);
        if (grid != null) {
            put(Kind.SHARE, Measure.valueOn(grid, guards.holds().indicator()), name);
        }
    }

    private Measure<Estimate> spread(Measure<Estimate> measure, boolean wanted) {
        return wanted && grid != null ? measure.withDistribution() : measure;
    }

    private static Measure<Estimate> years(Guard condition) {
        return Measure.total(Reward.rate(condition.indicator()));
    }

    private static Reward cost(List<ActionNodes> works) {
        return Reward.sum(works.stream().flatMap(work -> work.costs().stream()).toList());
    }

    private static Expression mean(List<DefectNodes> defects, Function<DefectNodes, Expression> value) {
        Expression sum = Expression.sum(defects.stream().map(value).toList());
        return defects.size() == 1 ? sum : sum.dividedBy(defects.size());
    }

    private void put(Kind kind, Measure<?> measure, String... names) {
        var key = new Key(kind, List.of(names));
        all.put(key, measure.named(key.toString()));
    }

    public record Key(Kind kind, List<String> names) implements Serializable {
        @Override
        public String toString() {
            return kind.label + names.stream().map(name -> ", '" + name + "'").collect(Collectors.joining());
        }
    }

    public enum Kind {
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
