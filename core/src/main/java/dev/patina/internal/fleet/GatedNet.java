package dev.patina.internal.fleet;

import dev.patina.distribution.Distribution;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.RewardModel.Impulse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A life cycle's net in which work waits for funds, and the names of the nodes through which it is steered. The net
 * starts in the best state, at the instant of an inspection that costs nothing.
 *
 * @param states the place of each true state
 * @param revealed the place of each state as last seen
 * @param works by precedence
 * @param inspection if the policy has inspections
 */
public record GatedNet(
        NetModel net,
        List<String> states,
        List<String> revealed,
        List<Move> moves,
        List<Work> works,
        List<Rest> rests,
        @Nullable Inspection inspection) {

    /** The transitions that begin and end the instant of an inspection. */
    public record Inspection(String begins, String ends, double cost) {}

    /** The place that is marked while a {@code notWithin} holds, and the transition that ends it. */
    public record Rest(String place, String end, double years) {}

    /** A transition by which the asset leaves a state. */
    public record Move(String transition, int from, Distribution delay) {}

    /**
     * An action. One of its {@code requests} marks {@code due}, and a token in {@code funded} then starts it.
     *
     * @param late takes a token with {@code funded} if the work is backlog
     * @param confirmations by which an inspection leaves it due
     * @param handovers by which funded backlog gives way to another action, and takes no money
     * @param price what starting it now commits
     * @param costs what the life cycle pays for it, and when
     */
    public record Work(
            String action,
            String due,
            String funded,
            String late,
            List<String> requests,
            List<String> confirmations,
            List<String> handovers,
            Formula price,
            List<Impulse> costs) {}
}
