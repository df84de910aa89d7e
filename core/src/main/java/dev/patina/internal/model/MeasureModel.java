package dev.patina.internal.model;

import java.io.Serializable;
import java.util.List;

/**
 * A named quantity to estimate.
 *
 * @param distribution whether its quantiles are kept too
 * @param share whether its author says that it lies from 0 to 1
 */
public record MeasureModel(String name, Quantity quantity, boolean distribution, boolean share)
        implements Serializable {

    public sealed interface Quantity extends Serializable {}

    /** A quantity that builds up over time. */
    public sealed interface Rewarded extends Quantity {
        RewardModel reward();
    }

    /** A quantity that is read from the marking. */
    public sealed interface Read extends Quantity {
        Formula value();
    }

    /** The reward up to the horizon; divided by the horizon if {@code perTime}. */
    public record Total(RewardModel reward, boolean perTime) implements Rewarded {}

    /** The value when the horizon is reached. */
    public record Final(Formula value) implements Read {}

    /** The value at each time, after the firings at that time. */
    public record Path(Formula value, List<Double> times) implements Read {}

    /** The reward up to each time, with the firings at that time. */
    public record Cumulative(RewardModel reward, List<Double> times) implements Rewarded {}

    /** The first time at which the condition holds or one of the transitions fires. */
    public record First(Formula condition, List<String> transitions) implements Quantity {}

    /** The reward until the condition first holds, with the firing that makes it hold. */
    public record Until(RewardModel reward, Formula condition) implements Rewarded {}

    /** 1 if the condition holds before the rival first does, and else 0. */
    public record Before(Formula condition, Formula rival) implements Quantity {}

    /** Whether a replication can settle it for good, and so needs no horizon. */
    public boolean settles() {
        return quantity instanceof First || quantity instanceof Until || quantity instanceof Before;
    }

    /** The formula that is followed over time. That of a {@link Before} is -1 under the rival, else its condition. */
    public Formula signal() {
        if (quantity instanceof Before race) {
            return Formula.apply(Operator.IF, race.rival(), new Formula.Constant(-1), race.condition());
        }
        if (quantity instanceof Rewarded rewarded) {
            return rewarded.reward().rate();
        }
        return quantity instanceof Read read ? read.value() : ((First) quantity).condition();
    }

    /** The firings that it reacts to. */
    public List<RewardModel.Impulse> impulses() {
        if (quantity instanceof First first) {
            return first.transitions().stream()
                    .map(t -> new RewardModel.Impulse(t, Formula.ONE))
                    .toList();
        }
        return quantity instanceof Rewarded rewarded ? rewarded.reward().impulses() : List.of();
    }

    /** The continuous rate at which it is discounted. */
    public double force() {
        return quantity instanceof Rewarded rewarded ? rewarded.reward().force() : 0;
    }

    /** Whether it is a reward up to the horizon that is not discounted. */
    public boolean plainTotal() {
        return quantity instanceof Total total && total.reward().discountRate() == 0;
    }

    /** Its grid, which is empty for a single figure. */
    public List<Double> times() {
        if (quantity instanceof Path path) {
            return path.times();
        }
        return quantity instanceof Cumulative cumulative ? cumulative.times() : List.of();
    }

    @Override
    public String toString() {
        return name;
    }
}
