package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.AssetModel.Case;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import dev.patina.simulation.Reward;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One action on one instance, from the start of the work to its cost and its effects. */
final class WorkSubnet {
    /** How often it was done since its count was renewed. */
    final Place uses;
    /** The places in which its crew offers work to other instances. */
    final List<Place> nextDoor = new ArrayList<>();

    final List<Place> beneath = new ArrayList<>();
    final List<TransitionBuilder> starts = new ArrayList<>();
    final List<Transition> completions = new ArrayList<>();
    final List<Reward> costs = new ArrayList<>();

    private final CompilerContext context;
    private final ActionSubnet owner;
    private final ActionSpec action;
    private final NetBuilder net;
    private final boolean gathersEnds;
    private final boolean mayTakeNoTime;
    private final @Nullable Place underWay;
    /** The work has ended, and its cost and its effects await their stages. */
    private final @Nullable Place unpaid;

    private final @Nullable Place ended;
    /** Marks work without a duration for the rest of its instant, so that it does not start twice. */
    private @Nullable Place justDone;

    WorkSubnet(CompilerContext context, ActionSubnet owner) {
        this.context = context;
        this.owner = owner;
        action = owner.action;
        net = owner.net;
        uses = net.place("uses");
        underWay = context.model.takesTime(action) ? net.place("under way") : null;
        gathersEnds = context.ties.ofEnds(action);
        mayTakeNoTime = action.duration().values().anyMatch(this::isZero);
        boolean deferred = underWay == null ? context.ties.inRounds(action.component()) : gathersEnds || mayTakeNoTime;
        ended = deferred ? net.place("ended") : null;
        unpaid = deferred && !action.cost().cases().isEmpty() ? net.place("unpaid") : null;
    }

    /** The places of which one is marked from the start to the effects. */
    Stream<Place> started() {
        return Stream.of(underWay, unpaid, ended).filter(Objects::nonNull);
    }

    void markWhenDone() {
        if (mayTakeNoTime && justDone == null) {
            justDone = net.place("just done");
            context.atEndOfInstant(net, "instant passes", CompilerContext.LAST).input(justDone);
        }
    }

    /** A further round is free to repeat work, as it would be after the shortest wait. */
    TransitionBuilder notTwice(TransitionBuilder t) {
        if (justDone != null && context.furtherRound != null) {
            return t.guard(justDone.empty().or(context.furtherRound.running.marked()));
        }
        return justDone == null ? t : t.inhibitor(justDone);
    }

    /** Makes the firing start the work. Work that {@code leads} a visit pays its set-up, and reaches the neighbours. */
    void start(TransitionBuilder t, boolean leads, EffectsSubnet effects) {
        if (leads) {
            pay(t, context.get(action.setUpCost()));
            nextDoor.forEach(t::output);
        }
        beneath.forEach(t::output);
        starts.add(t);
        if (owner.part.attended != null && action.competes()) {
            t.reset(owner.part.attended, 1);
        }
        Guard atOnce = takesNoTime();
        if (justDone != null) {
            t.reset(justDone, atOnce.indicator());
        }
        if (underWay == null) {
            end(t, ended, effects);
        } else if (mayTakeNoTime) {
            Expression timed = atOnce.not().indicator();
            t.reset(underWay, timed).reset(Objects.requireNonNull(unpaid == null ? ended : unpaid), atOnce.indicator());
            counters().forEach(counter -> t.reset(counter, counter.tokens().plus(timed)));
        } else {
            t.output(underWay);
            counters().forEach(t::output);
        }
    }

    /** Holds if the first case that does, or else the usual duration, is a fixed 0. */
    private Guard takesNoTime() {
        List<Guard> ways = new ArrayList<>();
        List<Guard> noTimedCase = new ArrayList<>();
        for (Case<Distribution> c : action.duration().cases()) {
            if (isZero(c.value())) {
                ways.add(Guard.all(noTimedCase).and(owner.truly(c.when())));
            } else {
                noTimedCase.add(owner.truly(c.when()).not());
            }
        }
        if (isZero(action.duration().otherwise())) {
            ways.add(Guard.all(noTimedCase));
        }
        return Guard.any(ways);
    }

    private boolean isZero(Slot<Distribution> duration) {
        return context.get(duration).equals(Distribution.immediate());
    }

    /** Adds the end of work that takes time, and the cost and effects of work that awaits their stages. */
    void addFinish(EffectsSubnet effects) {
        if (underWay != null) {
            TransitionBuilder t = inOrderOfEffects("finish", EventOrder.FINISH, underWay);
            context.delay(t, action.duration(), owner::truly);
            // With input arcs, each change of a shared counter would make the engine look at the works of every part.
            counters().forEach(counter -> t.reset(counter, counter.tokens().minus(1)));
            if (gathersEnds) {
                t.reset(context.gathering(EventOrder.FINISH), 1);
            }
            end(t, gathersEnds ? ended : null, effects);
        }
        if (ended != null) {
            TransitionBuilder t = afterEnds("takes effect", EventOrder.EFFECT, ended);
            complete(t, effects);
            Transition paid = unpaid == null
                    ? t
                    : afterEnds("is paid", EventOrder.PAY, unpaid).output(ended);
            costs.add(Reward.impulse(paid, cost()));
        }
    }

    private TransitionBuilder inOrderOfEffects(String name, EventOrder stage, Place from) {
        return context.transition(net, name, stage, owner.rank(action.effects().replaces() ? 0 : 1))
                .input(from);
    }

    private TransitionBuilder afterEnds(String name, EventOrder stage, Place from) {
        TransitionBuilder t = inOrderOfEffects(name, stage, from);
        return gathersEnds ? t.inhibitor(context.gathering(EventOrder.FINISH)) : t;
    }

    /** Makes the firing end the work. Its cost and effects come with it, unless they wait in {@code deferred}. */
    private void end(TransitionBuilder t, @Nullable Place deferred, EffectsSubnet effects) {
        if (deferred == null) {
            complete(t, effects);
            costs.add(Reward.impulse(t, cost()));
        } else {
            t.output(unpaid == null ? deferred : unpaid);
        }
    }

    private void complete(TransitionBuilder t, EffectsSubnet effects) {
        effects.apply(t, owner);
        completions.add(t);
    }

    private Stream<Place> counters() {
        return Stream.of(context.worksUnderWay(action.component()), context.worksUnderWay(-1))
                .distinct();
    }

    /** What it costs in the true states of the moment, without the set-up. */
    Expression cost() {
        return context.choose(action.cost(), owner::truly, Double::doubleValue);
    }

    void pay(Transition t, double amount) {
        if (amount > 0) {
            costs.add(Reward.impulse(t, amount));
        }
    }
}
