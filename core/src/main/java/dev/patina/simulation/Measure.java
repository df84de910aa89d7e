package dev.patina.simulation;

import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import dev.patina.net.ColouredTransition;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.Transition;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Something to find out about a net.
 *
 * <pre>{@code
 * Measure<Estimate> repairs = Measure.firings(repair).withDistribution();
 * Measure<Profile> outage = Measure.valueOn(TimeGrid.every(1, 50), down.tokens());
 * Measure<Passage> firstFailure = Measure.firstPassage(down.marked());
 * }</pre>
 *
 * <p>A measure refers to places and transitions by name, so it serves any net that has them. Instances are immutable.
 *
 * @param <R> the kind of its result
 */
@SuppressWarnings("exports")
public final class Measure<R> extends Opaque<MeasureModel> {
    private static final long serialVersionUID = 1;

    private Measure(String name, MeasureModel.Quantity quantity) {
        this(new MeasureModel(name, quantity, false, false));
    }

    private Measure(MeasureModel model) {
        super(model);
    }

    /** How often a transition fires before the horizon. */
    public static Measure<Estimate> firings(Transition transition) {
        return firings(List.of(transition));
    }

    /** How often these transitions fire, all together. */
    public static Measure<Estimate> firings(List<? extends Transition> transitions) {
        return total(Reward.sum(transitions.stream()
                        .distinct()
                        .map(t -> Reward.impulse(t, 1))
                        .toList()))
                .named("firings of " + names(transitions));
    }

    /** How often a coloured transition fires, for all colours together. */
    public static Measure<Estimate> firings(ColouredTransition<?> transition) {
        return firings(transition.transitions()).named("firings of " + transition);
    }

    /** The average of a value over the time up to the horizon. */
    public static Measure<Estimate> timeAverage(Expression value) {
        return perTime(Reward.rate(value)).named("time average of " + value);
    }

    /** The share of the time up to the horizon in which a condition holds. */
    public static Measure<Estimate> timeShare(Guard condition) {
        return timeAverage(condition.indicator()).named("share of time with " + condition);
    }

    /** A reward up to the horizon. */
    public static Measure<Estimate> total(Reward reward) {
        return new Measure<>("total of " + reward, new MeasureModel.Total(Internals.of(reward), false));
    }

    /** A reward up to the horizon, divided by the horizon. With impulses of 1, that is a throughput. */
    public static Measure<Estimate> perTime(Reward reward) {
        return new Measure<>("average of " + reward, new MeasureModel.Total(Internals.of(reward), true));
    }

    /** A value at the horizon. */
    public static Measure<Estimate> finalValue(Expression value) {
        return new Measure<>("final " + value, new MeasureModel.Final(Internals.of(value)));
    }

    /** A value at each time of a grid, after any firings at that very time. */
    public static Measure<Profile> valueOn(TimeGrid grid, Expression value) {
        return new Measure<>(value + " over time", new MeasureModel.Path(Internals.of(value), grid.times()));
    }

    /** A reward up to each time of a grid, with any firings at that very time. */
    public static Measure<Profile> cumulativeOn(TimeGrid grid, Reward reward) {
        return new Measure<>("cumulative " + reward, new MeasureModel.Cumulative(Internals.of(reward), grid.times()));
    }

    /** The first time at which a condition holds, even if it holds for no time at all. */
    public static Measure<Passage> firstPassage(Guard condition) {
        return new Measure<>("first " + condition, new MeasureModel.First(Internals.of(condition), List.of()));
    }

    /**
     * The chance that a condition holds before a rival one does, and before any horizon. If both begin to hold at the
     * same firing, it has not come before.
     */
    public static Measure<Estimate> before(Guard condition, Guard rival) {
        return new Measure<>(
                "chance of " + condition + " before " + rival,
                new MeasureModel.Before(Internals.of(condition), Internals.of(rival)));
    }

    /** A reward until a condition first holds, or until any horizon. The firing that makes it hold still earns. */
    public static Measure<Estimate> totalUntil(Reward reward, Guard condition) {
        return new Measure<>(
                "total of " + reward + " until " + condition,
                new MeasureModel.Until(Internals.of(reward), Internals.of(condition)));
    }

    /** The time of a transition's first firing. */
    public static Measure<Passage> firstFiring(Transition transition) {
        return firstFiring(List.of(transition));
    }

    /** The time at which the first of these transitions fires. */
    public static Measure<Passage> firstFiring(List<? extends Transition> transitions) {
        List<String> all = transitions.stream().map(Transition::name).toList();
        return new Measure<>("first firing of " + names(transitions), new MeasureModel.First(Formula.ZERO, all));
    }

    /** The time at which a coloured transition first fires, for any colour. */
    public static Measure<Passage> firstFiring(ColouredTransition<?> transition) {
        return firstFiring(transition.transitions()).named("first firing of " + transition);
    }

    private static String names(List<? extends Transition> transitions) {
        return transitions.stream().map(Transition::name).collect(Collectors.joining(", "));
    }

    /** A copy with this name in tables and messages. */
    public Measure<R> named(String name) {
        MeasureModel model = Internals.of(this);
        return new Measure<>(new MeasureModel(
                Require.name("A measure's name", name), model.quantity(), model.distribution(), model.share()));
    }

    /** A copy whose estimates also have quantiles and a histogram. That takes more time, but bounded memory. */
    public Measure<R> withDistribution() {
        MeasureModel model = Internals.of(this);
        return new Measure<>(new MeasureModel(name(), model.quantity(), true, model.share()));
    }

    /**
     * A copy whose values you know to lie from 0 to 1, such as the share of a fleet that is down, so that its confidence
     * intervals do too. The tokens of one place then count as a chance. A time share or an indicator needs no such call.
     */
    public Measure<R> asShare() {
        MeasureModel model = Internals.of(this);
        return new Measure<>(new MeasureModel(name(), model.quantity(), model.distribution(), true));
    }

    /** Its name; by default a description of it. */
    public String name() {
        return Internals.of(this).name();
    }
}
