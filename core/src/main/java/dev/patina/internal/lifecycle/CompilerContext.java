package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.AssetModel.AssetStructure;
import dev.patina.internal.asset.AssetModel.Case;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Fact.InState;
import dev.patina.internal.asset.Fact.TimesDone;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.RatedStart;
import dev.patina.internal.lifecycle.NetLayout.Timer;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A life cycle's net while it is built: the builder, the instances, and the guards that criteria become. */
final class CompilerContext {
    /** The rank of a transition that ends its stage. */
    static final long LAST = Long.MAX_VALUE;

    static final String WORKS_UNDER_WAY = "works under way";

    final AssetModel model;
    final AssetStructure structure;
    /** Whether work must be funded before it starts. */
    final boolean needsFunds;

    final boolean misrates;
    final TieAnalysis ties;
    final NetBuilder net;
    final List<ComponentInstance> parts;
    /** Holds a token for each starting state that is still to be drawn. Nothing else happens until it is empty. */
    final @Nullable Place starting;

    private final List<RatedStart> starts;
    private final Map<Integer, List<ComponentInstance>> instances;
    private final Map<Integer, Place> workCounters = new HashMap<>();
    private final Map<ComponentInstance, List<ComponentInstance>> neighbours = new HashMap<>();
    /** Many transitions share a criterion. With one guard for them, they share its compiled form too. */
    private final Map<GuardKey, Guard> guards = new HashMap<>();

    private final List<Ranked> ranked = new ArrayList<>();
    private final Map<EventOrder, Place> gatherings = new EnumMap<>(EventOrder.class);
    /** Used by all defects where a sojourn of 0 could otherwise end before another defect's has started. */
    final SettledValues settledTogether = new SettledValues();
    /** Made with the first action that can be replanned without a wait. */
    @Nullable
    FurtherRoundSubnet furtherRound;
    /** Marked while a portfolio's asset orders work from its last rating. Null unless something asked for it. */
    @Nullable
    Place firstRound;

    CompilerContext(AssetModel model, List<RatedStart> starts, boolean needsFunds) {
        this.starts = starts;
        this.model = model;
        this.needsFunds = needsFunds;
        structure = model.structure();
        ties = new TieAnalysis(model);
        net = PetriNet.builder(structure.name());
        parts = ComponentInstance.of(structure);
        instances = parts.stream().collect(Collectors.groupingBy(part -> part.index));
        List<DefectSpec> defects = parts.stream()
                .flatMap(part -> part.component.defects().stream())
                .toList();
        misrates = defects.stream().anyMatch(defect -> defect.misclassification() != null);
        long draws = defects.stream()
                .filter(defect -> DefectSubnet.certain(get(defect.start())) < 0)
                .count();
        starting = draws == 0 ? null : net.place("states to draw", (int) draws);
    }

    <T> T get(Slot<T> slot) {
        return model.get(slot);
    }

    /** Whether it starts at a rating, which orders work. */
    boolean startsRated() {
        return needsFunds || !starts.isEmpty();
    }

    RatedStart start(ComponentInstance part) {
        return starts.isEmpty() ? new RatedStart(0, Map.of()) : starts.get(part.index);
    }

    List<ComponentInstance> neighbours(ComponentInstance part) {
        return neighbours.computeIfAbsent(
                part, key -> parts.stream().filter(part::neighbourOf).toList());
    }

    /** The builder for an instance's nodes. A structure of one instance needs no prefix. */
    NetBuilder within(ComponentInstance part) {
        return parts.size() == 1 ? net : net.subnet(part.path);
    }

    TransitionBuilder transition(NetBuilder within, String name, EventOrder stage) {
        return transition(within, name, stage, 0);
    }

    /** Within a stage the lowest rank goes first, and then the transition that was made first. */
    TransitionBuilder transition(NetBuilder within, String name, EventOrder stage, long rank) {
        TransitionBuilder transition = within.transition(name);
        ranked.add(new Ranked(transition, stage, rank));
        return transition;
    }

    /** Where no timed events tie it is immediate, so that a Markov model stays one. */
    TransitionBuilder atEndOfInstant(NetBuilder within, String name, long rank) {
        TransitionBuilder transition = transition(within, name, EventOrder.END_OF_INSTANT, rank);
        return ties.any ? transition.delay(Distribution.empirical(0)) : transition;
    }

    /** A place that events of a timed stage mark, and that stays marked until the last of them has fired. */
    Place gathering(EventOrder stage) {
        return gatherings.computeIfAbsent(stage, key -> {
            String events = stage == EventOrder.FINISH
                    ? "works end"
                    : stage == EventOrder.ARRIVE ? "crews arrive" : "dates come";
            Place place = net.place(events);
            transition(net, "no more " + events, stage, LAST)
                    .delay(Distribution.empirical(0))
                    .input(place);
            return place;
        });
    }

    Place firstRound() {
        if (firstRound == null) {
            firstRound = net.place("first round", 1);
        }
        return firstRound;
    }

    /** Gives each transition a priority of its own, so that no tie is left to chance. */
    PetriNet build() {
        settledTogether.addUpdate(this, net);
        if (furtherRound != null) {
            furtherRound.addTransitions(this);
        }
        ranked.sort(Comparator.comparing(Ranked::stage).thenComparingLong(Ranked::rank));
        for (int i = 0; i < ranked.size(); i++) {
            ranked.get(i).transition.priority(ranked.size() - i);
        }
        return net.build();
    }

    TransitionBuilder afterStart(TransitionBuilder transition) {
        return starting == null ? transition : transition.inhibitor(starting);
    }

    /** Empties a place after a time. A time of 0 is still timed, so that it keeps its stage. */
    Timer timer(NetBuilder within, Place on, String name, Distribution years) {
        return new Timer(on, timerEnd(within, on, name, years));
    }

    TransitionBuilder timerEnd(NetBuilder within, Place on, String name, Distribution years) {
        return transition(within, name, EventOrder.AGE).delay(timed(years)).input(on);
    }

    static Distribution timed(Distribution years) {
        return years.equals(Distribution.immediate()) ? Distribution.empirical(0) : years;
    }

    /** Gives a transition a delay that is chosen when its clock starts. */
    void delay(TransitionBuilder t, Choice<Distribution> delay, Function<Proposition<Fact>, Guard> guard) {
        t.delay(timed(get(delay.otherwise())));
        delay.cases().forEach(c -> t.delayWhen(guard.apply(c.when()), get(c.value())));
    }

    /** A number that follows the marking. */
    <T> Expression choose(Choice<T> choice, Function<Proposition<Fact>, Guard> guard, ToDoubleFunction<T> number) {
        Expression chosen = Expression.constant(number.applyAsDouble(get(choice.otherwise())));
        for (int i = choice.cases().size() - 1; i >= 0; i--) {
            Case<T> c = choice.cases().get(i);
            chosen = guard.apply(c.when()).choose(Expression.constant(number.applyAsDouble(get(c.value()))), chosen);
        }
        return chosen;
    }

    /** Counts the works under way on a component, or for -1 on all. It is made when it is first asked for. */
    Place worksUnderWay(int component) {
        return workCounters.computeIfAbsent(
                structure.components().size() == 1 ? -1 : component,
                key -> net.place(WORKS_UNDER_WAY
                        + (key < 0
                                ? ""
                                : " on " + structure.components().get(key).name())));
    }

    Guard underWorks(int component) {
        Place counter = workCounters.get(structure.components().size() == 1 ? -1 : component);
        return counter == null ? Guard.any(List.of()) : counter.marked();
    }

    /** A criterion as one instance sees it, or as the whole structure does. */
    Guard guard(Proposition<Fact> criterion, @Nullable ComponentInstance from, boolean revealed) {
        return guards.computeIfAbsent(
                new GuardKey(criterion, from, revealed),
                key -> criterion.<Guard>fold(
                        fact -> guard(fact, from, revealed),
                        (all, each) -> all ? Guard.all(each) : Guard.any(each),
                        Guard::not));
    }

    private Guard guard(Fact fact, @Nullable ComponentInstance from, boolean revealed) {
        if (fact instanceof InState in) {
            return Guard.any(reach(in.component(), from)
                    .map(part -> part.defects.get(in.defect()).in(in.states(), revealed))
                    .toList());
        }
        var done = (TimesDone) fact;
        return Guard.any(works(done.action(), from)
                .map(work -> work.uses.tokens().atLeast(done.times()))
                .toList());
    }

    /** An action on the instances that one instance can see, or on all. */
    Stream<WorkSubnet> works(int action, @Nullable ComponentInstance from) {
        return reach(structure.actions().get(action).component(), from).map(part -> part.action(action).work);
    }

    private Stream<ComponentInstance> reach(int component, @Nullable ComponentInstance from) {
        return from != null && from.index == component
                ? Stream.of(from)
                : Objects.requireNonNull(instances.get(component)).stream()
                        .filter(part -> from == null || part.relatedTo(from));
    }

    private record Ranked(TransitionBuilder transition, EventOrder stage, long rank) {}

    private record GuardKey(
            Proposition<Fact> criterion, @Nullable ComponentInstance from, boolean revealed) {}
}
