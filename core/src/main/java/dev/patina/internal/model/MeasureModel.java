package dev.patina.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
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

    /** The reward up to the horizon; divided by the horizon if {@code perTime}. */
    public record Total(RewardModel reward, boolean perTime) implements Quantity {}

    /** The value when the horizon is reached. */
    public record Final(Formula value) implements Quantity {}

    /** The value at each time, after the firings at that time. */
    public record Path(Formula value, List<Double> times) implements Quantity {}

    /** The reward up to each time, with the firings at that time. */
    public record Cumulative(RewardModel reward, List<Double> times) implements Quantity {}

    /** The first time at which the condition holds or one of the transitions fires. */
    public record First(Formula condition, List<String> transitions) implements Quantity {}

    /** The formula that is followed over time. */
    public Formula signal() {
        if (quantity instanceof Total total) {
            return total.reward().rate();
        }
        if (quantity instanceof Cumulative cumulative) {
            return cumulative.reward().rate();
        }
        if (quantity instanceof Path path) {
            return path.value();
        }
        return quantity instanceof Final last ? last.value() : ((First) quantity).condition();
    }

    /** The firings that it reacts to. */
    public List<RewardModel.Impulse> impulses() {
        if (quantity instanceof Total total) {
            return total.reward().impulses();
        }
        if (quantity instanceof Cumulative cumulative) {
            return cumulative.reward().impulses();
        }
        List<RewardModel.Impulse> all = new ArrayList<>();
        if (quantity instanceof First first) {
            first.transitions().forEach(transition -> all.add(new RewardModel.Impulse(transition, Formula.ONE)));
        }
        return all;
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
