package dev.patina.maintenance;

import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.ActionSpec.EffectSpec;
import dev.patina.internal.asset.ActionSpec.Offer;
import dev.patina.internal.asset.ActionSpec.Slowing;
import dev.patina.internal.asset.ActionSpec.Trigger;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.AssetModel.AssetStructure;
import dev.patina.internal.asset.AssetModel.Case;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.AssetModel.CrewResponse;
import dev.patina.internal.asset.AssetModel.InspectionSpec;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.internal.asset.ComponentSpec;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.asset.ComponentSpec.MoveSpec;
import dev.patina.internal.asset.ComponentSpec.MoveTable;
import dev.patina.internal.asset.ComponentSpec.Need;
import dev.patina.internal.asset.ComponentSpec.Wear;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Fact.InState;
import dev.patina.internal.asset.Fact.TimesDone;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.Proposition.Join;
import dev.patina.internal.asset.Proposition.Not;
import dev.patina.internal.asset.Proposition.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a checked structure and policy into an {@link AssetModel}: names become indices, and numbers slots. */
final class ModelResolver {
    private final Structure structure;
    private final Policy.Fields policy;
    private final List<ActionFields> actions;
    private final List<String> actionNames;
    private final List<Object> numbers = new ArrayList<>();
    /** It multiplies each cost. */
    private final double size;

    ModelResolver(Structure structure, Policy policy, double size) {
        this.size = size;
        this.structure = structure;
        this.policy = policy.fields;
        actions = policy.actions().stream().map(action -> action.fields).toList();
        actionNames = policy.actions().stream().map(Action::name).toList();
    }

    AssetModel model(Sojourn sojourn) {
        var resolved = new AssetStructure(
                structure.name(),
                structure.components().stream().map(this::component).toList(),
                actions.stream().map(this::action).toList(),
                policy.interval == null
                        ? null
                        : new InspectionSpec(
                                choice(policy.intervals, policy.interval, null), slot(size * policy.inspectionCost)),
                CrewResponse.valueOf(policy.crew.name()),
                sojourn == Sojourn.RESTART);
        return new AssetModel(resolved, List.copyOf(numbers));
    }

    /** A criterion as one component sees it, or as the whole structure does. */
    Proposition<Fact> criterion(Criterion criterion, @Nullable Component from) {
        return criterion.node.<Proposition<Fact>>fold(term -> term(term, from), Join::new, Not::new);
    }

    private Proposition<Fact> term(Criterion.Statement term, @Nullable Component from) {
        List<Proposition<Fact>> any = new ArrayList<>();
        if (term instanceof Criterion.In in) {
            for (Component component : structure.reached(in, from)) {
                ConditionScale scale = Lookup.scale(component, in.defect());
                any.add(new Term<>(new InState(index(component), index(component, in.defect()), in.indices(scale))));
            }
        } else if (term instanceof Criterion.Done done && actionNames.contains(done.action())) {
            any.add(new Term<>(new TimesDone(actionNames.indexOf(done.action()), done.times())));
        }
        return any.size() == 1 ? any.get(0) : new Join<>(false, List.copyOf(any));
    }

    private ComponentSpec component(Component component) {
        Component.Fields f = component.fields;
        return new ComponentSpec(
                f.name,
                f.count,
                f.parent.isEmpty() ? -1 : index(structure.component(f.parent)),
                where(structure.components(), component::isBeside),
                f.defects.stream()
                        .map(defect -> defect(component, defect.fields))
                        .toList());
    }

    private DefectSpec defect(Component component, Defect.Fields f) {
        return new DefectSpec(
                f.name,
                f.deterioration.scale().states(),
                slot(StateProbabilities.on(f.deterioration.scale(), f.start)),
                IntStream.range(0, f.deterioration.moves().size())
                        .mapToObj(m -> move(component, f, m))
                        .toList(),
                f.variantsAreRates,
                cases(f.speeds, component),
                f.wear.stream()
                        .filter(wear -> actionNames.contains(wear.action()))
                        .map(wear -> new Wear(actionNames.indexOf(wear.action()), slot(wear.share())))
                        .toList(),
                f.barriers.stream()
                        .map(c -> new Need(c.value(), criterion(c.when(), component)))
                        .toList(),
                f.causes.stream().map(cause -> index(component, cause)).toList(),
                policy.misratings.stream()
                        .filter(m -> m.defect().isEmpty() || m.defect().equals(f.name))
                        .reduce((first, last) -> last)
                        .map(m -> slot(m.rows()))
                        .orElse(null));
    }

    private MoveSpec move(Component component, Defect.Fields f, int m) {
        Deterioration.Move move = f.deterioration.moves().get(m);
        var variants = f.variants.stream()
                .map(c ->
                        new Criterion.Case<>(c.when(), c.value().moves().get(m).delay()))
                .toList();
        MoveTable table = null;
        for (Defect.Chances chances : f.chances) {
            var parents = chances.parents().stream().map(name -> index(component, name));
            table = new MoveTable(
                    slot(chances.step()),
                    parents.toList(),
                    slot(Map.copyOf(chances.tables().get(m))));
        }
        return new MoveSpec(move.from(), move.to(), choice(variants, move.delay(), component), table);
    }

    private ActionSpec action(ActionFields f) {
        Component component = component(f);
        int position = actions.indexOf(f);
        int precedence = where(actions.subList(0, position), other -> other.preventive == f.preventive)
                        .size()
                + where(actions, other -> f.preventive && !other.preventive).size();
        var trigger = new Trigger(
                criterion(f.trigger(), component),
                f.byInspection(),
                f.byCalendar() ? slot(f.period) : null,
                precedence,
                f.alongside,
                slot(f.mostUses),
                slot(f.rest));
        var costs = f.costs.stream()
                .map(c -> new Criterion.Case<>(c.when(), size * c.value()))
                .toList();
        return new ActionSpec(
                f.name,
                index(component),
                trigger,
                slot(f.waiting),
                choice(f.durations, f.duration, component),
                choice(costs, size * f.cost, component),
                slot(size * f.setUpCost),
                effects(f, component),
                others(f, f::cancels),
                f.offers.stream().map(this::offer).toList(),
                f.visitsNeighbours);
    }

    private EffectSpec effects(ActionFields f, Component component) {
        Map<Integer, Slot<List<Double>>> restores = new HashMap<>();
        f.restorings.stream()
                .sorted(Comparator.comparing(r -> index(component, r.defect())))
                .forEach(r -> restores.put(
                        index(component, r.defect()),
                        slot(StateProbabilities.on(Lookup.scale(component, r.defect()), r.shares()))));
        return new EffectSpec(
                f.replaces,
                Map.copyOf(restores),
                f.suppression == null ? null : slot(f.suppression),
                f.slowing == null ? null : new Slowing(slot(f.slowing.share()), slot(f.slowing.years())),
                where(component.defects(), defect -> f.protects.isEmpty() || f.protects.contains(defect.name())),
                others(f, other -> f.replaces || f.renews.contains(other.name)));
    }

    private Offer offer(ActionFields.Offer offer) {
        int action = actionNames.indexOf(offer.action());
        return new Offer(action, criterion(offer.criterion(), component(actions.get(action))), offer.beneath());
    }

    /** Of the other actions on the same component, those that pass the test. */
    private List<Integer> others(ActionFields f, Predicate<ActionFields> test) {
        return where(
                actions,
                other ->
                        test.test(other) && !other.equals(f) && component(other).equals(component(f)));
    }

    private <T> Choice<T> choice(List<Criterion.Case<T>> cases, T otherwise, @Nullable Component from) {
        return new Choice<>(cases(cases, from), slot(otherwise));
    }

    private <T> List<Case<T>> cases(List<Criterion.Case<T>> cases, @Nullable Component from) {
        return cases.stream()
                .map(c -> new Case<>(criterion(c.when(), from), slot(c.value())))
                .toList();
    }

    private <T> Slot<T> slot(T value) {
        numbers.add(value);
        return new Slot<>(numbers.size() - 1);
    }

    private Component component(ActionFields action) {
        return structure.component(action.component);
    }

    private int index(Component component) {
        return structure.components().indexOf(component);
    }

    static int index(Component component, String defect) {
        return component.defects().indexOf(Lookup.defect(component, defect));
    }

    private static <T> List<Integer> where(List<T> all, Predicate<T> test) {
        return IntStream.range(0, all.size())
                .filter(i -> test.test(all.get(i)))
                .boxed()
                .toList();
    }
}
