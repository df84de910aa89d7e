package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.AssetModel.CrewResponse;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.lifecycle.NetLayout.ActionNodes;
import dev.patina.internal.lifecycle.NetLayout.Timer;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One action on one instance: ordered, then waiting, then on site, until its {@link WorkSubnet work} starts. Steps that
 * the action does not need are left out, so the simplest is a single transition.
 */
final class ActionSubnet {
    final int index;
    final ActionSpec action;
    final ComponentInstance part;
    final NetBuilder net;
    final WorkSubnet work;
    final @Nullable Timer notWithin;
    /** Marked while a {@code notWithin} that began before the start has not been begun anew. */
    final @Nullable Place firstRest;

    final @Nullable FundingSubnet funding;
    /** Holds a token while an inspection may still order it. Actions that compete share this place. */
    @Nullable
    Place deciding;

    private final CompilerContext context;
    private final @Nullable Place waiting;
    /** Holds the order of a crew that has arrived, until its turn. */
    private final @Nullable Place onSite;
    /** Holds a replanned order without a wait, until the further round. */
    private final @Nullable Place replanned;
    /** Whether the crew may find another action fitting. */
    private final boolean checked;

    private final boolean gathersCrews;

    ActionSubnet(CompilerContext context, ComponentInstance part, int index) {
        this.context = context;
        this.part = part;
        this.index = index;
        action = context.structure.actions().get(index);
        net = context.within(part).subnet(action.name());
        work = new WorkSubnet(context, this);
        waiting = context.model.waits(action) ? net.place("waiting") : null;
        List<ActionSpec> rivals =
                context.ties.on(part.index).filter(ActionSpec::competes).toList();
        checked = context.structure.crew() != CrewResponse.AS_ORDERED
                && action.competes()
                && rivals.size() > 1
                && (context.misrates || rivals.stream().anyMatch(context.model::waits));
        boolean inRounds = context.ties.inRounds(part.index);
        gathersCrews = inRounds && context.ties.ofWaits(action);
        boolean ordered = action.trigger().byInspection() || action.byCalendar();
        onSite = ordered && (checked || gathersCrews || (inRounds && waiting == null)) ? net.place("on site") : null;
        boolean replans = checked && context.structure.crew() == CrewResponse.REPLANS;
        replanned = replans && waiting == null ? net.place("replanned") : null;
        if (replanned != null && context.furtherRound == null) {
            context.furtherRound = new FurtherRoundSubnet(context);
        }
        if (checked && rivals.stream().anyMatch(context.ties::ofWaits)) {
            work.markWhenDone();
        }
        double years = context.get(action.trigger().notWithin());
        double past = context.start(part).yearsInState();
        boolean resting = years > 0 && past < Instants.earliest(years);
        firstRest = resting && past > 0 ? net.place("first rest", 1) : null;
        if (years > 0) {
            Place tooSoon = net.place("too soon", resting ? 1 : 0);
            TransitionBuilder end = context.timerEnd(net, tooSoon, "rest ends", Distribution.deterministic(years));
            if (firstRest != null) {
                end.delayWhen(firstRest.marked(), Distribution.deterministic(years - past));
            }
            notWithin = new Timer(tooSoon, end);
        } else {
            notWithin = null;
        }
        funding = context.needsFunds ? new FundingSubnet(context, net) : null;
    }

    ActionNodes nodes() {
        return new ActionNodes(
                index,
                List.copyOf(work.completions),
                List.copyOf(work.costs),
                notWithin,
                funding == null
                        ? null
                        : funding.nodes(
                                work.cost().plus(context.get(action.setUpCost())),
                                truly(action.trigger().when())));
    }

    Guard truly(Proposition<Fact> criterion) {
        return context.guard(criterion, part, false);
    }

    /**
     * Whether its limits, and the works that cancel it, let it begin.
     *
     * @param instead the order that it would take the place of, if any
     */
    private Guard allowed(@Nullable ActionSubnet instead) {
        List<Guard> all = new ArrayList<>();
        int mostUses = context.get(action.trigger().mostUses());
        if (mostUses != Integer.MAX_VALUE) {
            all.add(work.uses.tokens().below(mostUses));
        }
        if (notWithin != null) {
            all.add(notWithin.on().empty());
        }
        begun().forEach(place -> all.add(place.empty()));
        for (ActionSubnet other : part.actions.values()) {
            if (other.action.cancels().contains(index) && !other.equals(instead)) {
                Stream.concat(other.ordered(), other.begun()).forEach(place -> all.add(place.empty()));
            }
        }
        return Guard.all(all);
    }

    private Stream<Place> ordered() {
        return Stream.of(waiting, replanned, onSite).filter(Objects::nonNull);
    }

    private Stream<Place> begun() {
        return funding == null ? work.started() : Stream.concat(work.started(), Stream.of(funding.due));
    }

    /** Down the hierarchy; those that take in neighbours first; then by the precedence of the component's first action. */
    private long turn() {
        boolean leads = action.visitsNeighbours() || action.offers().stream().anyMatch(offer -> !offer.beneath());
        return part.actions.values().iterator().next().rank(2 * part.depth + (leads ? 0 : 1));
    }

    /** By group, and within it by precedence. Instances are made in their order, which settles the rest. */
    long rank(int group) {
        return (long) group << Integer.SIZE | action.trigger().precedence();
    }

    /** Adds the way from a token in {@code trigger} to the start of the work, and returns its first transition. */
    TransitionBuilder addOrder(Place trigger, EffectsSubnet effects) {
        Guard wanted = context.guard(action.trigger().when(), part, true).and(allowed(null));
        if (funding != null && action.trigger().byInspection()) {
            cancelOthers(funding.confirm(trigger, wanted, rank(0)));
        }
        String name = waiting == null && onSite == null ? "start" : "order";
        TransitionBuilder order = context.transition(net, name, EventOrder.ORDER, rank(0));
        cancelOthers(order.input(trigger).guard(wanted));
        TransitionBuilder t;
        if (waiting == null) {
            t = work.notTwice(order);
        } else {
            order.inhibitor(waiting).output(waiting);
            t = context.transition(net, onSite == null ? "start" : "arrive", EventOrder.ARRIVE)
                    .delay(context.get(action.waiting()))
                    .input(waiting);
            if (funding != null && action.trigger().byInspection()) {
                funding.waiting = new Timer(waiting, t);
            }
        }
        if (onSite != null) {
            t.output(onSite);
            if (gathersCrews) {
                t.reset(context.gathering(EventOrder.ARRIVE), 1);
            }
            if (checked && funding != null && waiting == null) {
                // What the last rating orders is backlog, whose crew comes only once it is funded.
                addChecks(check -> inTurn(check).inhibitor(context.firstRound()), effects);
            } else if (checked) {
                addChecks(this::inTurn, effects);
            }
            t = inTurn("start");
        }
        begin(t, true, effects);
        return order;
    }

    private TransitionBuilder inTurn(String name) {
        TransitionBuilder t =
                context.transition(net, name, EventOrder.START, turn()).input(Objects.requireNonNull(onSite));
        return gathersCrews ? t.inhibitor(context.gathering(EventOrder.ARRIVE)) : t;
    }

    /** The fitting action is the first by precedence that the true states call for. */
    private void addChecks(Function<String, TransitionBuilder> crew, EffectsSubnet effects) {
        Guard stillFits = null;
        for (ActionSubnet other : part.actions.values()) {
            Guard fits = truly(other.action.trigger().when());
            if (other.equals(this)) {
                stillFits = fits;
            } else if (other.action.competes()) {
                TransitionBuilder t = other.work.notTwice(crew.apply("finds need of " + other.action.name()));
                t.guard(fits).guard(other.allowed(this));
                if (stillFits != null) {
                    t.guard(stillFits.not());
                }
                if (context.structure.crew() == CrewResponse.ADAPTS) {
                    other.begin(other.dropOrder(t), true, effects);
                } else {
                    replan(t, other, effects);
                }
            }
        }
    }

    private void replan(TransitionBuilder leave, ActionSubnet other, EffectsSubnet effects) {
        part.defects.forEach(defect -> defect.reveal(leave));
        work.pay(leave, context.get(action.setUpCost()));
        other.cancelOthers(leave);
        Guard noCrew = other.onSite == null ? Guard.all(List.of()) : other.onSite.empty();
        if (other.waiting != null) {
            leave.reset(other.waiting, noCrew.indicator());
        } else if (other.replanned != null) {
            leave.reset(other.replanned, noCrew.indicator());
            leave.reset(Objects.requireNonNull(context.furtherRound).needed, 1);
        } else if (other.onSite != null) {
            leave.reset(other.onSite, 1);
        } else {
            other.begin(leave, true, effects);
        }
    }

    /** Makes the firing bring the crew of a replanned order on site. */
    void bringReplanned(TransitionBuilder t) {
        if (replanned != null) {
            t.reset(Objects.requireNonNull(onSite), replanned.tokens()).reset(replanned);
        }
    }

    /**
     * Adds the start of funded work, and what the crew of backlog may find. Work is in vain in a true state that would
     * not order it, unless it replaces or has a price for that state.
     */
    void addFunded(FundingSubnet funding, EffectsSubnet effects) {
        if (context.structure.crew() != CrewResponse.AS_ORDERED && action.competes()) {
            addChecks(funding::givesWay, effects);
        }
        if (!action.effects().replaces() && !action.trigger().when().equals(Proposition.always())) {
            TransitionBuilder inVain = funding.inVain();
            inVain.guard(truly(action.trigger().when()).not());
            action.cost().cases().forEach(c -> inVain.guard(truly(c.when()).not()));
            part.defects.forEach(defect -> defect.reveal(inVain));
            work.pay(inVain, context.get(action.cost().otherwise()) + context.get(action.setUpCost()));
        }
        work.start(funding.release(), true, effects);
    }

    /** Adds the way by which a visit to another instance takes this work in. */
    void addJoin(Link link, EffectsSubnet effects) {
        TransitionBuilder join = context.transition(net, "joins " + link.label, EventOrder.JOIN, rank(part.depth));
        join.input(link.offered).guard(truly(link.when)).guard(allowed(null));
        if (link.unless != null) {
            join.inhibitor(link.unless);
        }
        begin(dropOrder(work.notTwice(join)), false, effects);
    }

    private TransitionBuilder dropOrder(TransitionBuilder t) {
        if (funding != null) {
            funding.drop(t);
        }
        ordered().forEach(t::reset);
        return t;
    }

    private void cancelOthers(TransitionBuilder t) {
        action.cancels().forEach(other -> part.action(other).dropOrder(t));
    }

    /** Makes the firing start the work, or ask for its funds. */
    private void begin(TransitionBuilder t, boolean leads, EffectsSubnet effects) {
        cancelOthers(t);
        if (funding == null) {
            work.start(t, leads, effects);
        } else {
            funding.ask(t);
        }
    }

    /** A place in which visits offer a work, and the criterion on which it accepts while {@code unless} is empty. */
    record Link(
            String label,
            Place offered,
            Proposition<Fact> when,
            @Nullable Place unless) {}
}
