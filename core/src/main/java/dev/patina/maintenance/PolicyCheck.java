package dev.patina.maintenance;

import dev.patina.PatinaException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds where a policy does not fit a structure, or contradicts itself. */
final class PolicyCheck {
    private final Policy policy;
    private final Structure structure;
    private final StructureCheck check;

    private PolicyCheck(Structure structure, Policy policy) {
        this.policy = policy;
        this.structure = structure;
        check = new StructureCheck(structure);
    }

    static void run(Structure structure, Policy policy) {
        new PolicyCheck(structure, policy).run();
    }

    private void run() {
        check.distinct("actions", policy.actions().stream().map(Action::name).toList());
        policy.fields.intervals.forEach(c -> check.criterion("The inspection interval", c.when(), null));
        if (policy.interval().isEmpty() && !policy.fields.intervals.isEmpty()) {
            check.mistakes.add(
                    "The policy has intervals for some states, but no usual one. Start from Policy.inspectEvery().");
        }
        policy.fields.misratings.forEach(misrating -> check.in("The misrating matrix", () -> misrating(misrating)));
        for (Action action : policy.actions()) {
            String where = "Action '" + action.name() + "'";
            check.in(where, () -> trigger(action.fields));
            check.in(where, () -> action(where, action.fields, structure.component(action.fields.component)));
        }
        check.mistakes.report("The policy");
    }

    private void misrating(Policy.Misrating misrating) {
        for (Component component :
                structure.reached(new Criterion.In("", misrating.defect(), List.of(), false), null)) {
            Defect defect = Lookup.defect(component, misrating.defect());
            int states = defect.deterioration().scale().size();
            if (misrating.rows().size() != states) {
                throw new PatinaException("It has " + misrating.rows().size() + " rows, but '" + defect.name()
                        + "' has " + states + " states.");
            }
        }
    }

    private void trigger(ActionFields action) {
        if (action.byInspection() && policy.interval().isEmpty()) {
            throw new PatinaException(
                    "It follows inspections, but the policy has none. Start from Policy.inspectEvery().");
        }
        boolean takenIn = policy.actions().stream()
                .filter(other -> !other.name().equals(action.name))
                .flatMap(other -> other.fields.offers.stream())
                .anyMatch(offer -> offer.action().equals(action.name));
        if (!action.byInspection() && !action.byCalendar() && !takenIn) {
            throw new PatinaException("Nothing would ever order it. Give it in(), when() or every().");
        }
    }

    private void action(String where, ActionFields action, Component component) {
        check.criterion(where, action.trigger(), component);
        action.costs.forEach(c -> check.criterion(where, c.when(), component));
        action.durations.forEach(c -> check.criterion(where, c.when(), component));
        action.protects.forEach(defect -> check.in(where, () -> Lookup.defect(component, defect)));
        Set<Defect> restored = new HashSet<>();
        for (ActionFields.Restoring restoring : action.restorings) {
            check.in(where, () -> {
                Defect defect = Lookup.defect(component, restoring.defect());
                StateProbabilities.on(defect.deterioration().scale(), restoring.shares());
                if (!restored.add(defect)) {
                    throw new PatinaException("It restores '" + defect.name() + "' twice. Say it once.");
                }
            });
        }
        for (Action other : policy.actions()) {
            boolean named = action.renews.contains(other.name()) || action.cancels.contains(other.name());
            if (named
                    && (other.name().equals(action.name)
                            || !component.equals(structure.component(other.fields.component)))) {
                check.mistakes.add(where + ": It cannot renew or cancel '" + other.name()
                        + "', only other actions on the same component.");
            }
        }
        action.offers.forEach(offer -> check.in(where, () -> offer(where, offer, component)));
    }

    private void offer(String where, ActionFields.Offer offer, Component from) {
        Action action = Lookup.named(policy.actions(), Action::name, offer.action(), "The policy", "action");
        Component target = structure.component(action.fields.component);
        check.criterion(where, offer.criterion(), target);
        boolean reaches = offer.beneath()
                ? structure.ancestry(target).indexOf(from) > 0
                : target.equals(from) || from.isBeside(target);
        if (!reaches) {
            throw new PatinaException("It takes in '" + action.name() + "' on '" + target.name() + "', which is not "
                    + (offer.beneath() ? "part of '" : "beside '") + from.name() + "'.");
        }
    }
}
