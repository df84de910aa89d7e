package dev.patina.maintenance;

import dev.patina.internal.Internals;
import dev.patina.internal.fleet.GatedNet;
import dev.patina.internal.model.RewardModel.Impulse;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Holds one work back until it is funded. Where the work would start, it falls due instead, and a token from outside
 * the net starts it. An inspection takes a fresh look at due work: it stays due only if it would be ordered again.
 */
final class GateNet {
    final Place due;

    private final Site site;
    private final NetBuilder net;
    private final Place funded;
    /** Marked with {@link #funded} if the work has waited, so that its crew meets the true state. */
    private final Place late;
    /** Holds the token of due work for the instant of an inspection. */
    private final Place inReview;

    private final List<String> requests = new ArrayList<>();
    private final List<String> confirmations = new ArrayList<>();
    private final List<String> handovers = new ArrayList<>();
    private int answers;

    GateNet(Site site, NetBuilder net) {
        this.site = site;
        this.net = net;
        due = net.place("due for funds");
        funded = net.place("funded");
        late = net.place("funded late");
        inReview = net.place("in review");
    }

    /** The gated net of an asset with one component and one defect. */
    static GatedNet compile(Structure structure, Policy policy, Sojourn sojourn) {
        var compiled = new LifeCycleNet(new Site(structure, policy, sojourn, true));
        Part part = compiled.site.parts.get(0);
        DefectNet defect = part.defect("");
        List<Deterioration.Move> moves = defect.defect.deterioration().moves();
        return new GatedNet(
                Internals.of(compiled.net),
                defect.states.stream().map(Place::name).toList(),
                defect.revealed.stream().map(Place::name).toList(),
                IntStream.range(0, moves.size())
                        .mapToObj(m -> new GatedNet.Move(
                                defect.moves.get(m).name(),
                                moves.get(m).from(),
                                moves.get(m).delay()))
                        .toList(),
                part.works.values().stream().map(GateNet::describe).toList(),
                part.works.values().stream()
                        .filter(work -> work.resting != null)
                        .map(work -> new GatedNet.Rest(
                                Objects.requireNonNull(work.resting).name(),
                                Objects.requireNonNull(work.restEnds).name(),
                                work.action.rest))
                        .toList(),
                compiled.inspection.isEmpty()
                        ? null
                        : new GatedNet.Inspection(
                                compiled.inspection.get(0).name(),
                                compiled.inspectionEnd.get(0).name(),
                                policy.fields.inspectionCost));
    }

    private static GatedNet.Work describe(WorkNet work) {
        GateNet gate = Objects.requireNonNull(work.gate);
        List<Impulse> costs = work.costs.stream()
                .flatMap(cost -> Internals.of(cost).impulses().stream())
                .toList();
        return new GatedNet.Work(
                work.action.name,
                gate.due.name(),
                gate.funded.name(),
                gate.late.name(),
                List.copyOf(gate.requests),
                List.copyOf(gate.confirmations),
                List.copyOf(gate.handovers),
                Internals.of(work.cost().plus(work.action.setUpCost)),
                costs);
    }

    /** Puts due work in review at each inspection. What the inspection does not confirm lapses at its end. */
    static void review(Site site, TransitionBuilder inspect, TransitionBuilder end) {
        for (WorkNet work : site.parts.get(0).works.values()) {
            if (work.gate != null && work.deciding != null) {
                inspect.reset(work.gate.inReview, work.gate.due.tokens()).reset(work.gate.due);
                end.reset(work.gate.inReview);
            }
        }
    }

    /** Adds the firing by which an inspection leaves the work due, with no second order and no second wait. */
    TransitionBuilder confirm(Place deciding, Guard stillFits, long rank) {
        TransitionBuilder t = site.transition(net, "stays due", Stage.ORDER, rank);
        confirmations.add(t.name());
        return t.input(deciding).input(inReview).guard(stillFits).output(due);
    }

    /** Makes the firing ask for funds. */
    void ask(TransitionBuilder t) {
        t.output(due);
        requests.add(t.name());
    }

    /** Makes the firing withdraw the request. */
    void drop(TransitionBuilder t) {
        t.reset(due).reset(inReview);
    }

    /** Adds a firing by which funded backlog gives way to another action, and leaves the money. */
    TransitionBuilder givesWay(String name) {
        TransitionBuilder t = answer("backlog " + name).input(late);
        handovers.add(t.name());
        return t;
    }

    /** Adds the firing by which funded backlog is done to no effect. */
    TransitionBuilder inVain() {
        return answer("is done in vain").input(late);
    }

    /** Adds the firing that starts funded work. It must be the last of the answers to the funds. */
    TransitionBuilder release() {
        return answer("starts with funds").reset(late);
    }

    /** These come before all else, the first made first, so funded work starts as if there were no gate. */
    private TransitionBuilder answer(String name) {
        return net.transition(name)
                .priority(Integer.MAX_VALUE - answers++)
                .input(due)
                .input(funded);
    }
}
