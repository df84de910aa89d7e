package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.ActionSpec.Offer;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.AssetModel.InspectionSpec;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.internal.asset.ComponentSpec.MoveSpec;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Fact.InState;
import dev.patina.internal.asset.Fact.TimesDone;
import dev.patina.internal.asset.Proposition;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds which events of a life cycle can fall on one instant and affect each other. Only those need the net to keep
 * the {@linkplain EventOrder stages} apart; elsewhere one transition does for several stages, which is faster.
 */
final class TieAnalysis {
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

    private final AssetModel model;
    private final List<ActionSpec> actions;
    private final Map<Integer, List<Integer>> byComponent;
    private final Set<Integer> interacting = new HashSet<>();

    TieAnalysis(AssetModel model) {
        this.model = model;
        actions = model.structure().actions();
        byComponent = IntStream.range(0, actions.size())
                .boxed()
                .sorted(Comparator.comparing(a -> actions.get(a).trigger().precedence()))
                .collect(Collectors.groupingBy(a -> actions.get(a).component()));
        List<MoveSpec> moves = model.structure().components().stream()
                .flatMap(component -> component.defects().stream())
                .flatMap(defect -> defect.moves().stream())
                .toList();
        ofMoves = moves.stream()
                .anyMatch(m -> hasAtoms(m.delay())
                        || (m.table() != null && model.get(m.table().step()) > 0));
        zeroSojourns = moves.stream()
                .flatMap(m -> m.delay().values())
                .anyMatch(s -> hasAtoms(s) && model.get(s).cdf(0) > 0);
        ofCauses = ofMoves
                || actions.stream()
                        .map(ActionSpec::effects)
                        .anyMatch(e -> e.replaces() && !e.restores().isEmpty());
        ofCalendars = actions.stream().filter(ActionSpec::byCalendar).count() > 1;
        InspectionSpec inspection = model.structure().inspection();
        any = ofMoves
                || (inspection != null && hasAtoms(inspection.interval()))
                || actions.stream().anyMatch(a -> a.byCalendar() || ofWaits(a) || ofDurations(a));
        actions.forEach(this::addInteractions);
    }

    /** Whether some value has a probability above 0. A custom distribution may have such values. */
    private boolean hasAtoms(Slot<Distribution> delay) {
        return !CONTINUOUS.contains(model.get(delay).family());
    }

    private boolean hasAtoms(Choice<Distribution> delay) {
        return delay.values().anyMatch(this::hasAtoms);
    }

    boolean ofWaits(ActionSpec action) {
        return model.waits(action) && hasAtoms(action.waiting());
    }

    private boolean ofDurations(ActionSpec action) {
        return model.takesTime(action) && hasAtoms(action.duration());
    }

    /** Whether work on the component can share a round with other work that it affects, or that affects it. */
    boolean inRounds(int component) {
        return interacting.contains(component);
    }

    /** Whether the effects of work that ends must wait until all such work has ended and is paid. */
    boolean ofEnds(ActionSpec action) {
        return ofDurations(action)
                && (inRounds(action.component()) || several(action.component(), this::ofDurations))
                && (zeroSojourns
                        || actions.stream()
                                .anyMatch(other -> !other.cost().cases().isEmpty()));
    }

    /** The indices of the actions on a component, by precedence. */
    List<Integer> actionsOn(int component) {
        return byComponent.getOrDefault(component, List.of());
    }

    Stream<ActionSpec> on(int component) {
        return actionsOn(component).stream().map(actions::get);
    }

    private boolean several(int component, Predicate<ActionSpec> test) {
        return on(component).filter(test).count() > 1;
    }

    private void addInteractions(ActionSpec action) {
        int own = action.component();
        if ((action.trigger().alongside()
                        && several(own, other -> other.trigger().byInspection()))
                || action.visitsNeighbours()
                || !action.offers().isEmpty()
                || several(own, ActionSpec::byCalendar)
                || several(own, this::ofWaits)) {
            interacting.add(own);
        }
        if (action.visitsNeighbours()) {
            interacting.addAll(model.structure().components().get(own).beside());
        }
        for (Offer offer : action.offers()) {
            int target = actions.get(offer.action()).component();
            interacting.add(target);
            addReads(target, offer.when());
        }
        addReads(own, action.trigger().when());
        action.cost().cases().forEach(c -> addReads(own, c.when()));
        action.duration().cases().forEach(c -> addReads(own, c.when()));
    }

    private void addReads(int reader, Proposition<Fact> criterion) {
        criterion
                .terms()
                .map(fact -> fact instanceof InState in
                        ? in.component()
                        : actions.get(((TimesDone) fact).action()).component())
                .filter(read -> read != reader)
                .forEach(read -> interacting.addAll(List.of(reader, read)));
    }
}
