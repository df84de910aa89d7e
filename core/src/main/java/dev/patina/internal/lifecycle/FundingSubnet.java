package dev.patina.internal.lifecycle;

import dev.patina.internal.lifecycle.NetLayout.FundingNodes;
import dev.patina.internal.lifecycle.NetLayout.Timer;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds one work back until it is funded. Where the work would start, it falls due instead, and a token from outside
 * the net starts it. An inspection takes a fresh look at due work: it stays due only if it would be ordered again.
 */
final class FundingSubnet {
    final Place due;

    @Nullable
    Timer waiting;

    private final CompilerContext context;
    private final NetBuilder net;
    private final Place funded;
    private final Place late;
    /** Holds the token of due work for the instant of an inspection. */
    private final Place inReview;

    private final List<Transition> requests = new ArrayList<>();
    private final List<Transition> confirmations = new ArrayList<>();
    private final List<Transition> handovers = new ArrayList<>();
    private @Nullable TransitionBuilder inVain;
    private int answers;

    FundingSubnet(CompilerContext context, NetBuilder net) {
        this.context = context;
        this.net = net;
        due = net.place("due for funds");
        funded = net.place("funded");
        late = net.place("funded late");
        inReview = net.place("in review");
    }

    FundingNodes nodes(Expression price, Guard fits) {
        return new FundingNodes(
                due,
                funded,
                late,
                List.copyOf(requests),
                waiting,
                List.copyOf(confirmations),
                List.copyOf(handovers),
                inVain,
                price,
                fits.indicator());
    }

    /** Puts due work in review at each inspection. What the inspection does not confirm lapses at its end. */
    void review(TransitionBuilder inspect, TransitionBuilder end) {
        inspect.reset(inReview, due.tokens()).reset(due);
        end.reset(inReview);
    }

    /** Adds the firing by which an inspection leaves the work due, with no second order and no second wait. */
    TransitionBuilder confirm(Place deciding, Guard stillFits, long rank) {
        TransitionBuilder t = context.transition(net, "stays due", EventOrder.ORDER, rank);
        confirmations.add(t);
        return t.input(deciding).input(inReview).guard(stillFits).output(due);
    }

    /** Makes the firing ask for funds. */
    void ask(TransitionBuilder t) {
        t.output(due);
        requests.add(t);
    }

    /** Makes the firing withdraw the request. */
    void drop(TransitionBuilder t) {
        t.reset(due).reset(inReview);
    }

    /** Adds a firing by which funded backlog gives way to another action, and leaves the money. */
    TransitionBuilder givesWay(String name) {
        TransitionBuilder t = answer("backlog " + name).input(late);
        handovers.add(t);
        return t;
    }

    /** Adds the firing by which funded backlog is done to no effect. */
    TransitionBuilder inVain() {
        inVain = answer("is done in vain").input(late);
        return inVain;
    }

    /** Adds the firing that starts funded work. It must be the last of the answers to the funds. */
    TransitionBuilder release() {
        return answer("starts with funds").reset(late);
    }

    /** These come before all else, the first made first, so funded work starts as if it had not asked. */
    private TransitionBuilder answer(String name) {
        return net.transition(name)
                .priority(Integer.MAX_VALUE - answers++)
                .input(due)
                .input(funded);
    }
}
