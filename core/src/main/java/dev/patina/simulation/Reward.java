package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.RewardModel;
import dev.patina.internal.model.RewardModel.Impulse;
import dev.patina.net.ColouredTransition;
import dev.patina.net.Expression;
import dev.patina.net.Transition;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A cost or a gain that builds up over a replication.
 *
 * <pre>{@code
 * Reward cost = Reward.impulse(repair, 958).plus(Reward.rate(down.tokens().times(40))).discountedAt(0.05);
 * }</pre>
 *
 * <p>Instances are immutable.
 */
@SuppressWarnings("exports")
public final class Reward extends Opaque<RewardModel> {
    private static final long serialVersionUID = 1;

    private Reward(List<Impulse> impulses, Formula rate, double discountRate) {
        super(new RewardModel(impulses, rate, discountRate));
    }

    /** This amount at each firing. */
    public static Reward impulse(Transition transition, double amount) {
        return impulse(transition, Expression.constant(Require.finite("The reward of '" + transition + "'", amount)));
    }

    /** At each firing, the value that the expression has just before it. */
    public static Reward impulse(Transition transition, Expression amount) {
        return new Reward(List.of(new Impulse(transition.name(), Internals.of(amount))), Formula.ZERO, 0);
    }

    /** At each firing, an amount that depends on the colour. */
    public static <C> Reward impulse(ColouredTransition<C> transition, ToDoubleFunction<? super C> amount) {
        return sum(transition.colours().values().stream()
                .map(colour -> impulse(transition.of(colour), amount.applyAsDouble(colour)))
                .toList());
    }

    /** This much for each unit of time. */
    public static Reward rate(Expression rate) {
        return new Reward(List.of(), Internals.of(rate), 0);
    }

    /** All of these together; nothing if there are none. They must have the same discount rate. */
    public static Reward sum(List<Reward> rewards) {
        List<RewardModel> parts = rewards.stream().map(Internals::of).toList();
        double discountRate = parts.isEmpty() ? 0 : parts.get(0).discountRate();
        for (RewardModel part : parts) {
            if (part.discountRate() != discountRate) {
                throw new PatinaException("Rewards discounted at " + Text.exact(discountRate) + " and at "
                        + Text.exact(part.discountRate()) + " cannot be added. Add them first, and discount the sum.");
            }
        }
        List<Formula> rates = parts.stream()
                .map(RewardModel::rate)
                .filter(rate -> !rate.equals(Formula.ZERO))
                .toList();
        return new Reward(
                parts.stream().flatMap(part -> part.impulses().stream()).toList(),
                rates.isEmpty() ? Formula.ZERO : Formula.apply(Operator.PLUS, rates),
                discountRate);
    }

    /** Both together. */
    public Reward plus(Reward other) {
        return sum(List.of(this, other));
    }

    /** A copy in which an amount at time t is worth {@code amount / (1 + rate)^t}. 5% is 0.05. */
    public Reward discountedAt(double rate) {
        RewardModel model = Internals.of(this);
        return new Reward(model.impulses(), model.rate(), Require.discountRate(rate));
    }
}
