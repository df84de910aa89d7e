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
import java.util.function.Function;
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
    /** Holds the order of a crew that has arrived, until its turn. */
    final @Nullable Place onSite;

    final @Nullable Place underWay;
    /** The work has ended, and its cost and its effects await their stages. */
    private final @Nullable Place unpaid;

    private final @Nullable Place ended;
    final @Nullable Place resting;
    final @Nullable GateNet gate;
    /** Marks work without a duration for the rest of its instant, so that it does not start twice. */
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
    /** Its action's position among all of the policy's, the corrective ones first. */
    private final int precedence;
    /** Whether the crew may find another action fitting. */
    private final boolean checked;

    private final boolean gathersCrews;
    private final boolean gathersEnds;

    WorkNet(Site site, Part part, ActionFields action, int precedence) {
        this.precedence = precedence;
        this.site = site;
        this.part = part;
        this.action = action;
        net = site.within(part).subnet(action.name);
        uses = net.place("uses");
        waiting = action.waits() ? net.place("waiting") : null;
        List<ActionFields> rivals = site.policy.actions().stream()
                .map(other -> other.fields)
                .filter(other -> other.competes()
                        && site.structure.component(other.component).equals(part.component))
                .toList();
        checked = site.policy.fields.crew != Crew.AS_ORDERED
                && action.competes()
                && rivals.size() > 1
                && (rivals.stream().anyMatch(ActionFields::waits) || !site.policy.fields.misratings.isEmpty());
        boolean inRounds = site.ties.inRounds(part.component);
        gathersCrews = inRounds && Ties.ofWaits(action);
        boolean ordered = action.byInspection() || action.byCalendar();
        onSite = ordered && (checked || gathersCrews || (inRounds && waiting == null)) ? net.place("on site") : null;
        underWay = action.takesTime() ? net.place("under way") : null;
        gathersEnds = site.ties.ofEnds(action);
        ended = (underWay == null ? inRounds : gathersEnds || action.mayTakeNoTime()) ? net.place("ended") : null;
        unpaid = ended != null && !action.costs.isEmpty() ? net.place("unpaid") : null;
        if (checked && rivals.stream().anyMatch(Ties::ofWaits)) {
            markWhenDone();
        }
        resting = action.rest > 0 ? net.place("too soon", 1) : null;
        if (resting != null) {
            restEnds = site.transition(net, "rest ends", Stage.AGE)
                    .delay(Distribution.deterministic(action.rest))
                    .input(resting);
        }
        gate = site.gated ? new GateNet(site, net) : null;
    }

    void markWhenDone() {
        if (action.mayTakeNoTime() && justDone == null) {
            justDone = net.place("just done");
            site.atEndOfInstant(net, "instant passes", Site.LAST).input(justDone);
        }
    }

    /**
     * Whether its limits, and the works that cancel it, let it begin.
     *
     * @param instead the order that it would take the place of, if any
     */
    private Guard allowed(@Nullable WorkNet instead) {
        List<Guard> all = new ArrayList<>();
        if (action.mostUses != ActionFields.UNLIMITED) {
            all.add(uses.tokens().below(action.mostUses));
        }
        addEmpty(all, resting);
        addNotStarted(all);
        for (WorkNet other : part.works.values()) {
            if (other.cancels(this) && !other.equals(instead)) {
                addEmpty(all, other.waiting);
                addEmpty(all, other.onSite);
                other.addNotStarted(all);
            }
        }
        return Guard.all(all);
    }

    private void addNotStarted(List<Guard> guards) {
        addEmpty(guards, underWay);
        addEmpty(guards, unpaid);
        addEmpty(guards, ended);
        addEmpty(guards, gate == null ? null : gate.due);
    }

    private TransitionBuilder notTwice(TransitionBuilder t) {
        return justDone == null ? t : t.inhibitor(justDone);
    }

    /** Down the hierarchy; those that take in neighbours first; then by the precedence of the component's first action. */
    private long turn() {
        return part.works.values().iterator().next().rank(2 * part.depth + (action.reachesNeighbours() ? 0 : 1));
    }

    private long effectRank() {
        return rank(action.replaces ? 0 : 1);
    }

    /** By group, and within it by precedence. Instances are made in their order, which settles the rest. */
    private long rank(int group) {
        return (long) group << Integer.SIZE | precedence;
    }

    private static void addEmpty(List<Guard> guards, @Nullable Place place) {
        if (place != null) {
            guards.add(place.empty());
        }
    }

    private boolean cancels(WorkNet other) {
        return action.cancels(other.action);
    }

    /** Adds the way from a token in {@code trigger} to the start of the work, and returns its first transition. */
    TransitionBuilder addOrder(Place trigger, EffectsNet effects) {
        Guard wanted = site.guard(action.trigger(), part, true).and(allowed(null));
        if (gate != null && action.byInspection()) {
            cancelOthers(gate.confirm(trigger, wanted, precedence));
        }
        TransitionBuilder order = site.transition(
                        net, waiting == null && onSite == null ? "start" : "order", Stage.ORDER, precedence)
                .input(trigger)
                .guard(wanted);
        cancelOthers(order);
        TransitionBuilder t = waiting == null
                ? notTwice(order)
                : site.transition(net, onSite == null ? "start" : "arrive", Stage.ARRIVE)
                        .delay(action.waiting)
                        .input(waiting);
        if (waiting != null) {
            order.inhibitor(waiting).output(waiting);
        }
        if (onSite != null) {
            t.output(onSite);
            if (gathersCrews) {
                t.reset(site.gathering(Stage.ARRIVE), 1);
            }
            if (checked) {
                addChecks(name -> inTurn(name, Objects.requireNonNull(onSite)), effects);
            }
            t = inTurn("start", onSite);
        }
        begin(t, true, effects);
        return order;
    }

    private TransitionBuilder inTurn(String name, Place crew) {
        TransitionBuilder t = site.transition(net, name, Stage.START, turn()).input(crew);
        return gathersCrews ? t.inhibitor(site.gathering(Stage.ARRIVE)) : t;
    }

    /** The fitting action is the first by precedence that the true states call for. */
    private void addChecks(Function<String, TransitionBuilder> crew, EffectsNet effects) {
        Guard stillFits = null;
        for (WorkNet other : part.works.values()) {
            Guard fits = site.guard(other.action.trigger(), part, false);
            if (other.equals(this)) {
                stillFits = fits;
            } else if (other.action.competes()) {
                TransitionBuilder t = other.notTwice(crew.apply("finds need of " + other.action.name))
                        .guard(fits)
                        .guard(other.allowed(this));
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
        other.cancelOthers(leave);
        if (other.waiting != null) {
            leave.reset(
                    other.waiting,
                    other.onSite == null
                            ? Expression.constant(1)
                            : other.onSite.empty().indicator());
        } else if (other.onSite != null) {
            leave.reset(other.onSite, 1);
        } else {
            other.begin(leave, true, effects);
        }
    }

    /**
     * Adds what the crew of funded backlog may find. Work is in vain in a true state that would not order it, unless
     * it replaces or has a price for that state.
     */
    private void addBacklog(GateNet gate, EffectsNet effects) {
        if (site.policy.fields.crew != Crew.AS_ORDERED && action.competes()) {
            addChecks(gate::givesWay, effects);
        }
        if (!action.replaces && !action.trigger().equals(Criterion.ALWAYS)) {
            TransitionBuilder inVain = gate.inVain()
                    .guard(site.guard(action.trigger(), part, false).not());
            action.costs.forEach(
                    c -> inVain.guard(site.guard(c.when(), part, false).not()));
            part.defects.values().forEach(defect -> defect.reveal(inVain));
            pay(inVain, action.cost + action.setUpCost);
        }
    }

    /** Adds the way by which a visit to another part takes this work in. */
    void addJoin(Link link, EffectsNet effects) {
        TransitionBuilder join = site.transition(net, "joins " + link.label, Stage.JOIN, rank(part.depth))
                .input(link.offered)
                .guard(site.guard(link.criterion, part, false))
                .guard(allowed(null));
        if (link.unless != null) {
            join.inhibitor(link.unless);
        }
        begin(dropOrder(notTwice(join)), false, effects);
    }

    private TransitionBuilder dropOrder(TransitionBuilder t) {
        if (gate != null) {
            gate.drop(t);
        }
        Stream.of(waiting, onSite).filter(Objects::nonNull).forEach(t::reset);
        return t;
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
        if (part.attended != null && action.competes()) {
            t.reset(part.attended, 1);
        }
        Guard atOnce = takesNoTime();
        if (justDone != null) {
            t.reset(justDone, atOnce.indicator());
        }
        if (underWay == null) {
            end(t, effects);
        } else if (action.mayTakeNoTime()) {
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
        for (Spec.Case<Distribution> c : action.durations) {
            Guard holds = site.guard(c.when(), part, false);
            if (c.value().equals(Distribution.immediate())) {
                ways.add(Guard.all(noTimedCase).and(holds));
            } else {
                noTimedCase.add(holds.not());
            }
        }
        if (action.duration.equals(Distribution.immediate())) {
            ways.add(Guard.all(noTimedCase));
        }
        return Guard.any(ways);
    }

    /** Adds the start of work that had to be funded, and the end of work that takes time. */
    void addFinish(EffectsNet effects) {
        if (gate != null) {
            addBacklog(gate, effects);
            start(gate.release(), true, effects);
        }
        if (underWay != null) {
            TransitionBuilder t = site.transition(net, "finish", Stage.FINISH, effectRank())
                    .delay(action.duration)
                    .input(underWay);
            action.durations.forEach(c -> t.delayWhen(site.guard(c.when(), part, false), c.value()));
            // With input arcs, each change of a shared counter would make the engine look at the works of every part.
            counters().forEach(counter -> t.reset(counter, counter.tokens().minus(1)));
            if (gathersEnds) {
                end(t.reset(site.gathering(Stage.FINISH), 1), effects);
            } else {
                complete(t, effects);
                charge(t);
            }
        }
        if (ended != null) {
            TransitionBuilder t = afterEnds("takes effect", Stage.EFFECT, ended);
            complete(t, effects);
            charge(unpaid == null ? t : afterEnds("is paid", Stage.PAY, unpaid).output(ended));
        }
    }

    private TransitionBuilder afterEnds(String name, Stage stage, Place from) {
        TransitionBuilder t = site.transition(net, name, stage, effectRank()).input(from);
        return gathersEnds ? t.inhibitor(site.gathering(Stage.FINISH)) : t;
    }

    /** Makes the firing end the work. */
    private void end(TransitionBuilder t, EffectsNet effects) {
        if (ended == null) {
            complete(t, effects);
            charge(t);
        } else {
            t.output(unpaid == null ? ended : unpaid);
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
    }

    private void charge(Transition t) {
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

    /** A place in which visits offer a work, and the criterion on which it accepts while {@code unless} is empty. */
    record Link(
            String label,
            Place offered,
            Criterion criterion,
            @Nullable Place unless) {}
}
