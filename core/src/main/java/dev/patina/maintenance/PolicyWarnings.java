package dev.patina.maintenance;

import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds settings that are valid, but can have no effect. It reads the criteria alone, so any starting state will do. */
final class PolicyWarnings {
    private final LifeCycle.Fields settings;
    private final Structure structure;
    private final Policy policy;
    private final List<String> warnings = new ArrayList<>();

    private PolicyWarnings(LifeCycle.Fields settings) {
        this.settings = settings;
        structure = settings.structures.get(0);
        policy = settings.policy;
    }

    static List<String> of(LifeCycle.Fields settings) {
        var found = new PolicyWarnings(settings);
        found.inspections();
        found.policy.actions().forEach(found::action);
        found.structure.components().forEach(c -> c.defects().forEach(defect -> found.defect(c, defect)));
        return List.copyOf(found.warnings);
    }

    private void inspections() {
        if (policy.interval().isEmpty() && (policy.fields.inspectionCost > 0 || !policy.fields.misratings.isEmpty())) {
            warnings.add("The policy has no inspections, so their cost and misrating have no effect. Start from"
                    + " Policy.inspectEvery().");
        }
        cases("The inspection interval", policy.fields.intervals, null);
    }

    private void defect(Component component, Defect defect) {
        String name = "'" + defect.name() + "' of '" + component.name() + "'";
        cases("The model of " + name, defect.fields.variants, component);
        for (Criterion.Case<Integer> need : defect.fields.barriers) {
            if (defect.deterioration().moves().stream().noneMatch(move -> move.to() == need.value())) {
                warnings.add("No move of " + name + " enters '"
                        + defect.deterioration().scale().state(need.value())
                        + "', so needs() has no effect. Name the state that is entered, not the one that is left.");
            }
        }
    }

    /** The first case that holds counts, so an earlier one can hide a later. */
    private void cases(String what, List<? extends Criterion.Case<?>> cases, @Nullable Component from) {
        Criterion noEarlier = Criterion.always();
        for (Criterion.Case<?> next : cases) {
            if (!CriterionSolver.canHold(structure, next.when().and(noEarlier), from)) {
                warnings.add(what + " for the case [" + next.when() + "] is never used: the case cannot hold, or an"
                        + " earlier one always holds too. Give the narrower case first.");
            }
            noEarlier = noEarlier.and(next.when().not());
        }
    }

    private void action(Action action) {
        ActionFields f = action.fields;
        Component component = structure.component(f.component);
        String name = "'" + f.name + "'";
        boolean takenIn = policy.actions().stream()
                .filter(other -> !other.equals(action))
                .flatMap(other -> other.fields.offers.stream())
                .anyMatch(offer -> offer.action().equals(f.name));
        if (!takenIn) {
            choice(action, component);
        }
        effects(f, component, takenIn);
        cases("The cost of " + name, f.costs, component);
        cases("The duration of " + name, f.durations, component);
        if (!f.protects.isEmpty() && f.suppression == null && f.slowing == null) {
            warnings.add(name + " is protecting() defects, but neither suppresses nor slows them. Add suppressFor() or"
                    + " slowBy().");
        }
        if (!f.byInspection() && !f.byCalendar() && (f.waits() || f.setUpCost > 0)) {
            warnings.add(name + " is only taken in by other work, so it never waits and pays no set-up cost.");
        }
        if (f.reachesNeighbours() && !hasNeighbours(component)) {
            warnings.add(name + " takes in neighbours, but '" + component.name() + "' has none. Give it a count() or"
                    + " put it beside() another component.");
        }
    }

    private boolean hasNeighbours(Component component) {
        return component.fields.count > 1
                || structure.components().stream().anyMatch(c -> !c.equals(component) && c.isBeside(component));
    }

    private void choice(Action action, Component component) {
        Criterion trigger = action.fields.trigger();
        if (!CriterionSolver.canHold(structure, trigger, component)) {
            warnings.add("'" + action.name() + "' is never ordered, because [" + trigger + "] can never hold.");
            return;
        }
        List<Action> preferred = settings.preferredTo(action).stream()
                .filter(other -> CriterionSolver.canHold(structure, trigger.and(other.fields.trigger()), component))
                .toList();
        Criterion alone =
                preferred.stream().map(other -> other.fields.trigger().not()).reduce(trigger, Criterion::and);
        if (!CriterionSolver.canHold(structure, alone, component)) {
            warnings.add("'" + action.name() + "' is never chosen"
                    + (preferred.stream().anyMatch(settings::canBeHeldUp) ? " unless other work is held up" : "")
                    + ": wherever it applies, precedence goes to "
                    + Text.quoted(preferred.stream().map(Action::name).toList())
                    + ". Add it to the policy earlier, narrow the states, or mark it alongside().");
        }
    }

    private void effects(ActionFields f, Component component, boolean takenIn) {
        if (f.replaces || f.suppression != null || f.slowing != null || settings.sojourn == Sojourn.RESTART) {
            return;
        }
        String name = "'" + f.name + "'";
        if (f.restorings.isEmpty()) {
            boolean costs = f.cost > 0 || f.setUpCost > 0 || !f.costs.isEmpty();
            if (costs && f.renews.isEmpty() && f.offers.isEmpty() && !f.visitsNeighbours && !isCounted(f.name)) {
                warnings.add(name + " is paid for, but improves nothing. If it should, give it an effect such as"
                        + " restoreTo().");
            }
            return;
        }
        Criterion improves = f.restorings.stream()
                .map(restoring -> improves(component, restoring))
                .reduce(Criterion::or)
                .orElseThrow();
        Criterion ordered = takenIn ? Criterion.always() : f.trigger();
        List<String> futile = f.states.stream()
                .filter(state -> !CriterionSolver.canHold(
                        structure, Criterion.state().in(state).and(improves), component))
                .toList();
        String cure =
                ", as work never makes a state worse, but it is still paid for. Check the state that it restores.";
        if (!futile.isEmpty()) {
            warnings.add(name + " is ordered in " + Text.quoted(futile) + ". It improves nothing there" + cure);
        } else if (!CriterionSolver.canHold(structure, ordered.and(improves), component)
                && CriterionSolver.canHold(structure, ordered, component)) {
            warnings.add(name + " improves nothing in the states in which it is ordered" + cure);
        }
    }

    /** Holds in the states that are worse than the best one that the restoring can give. */
    private static Criterion improves(Component component, ActionFields.Restoring restoring) {
        ConditionScale scale = Lookup.scale(component, restoring.defect());
        List<Double> shares = StateProbabilities.on(scale, restoring.shares());
        int best = (int) shares.stream().takeWhile(share -> share == 0).count();
        return Criterion.of(
                        new Criterion.In("", restoring.defect(), scale.states().subList(0, best + 1), false))
                .not();
    }

    /** Whether deterioration depends on how often the action is done. */
    private boolean isCounted(String action) {
        return structure.components().stream()
                .flatMap(component -> component.defects().stream())
                .map(defect -> defect.fields)
                .anyMatch(f -> f.wear.stream().anyMatch(wear -> wear.action().equals(action))
                        || List.<List<? extends Criterion.Case<?>>>of(f.variants, f.speeds, f.barriers).stream()
                                .flatMap(List::stream)
                                .flatMap(c -> c.when().node.terms())
                                .anyMatch(term -> term instanceof Criterion.Done done
                                        && done.action().equals(action)));
    }
}
