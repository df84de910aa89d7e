package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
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

/**
 * One action on one part in the net: ordered, then waiting, then on site, then under way, then done. Steps that the
 * action does not need are left out, so the simplest is a single transition.
 */
final class WorkNet {
    final ActionFields action;
    final Part part;
    final NetBuilder net;
    /** How often it was done since its count was renewed. */
    final Place uses;

    final @Nullable Place waiting;
    final @Nullable Place underWay;
    final @Nullable Place resting;
    final @Nullable GateNet gate;
    /** Marks work without a duration for the rest of its instant, so that two visits do not both take it in. */
    @Nullable
    Place justDone;
    /** Holds a token while an inspection may still order it. Actions that exclude each other share this place. */
    @Nullable
    Place deciding;

    @Nullable
    Transition restEnds;

    /** The places in which its visits offer work to other parts. */
    final List<Place> nextDoor = new ArrayList<>();

    final List<Place> beneath = new ArrayList<>();
    final List<TransitionBuilder> starts = new ArrayList<>();
    final List<Transition> completions = new ArrayList<>();
    final List<Reward> costs = new ArrayList<>();

    private final Site site;

    WorkNet(Site site, Part part, ActionFields action) {
        this.site = site;
        this.part = part;
        this.action = action;
        net = site.within(part).subnet(action.name);
        uses = net.place("uses");
        waiting = action.waits() ? net.place("waiting") : null;
        underWay = action.takesTime() ? net.place("under way") : null;
        resting = action.rest > 0 ? net.place("too soon", 1) : null;
        if (resting != null) {
            restEnds = site.transition(net, "rest ends", Stage.AGE)
                    .delay(Distribution.deterministic(action.rest))
                    .input(resting);
        }
        gate = site.gated ? new GateNet(site, net) : null;
    }

    /** Whether its limits, and the works that cancel it, let it begin. */
    Guard allowed() {
        List<Guard> all = new ArrayList<>();
        if (action.mostUses != ActionFields.UNLIMITED) {
            all.add(uses.tokens().below(action.mostUses));
        }
        addEmpty(all, resting);
        addEmpty(all, underWay);
        addEmpty(all, gate == null ? null : gate.due);
        for (WorkNet other : part.works.values()) {
            if (other.cancels(this)) {
                addEmpty(all, other.waiting);
                addEmpty(all, other.underWay);
                addEmpty(all, other.gate == null ? null : other.gate.due);
            }
        }
        return Guard.all(all);
    }

    private static void addEmpty(List<Guard> guards, @Nullable Place place) {
        if (place != null) {
            guards.add(place.empty());
        }
    }

    private boolean cancels(WorkNet other) {
        boolean byReplacing = action.replaces && !other.action.byCalendar() && !other.action.replaces;
        return byReplacing || action.cancels.contains(other.action.name);
    }

    /** Adds the way from a token in {@code trigger} to the start of the work. */
    void addOrder(Place trigger, Stage stage, EffectsNet effects) {
        if (gate != null && action.byInspection()) {
            cancelOthers(gate.confirm(
                    trigger, site.guard(action.trigger(), part, true).and(allowed())));
        }
        boolean surprises = site.policy.fields.crew != Crew.AS_ORDERED
                && action.byInspection()
                && (waiting != null || !site.policy.fields.misratings.isEmpty());
        TransitionBuilder t = site.transition(net, waiting == null && !surprises ? "start" : "order", stage)
                .input(trigger);
        t.guard(site.guard(action.trigger(), part, true)).guard(allowed());
        if (waiting != null) {
            cancelOthers(t.inhibitor(waiting).output(waiting));
            t = site.transition(net, surprises ? "arrive" : "start", Stage.ARRIVE)
                    .delay(action.waiting)
                    .input(waiting);
        }
        if (surprises) {
            Place onSite = net.place("on site");
            t.output(onSite);
            addSurprises(onSite, effects);
            t = site.transition(net, "start", Stage.ARRIVE).input(onSite);
        }
        begin(t, true, effects);
    }

    /** The fitting action is the one that an inspection would order if it saw the true states. */
    private void addSurprises(Place onSite, EffectsNet effects) {
        Guard stillFits = null;
        for (WorkNet other : part.works.values()) {
            Guard fits = site.guard(other.action.trigger(), part, false);
            if (other.equals(this)) {
                stillFits = fits;
            } else if (other.action.byInspection() && Objects.equals(other.deciding, deciding)) {
                TransitionBuilder t = site.transition(net, "finds need of " + other.action.name, Stage.ARRIVE)
                        .input(onSite)
                        .guard(fits)
                        .guard(other.allowed());
                if (stillFits != null) {
                    t.guard(stillFits.not());
                }
                if (site.policy.fields.crew == Crew.ADAPTS) {
                    other.begin(other.dropOrder(t), true, effects);
                } else {
                    replan(t, other, effects);
                }
            }
        }
    }

    private void replan(TransitionBuilder leave, WorkNet other, EffectsNet effects) {
        part.defects.values().forEach(defect -> defect.reveal(leave));
        pay(leave, action.setUpCost);
        if (other.waiting != null) {
            other.cancelOthers(leave.reset(other.waiting, 1));
        } else {
            Place called = net.place("calls for " + other.action.name);
            leave.output(called);
            other.begin(
                    site.transition(net, "hands over to " + other.action.name, Stage.ARRIVE)
                            .input(called),
                    true,
                    effects);
        }
    }

    /** Adds the way by which a visit to another part takes this work in. */
    void addJoin(Link link, EffectsNet effects) {
        TransitionBuilder join =
                site.transition(net, "joins " + link.label, Stage.JOIN).input(link.offered);
        join.guard(site.guard(link.criterion, part, false)).guard(allowed());
        if (justDone != null) {
            join.inhibitor(justDone);
        }
        if (deciding != null) {
            join.reset(deciding);
        }
        begin(dropOrder(join), false, effects);
    }

    private TransitionBuilder dropOrder(TransitionBuilder t) {
        if (gate != null) {
            gate.drop(t);
        }
        return waiting == null ? t : t.reset(waiting);
    }

    private void cancelOthers(TransitionBuilder t) {
        part.works.values().stream().filter(this::cancels).forEach(other -> other.dropOrder(t));
    }

    /** Makes the firing start the work. Work that {@code leads} a visit pays its set-up, and reaches the neighbours. */
    private void begin(TransitionBuilder t, boolean leads, EffectsNet effects) {
        cancelOthers(t);
        if (gate == null) {
            start(t, leads, effects);
        } else {
            gate.ask(t);
        }
    }

    private void start(TransitionBuilder t, boolean leads, EffectsNet effects) {
        if (leads) {
            pay(t, action.setUpCost);
            nextDoor.forEach(t::output);
        }
        beneath.forEach(t::output);
        starts.add(t);
        if (underWay == null) {
            complete(t, effects);
        } else {
            t.output(underWay);
            counters().forEach(t::output);
        }
    }

    /** Adds the start of work that had to be funded, and the end of work that takes time. */
    void addFinish(EffectsNet effects) {
        if (gate != null) {
            start(gate.release(), true, effects);
        }
        if (underWay != null) {
            TransitionBuilder t = site.transition(net, "finish", Stage.FINISH)
                    .delay(action.duration)
                    .input(underWay);
            action.durations.forEach(c -> t.delayWhen(site.guard(c.when(), part, false), c.value()));
            // With input arcs, each change of a shared counter would make the engine look at the works of every part.
            counters().forEach(counter -> t.reset(counter, counter.tokens().minus(1)));
            complete(t, effects);
        }
    }

    private List<Place> counters() {
        return Stream.of(site.worksUnderWay(part.component), site.worksUnderWay(null))
                .distinct()
                .toList();
    }

    private void complete(TransitionBuilder t, EffectsNet effects) {
        effects.apply(t, this);
        for (WorkNet other : part.works.values()) {
            if (other.gate != null && other.resting != null) {
                other.gate.drop(t);
            }
        }
        completions.add(t);
        costs.add(Reward.impulse(t, cost()));
    }

    /** What it costs in the true states of the moment, without the set-up. */
    Expression cost() {
        Expression cost = Expression.constant(action.cost);
        for (int i = action.costs.size() - 1; i >= 0; i--) {
            cost = site.guard(action.costs.get(i).when(), part, false)
                    .choose(Expression.constant(action.costs.get(i).value()), cost);
        }
        return cost;
    }

    private void pay(Transition t, double amount) {
        if (amount > 0) {
            costs.add(Reward.impulse(t, amount));
        }
    }

    /** A place in which visits offer a work, and the criterion on which it accepts. */
    record Link(String label, Place offered, Criterion criterion) {}
}
