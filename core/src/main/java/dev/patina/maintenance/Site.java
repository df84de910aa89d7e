package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A life cycle's net while it is built: the builder, the parts, and the guards that criteria become. */
final class Site {
    /** The rank of a transition that ends its stage. */
    static final long LAST = Long.MAX_VALUE;

    final Structure structure;
    final Policy policy;
    final Sojourn sojourn;
    /** Whether work must be funded before it starts. */
    final boolean gated;

    final Ties ties;
    final NetBuilder net;
    final List<Part> parts;
    /** Holds a token for each starting state that is still to be drawn. Nothing else happens until it is empty. */
    final @Nullable Place starting;

    private final Map<Component, List<Part>> instances = new LinkedHashMap<>();
    private final Map<String, Place> shared = new HashMap<>();
    private final Map<Part, List<Part>> neighbours = new HashMap<>();
    /** Many transitions share a criterion. With one guard for them, they share its compiled form too. */
    private final Map<Reading, Guard> guards = new HashMap<>();

    private final List<Ranked> ranked = new ArrayList<>();
    private final Map<Stage, Place> gatherings = new EnumMap<>(Stage.class);
    /** Used by all defects where a sojourn of 0 could otherwise end before another defect's has started. */
    final SettledValues settledTogether = new SettledValues();

    Site(Structure structure, Policy policy, Sojourn sojourn, boolean gated) {
        this.structure = structure;
        this.policy = policy;
        this.sojourn = sojourn;
        this.gated = gated;
        ties = new Ties(structure, policy);
        net = PetriNet.builder(structure.name());
        parts = Part.of(structure);
        parts.forEach(part -> instances
                .computeIfAbsent(part.component, c -> new ArrayList<>())
                .add(part));
        int draws = (int) parts.stream()
                .flatMap(part -> part.component.defects().stream())
                .filter(DefectNet::startsAtRandom)
                .count();
        starting = draws == 0 ? null : net.place("states to draw", draws);
    }

    List<Part> instances(Component component) {
        return Objects.requireNonNull(instances.get(component));
    }

    List<Part> neighbours(Part part) {
        return neighbours.computeIfAbsent(
                part, key -> parts.stream().filter(part::neighbourOf).toList());
    }

    /** The builder for a part's nodes. A structure of one part needs no prefix. */
    NetBuilder within(Part part) {
        return parts.size() == 1 ? net : net.subnet(part.path);
    }

    TransitionBuilder transition(NetBuilder within, String name, Stage stage) {
        return transition(within, name, stage, 0);
    }

    /** Within a stage the lowest rank goes first, and then the transition that was made first. */
    TransitionBuilder transition(NetBuilder within, String name, Stage stage, long rank) {
        TransitionBuilder transition = within.transition(name);
        ranked.add(new Ranked(transition, stage, rank));
        return transition;
    }

    /** Where no timed events tie it is immediate, so that a Markov model stays one. */
    TransitionBuilder atEndOfInstant(NetBuilder within, String name, long rank) {
        TransitionBuilder transition = transition(within, name, Stage.END_OF_INSTANT, rank);
        return ties.any ? transition.delay(Distribution.empirical(0)) : transition;
    }

    /** A place that events of a timed stage mark, and that stays marked until the last of them has fired. */
    Place gathering(Stage stage) {
        return gatherings.computeIfAbsent(stage, key -> {
            String events = stage == Stage.FINISH ? "works end" : stage == Stage.ARRIVE ? "crews arrive" : "dates come";
            Place place = net.place(events);
            transition(net, "no more " + events, stage, LAST)
                    .delay(Distribution.empirical(0))
                    .input(place);
            return place;
        });
    }

    /** Gives each transition a priority of its own, so that no tie is left to chance. */
    PetriNet build() {
        settledTogether.addUpdate(this, net);
        ranked.sort(Comparator.comparing(Ranked::stage).thenComparingLong(Ranked::rank));
        for (int i = 0; i < ranked.size(); i++) {
            ranked.get(i).transition.priority(ranked.size() - i);
        }
        return net.build();
    }

    TransitionBuilder afterStart(TransitionBuilder transition) {
        return starting == null ? transition : transition.inhibitor(starting);
    }

    /** A counter that several pieces share. It is made when it is first asked for. */
    Place counter(String name) {
        return shared.computeIfAbsent(name, net::place);
    }

    /** The works under way on a component, or on the whole structure. */
    Place worksUnderWay(@Nullable Component component) {
        return counter(
                component == null || structure.components().size() == 1
                        ? "works under way"
                        : "works under way on " + component.name());
    }

    /** A criterion of the whole structure, which does not hold until the starting states are drawn. */
    Guard tracked(Criterion criterion, boolean revealed) {
        return guard(criterion, null, revealed).and(starting == null ? Guard.all(List.of()) : starting.empty());
    }

    /** A criterion as one part sees it, or as the whole structure does. */
    Guard guard(Criterion criterion, @Nullable Part from, boolean revealed) {
        return guards.computeIfAbsent(
                new Reading(criterion, from, revealed), key -> guard(criterion.node, from, revealed));
    }

    private Guard guard(Criterion.Node node, @Nullable Part from, boolean revealed) {
        if (node instanceof Criterion.In subject) {
            return Guard.any(structure.reached(subject, from == null ? null : from.component).stream()
                    .flatMap(component -> reach(component, from).stream())
                    .map(part -> in(subject, part.defect(subject.defect()), revealed))
                    .toList());
        }
        if (node instanceof Criterion.Done done) {
            return Guard.any(uses(done.action(), from).stream()
                    .map(uses -> uses.tokens().atLeast(done.times()))
                    .toList());
        }
        if (node instanceof Criterion.Join join) {
            List<Guard> guards = join.parts().stream()
                    .map(part -> guard(part, from, revealed))
                    .toList();
            return join.all() ? Guard.all(guards) : Guard.any(guards);
        }
        return guard(((Criterion.Not) node).inner(), from, revealed).not();
    }

    /** The counts of an action's uses that a part can see; none if the policy lacks the action. */
    List<Place> uses(String action, @Nullable Part from) {
        return policy.actions().stream()
                .filter(candidate -> candidate.name().equals(action))
                .flatMap(found -> reach(structure.component(found.fields.component), from).stream())
                .map(part -> Objects.requireNonNull(part.works.get(action)).uses)
                .toList();
    }

    List<Part> reach(Component component, @Nullable Part from) {
        if (from != null && from.component.equals(component)) {
            return List.of(from);
        }
        return instances(component).stream()
                .filter(part -> from == null || part.relatedTo(from))
                .toList();
    }

    private record Ranked(TransitionBuilder transition, Stage stage, long rank) {}

    private record Reading(Criterion criterion, @Nullable Part from, boolean revealed) {}

    private static Guard in(Criterion.In subject, DefectNet defect, boolean revealed) {
        return defect.in(subject.indices(defect.scale()), revealed);
    }
}
