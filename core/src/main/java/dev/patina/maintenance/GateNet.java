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
    /** Holds the token of due work for the instant of an inspection. */
    private final Place inReview;

    private final List<String> requests = new ArrayList<>();
    private final List<String> confirmations = new ArrayList<>();

    GateNet(Site site, NetBuilder net) {
        this.site = site;
        this.net = net;
        due = net.place("due for funds");
        funded = net.place("funded");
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
                List.copyOf(gate.requests),
                List.copyOf(gate.confirmations),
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

    /** Adds the firing that follows the funds. It comes before all else, so funded work starts as if there were no gate. */
    TransitionBuilder release() {
        return net.transition("starts with funds")
                .priority(Integer.MAX_VALUE)
                .input(due)
                .input(funded);
    }
}
