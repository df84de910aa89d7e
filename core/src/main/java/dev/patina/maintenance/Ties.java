package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds which events of a life cycle can fall on one instant and affect each other. Only those need the net to keep
 * the {@linkplain Stage stages} apart; elsewhere one transition does for several stages, which is faster.
 */
final class Ties {
    private static final Set<String> CONTINUOUS =
            Set.of("exponential", "weibull", "gamma", "lognormal", "normal", "gumbel", "uniform", "triangular");

    /** Whether a move can coincide with another event. */
    final boolean ofMoves;
    /** Whether any two timed events can. */
    final boolean any;

    final boolean zeroSojourns;
    /** Whether a cause can be repaired and be back within one instant, or appear at the instant of a repair. */
    final boolean ofCauses;

    final boolean ofCalendars;

    private final Set<Component> interacting = new HashSet<>();
    private final Structure structure;
    private final List<ActionFields> actions;

    Ties(Structure structure, Policy policy) {
        this.structure = structure;
        actions = policy.actions().stream().map(action -> action.fields).toList();
        List<Defect.Fields> defects = structure.components().stream()
                .flatMap(component -> component.defects().stream())
                .map(defect -> defect.fields)
                .toList();
        List<Distribution> sojourns = defects.stream()
                .flatMap(f -> Stream.concat(
                        Stream.of(f.deterioration), f.variants.stream().map(Spec.Case::value)))
                .flatMap(model -> model.moves().stream())
                .map(Deterioration.Move::delay)
                .toList();
        ofMoves = sojourns.stream().anyMatch(Ties::hasAtoms)
                || defects.stream().flatMap(f -> f.chances.stream()).anyMatch(chances -> chances.step() > 0);
        zeroSojourns = sojourns.stream().anyMatch(delay -> hasAtoms(delay) && delay.cdf(0) > 0);
        ofCauses = ofMoves || actions.stream().anyMatch(action -> action.replaces && !action.restorings.isEmpty());
        ofCalendars = actions.stream().filter(ActionFields::byCalendar).count() > 1;
        any = ofMoves
                || policy.interval().stream().anyMatch(Ties::hasAtoms)
                || policy.fields.intervals.stream().anyMatch(c -> hasAtoms(c.value()))
                || actions.stream().anyMatch(a -> a.byCalendar() || ofWaits(a) || ofDurations(a));
        actions.forEach(this::addInteractions);
    }

    /** Whether some value has a probability above 0. A custom distribution may have such values. */
    private static boolean hasAtoms(Distribution delay) {
        return !CONTINUOUS.contains(delay.family());
    }

    static boolean ofWaits(ActionFields action) {
        return action.waits() && hasAtoms(action.waiting);
    }

    private static boolean ofDurations(ActionFields action) {
        return action.takesTime()
                && (hasAtoms(action.duration) || action.durations.stream().anyMatch(c -> hasAtoms(c.value())));
    }

    /** Whether work on the component can share a round with other work that it affects, or that affects it. */
    boolean inRounds(Component component) {
        return interacting.contains(component);
    }

    /** Whether the effects of work that ends must wait until all such work has ended and is paid. */
    boolean ofEnds(ActionFields action) {
        return ofDurations(action)
                && (zeroSojourns || actions.stream().anyMatch(other -> !other.costs.isEmpty()))
                && (inRounds(component(action))
                        || on(component(action)).filter(Ties::ofDurations).count() > 1);
    }

    private void addInteractions(ActionFields action) {
        Component own = component(action);
        boolean shares =
                action.alongside && on(own).filter(ActionFields::byInspection).count() > 1;
        if (shares
                || action.visitsNeighbours
                || !action.offers.isEmpty()
                || on(own).filter(ActionFields::byCalendar).count() > 1
                || on(own).filter(Ties::ofWaits).count() > 1) {
            interacting.add(own);
        }
        if (action.visitsNeighbours) {
            structure.components().stream()
                    .filter(c -> c.fields.beside.contains(own.name()) || own.fields.beside.contains(c.name()))
                    .forEach(interacting::add);
        }
        for (ActionFields.Offer offer : action.offers) {
            named(offer.action()).forEach(target -> {
                interacting.add(target);
                addReads(target, offer.criterion().node);
            });
        }
        addReads(own, action.trigger().node);
        Stream.concat(action.costs.stream(), action.durations.stream()).forEach(c -> addReads(own, c.when().node));
    }

    private void addReads(Component reader, Criterion.Node node) {
        if (node instanceof Criterion.Join join) {
            join.parts().forEach(part -> addReads(reader, part));
        } else if (node instanceof Criterion.Not not) {
            addReads(reader, not.inner());
        } else {
            Stream<Component> read = node instanceof Criterion.In in
                    ? structure.reached(in, reader).stream()
                    : named(((Criterion.Done) node).action());
            read.filter(other -> !other.equals(reader)).forEach(other -> interacting.addAll(List.of(reader, other)));
        }
    }

    private Stream<Component> named(String action) {
        return actions.stream().filter(a -> a.name.equals(action)).map(this::component);
    }

    private Stream<ActionFields> on(Component component) {
        return actions.stream().filter(action -> component(action).equals(component));
    }

    private Component component(ActionFields action) {
        return structure.component(action.component);
    }
}
