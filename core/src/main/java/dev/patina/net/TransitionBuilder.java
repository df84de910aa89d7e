package dev.patina.net;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.model.BoundSettings;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import dev.patina.internal.model.TransitionModel.ArcKind;
import dev.patina.internal.model.TransitionModel.Outcome;
import dev.patina.internal.model.TransitionModel.RandomOutput;
import dev.patina.internal.model.TransitionModel.Reset;
import dev.patina.internal.model.TransitionModel.VaryingArc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Describes one transition, and is its handle too. Without a delay, a transition is immediate.
 *
 * <pre>{@code
 * Transition trip = net.transition("trip").delay(exponential(0.02)).input(up).output(down);
 * }</pre>
 *
 * <p>A firing reads its expressions in the marking before it. It then takes its inputs, does its resets and adds its
 * outputs, all as one step. Not safe for several threads.
 */
@SuppressWarnings("serial") // It is serialized as a plain Transition.
public final class TransitionBuilder extends Transition {
    private static final long serialVersionUID = 1;

    private final Arcs inputs = new Arcs(Math::addExact);
    private final Arcs outputs = new Arcs(Math::addExact);
    private final Arcs reads = new Arcs(Math::max);
    private final Arcs inhibitors = new Arcs(Math::min);
    private final List<Reset> resets = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final List<RandomOutput> randomOutputs = new ArrayList<>();
    private final List<Timing.Case> cases = new ArrayList<>();
    private final List<String> resamples = new ArrayList<>();
    private final List<VaryingArc> varyingArcs = new ArrayList<>();
    private BoundSettings bound = BoundSettings.NONE;
    private Timing timing = Timing.IMMEDIATE;
    private boolean timed;
    private Formula guard = Formula.ONE;
    private Formula weight = Formula.ONE;
    private Formula speed = Formula.ONE;
    private int priority;
    private int servers = 1;
    private boolean ageMemory;

    TransitionBuilder(String name) {
        super(name);
    }

    TransitionBuilder(TransitionModel model) {
        super(model.name());
        model.inputs().forEach(inputs::add);
        model.outputs().forEach(outputs::add);
        model.reads().forEach(reads::add);
        model.inhibitors().forEach(inhibitors::add);
        resets.addAll(model.resets());
        outcomes.addAll(model.outcomes());
        randomOutputs.addAll(model.randomOutputs());
        resamples.addAll(model.resamples());
        timing(model.timing());
        if (model.timing() instanceof Timing.Conditional conditional) {
            cases.addAll(conditional.cases());
            delay(conditional.otherwise());
        }
        guard = model.guard();
        weight = model.weight();
        speed = model.speed();
        priority = model.priority();
        servers = model.servers();
        ageMemory = model.ageMemory();
        varyingArcs.addAll(model.varyingArcs());
        bound = model.bound();
    }

    /** Fires once it has been enabled for this long. */
    public TransitionBuilder delay(Distribution delay) {
        return timing(new Timing.Delay(delay));
    }

    /**
     * A delay that follows the net's {@linkplain NetBuilder#parameter parameters}, as in {@code delay("exponential",
     * Map.of("rate", lambda))}. The names are those of {@link Distribution#family} and {@link Distribution#parameters}.
     * For a delay that follows the marking, use {@link #speed}.
     */
    public TransitionBuilder delay(String family, Map<String, Expression> parameters) {
        Map<String, Formula> formulas = new TreeMap<>();
        parameters.forEach(
                (name, value) -> formulas.put(name, ParameterValues.fixed(its(name + " of the delay"), value)));
        Require.name(its("family of the delay"), family);
        timing(Timing.IMMEDIATE); // Until the net is built.
        bound = bound.withDelay(family, Collections.unmodifiableMap(formulas));
        return this;
    }

    /**
     * Makes it place-conditional: it takes this delay if the condition holds when its clock starts. The first
     * condition that holds counts, and {@link #delay} must give the delay for when none does.
     */
    public TransitionBuilder delayWhen(Guard condition, Distribution delay) {
        cases.add(new Timing.Case(Internals.of(condition), delay));
        return this;
    }

    /** Makes it periodic: it fires at each multiple of the period above 0, if it was enabled before then. */
    public TransitionBuilder every(double period) {
        return every(period, period);
    }

    /** Makes it periodic, at the times {@code first}, {@code first + period} and so on. {@code first} may be 0. */
    public TransitionBuilder every(double period, double first) {
        return timing(new Timing.Periodic(
                Require.positive(its("period"), period), Require.nonNegative(its("first time"), first)));
    }

    /**
     * Makes it dynamic conditional: from its enabling, it tries to fire after each step. A try succeeds with the
     * probability that held just before its instant. A try that finds it disabled ends the series. Failed tries cost no
     * computing time.
     */
    public TransitionBuilder triesEvery(double step, Expression probability) {
        return timing(new Timing.Tries(Require.positive(its("step"), step), Internals.of(probability)));
    }

    /** Needs a token in the place, and takes it. */
    public TransitionBuilder input(Place place) {
        return input(place, 1);
    }

    /** Needs so many tokens in the place, and takes them. Several inputs from one place add up. */
    public TransitionBuilder input(Place place, int tokens) {
        return arc(inputs, "input", place, tokens);
    }

    /**
     * An input whose weight depends on the marking before the firing, or on parameters. For this and the other kinds of
     * arc, the weight must be a whole number, and while it is 0 there is no arc.
     */
    public TransitionBuilder input(Place place, Expression tokens) {
        return arc(ArcKind.INPUT, place, tokens);
    }

    /** Puts a token in the place. */
    public TransitionBuilder output(Place place) {
        return output(place, 1);
    }

    /** Puts so many tokens in the place. */
    public TransitionBuilder output(Place place, int tokens) {
        return arc(outputs, "output", place, tokens);
    }

    /** Puts as many tokens in the place as the expression gives before the firing. */
    public TransitionBuilder output(Place place, Expression tokens) {
        return arc(ArcKind.OUTPUT, place, tokens);
    }

    /** Puts a random number of tokens in the place: a draw, rounded to the nearest whole number. */
    public TransitionBuilder output(Place place, Distribution tokens) {
        randomOutputs.add(new RandomOutput(place.name(), tokens));
        return this;
    }

    /** Needs a token in the place, and leaves it. */
    public TransitionBuilder read(Place place) {
        return read(place, 1);
    }

    /** Needs so many tokens in the place, and leaves them. */
    public TransitionBuilder read(Place place, int tokens) {
        return arc(reads, "read", place, tokens);
    }

    /** Needs as many tokens in the place as the expression gives, and leaves them. */
    public TransitionBuilder read(Place place, Expression tokens) {
        return arc(ArcKind.READ, place, tokens);
    }

    /** Is disabled while the place has a token. */
    public TransitionBuilder inhibitor(Place place) {
        return inhibitor(place, 1);
    }

    /** Is disabled while the place has so many tokens or more. */
    public TransitionBuilder inhibitor(Place place, int tokens) {
        return arc(inhibitors, "inhibitor", place, tokens);
    }

    /** Is disabled while the expression is above 0, and the place has so many tokens or more. */
    public TransitionBuilder inhibitor(Place place, Expression tokens) {
        return arc(ArcKind.INHIBITOR, place, tokens);
    }

    /** Empties the place. */
    public TransitionBuilder reset(Place place) {
        return reset(place, 0);
    }

    /** Sets the place to so many tokens. */
    public TransitionBuilder reset(Place place, int tokens) {
        return reset(place, Expression.constant(Require.atLeast(its("reset of '" + place + "'"), 0, tokens)));
    }

    /** Sets the place to the value that the expression had before the firing: a whole number, 0 or more. */
    public TransitionBuilder reset(Place place, Expression tokens) {
        resets.add(new Reset(place.name(), Internals.of(tokens)));
        return this;
    }

    /** Sets every colour of the place to so many tokens. For one colour, reset {@link ColouredPlace#of} it. */
    public TransitionBuilder resetAll(ColouredPlace<?> place, int tokens) {
        place.places().forEach(each -> reset(each, tokens));
        return this;
    }

    /**
     * Makes it a decision: each firing picks one outcome, with a chance in proportion to its weight, and puts a token
     * in each of that outcome's places. Name a place twice for two tokens.
     */
    public TransitionBuilder outcome(double weight, Place... places) {
        return outcome(Expression.constant(Require.nonNegative(its("weight of an outcome"), weight)), places);
    }

    /** An outcome whose weight depends on the marking before the firing. */
    public TransitionBuilder outcome(Expression weight, Place... places) {
        Arcs arcs = new Arcs(Math::addExact);
        Arrays.stream(places).forEach(place -> arcs.add(new Arc(place.name(), 1)));
        outcomes.add(new Outcome(Internals.of(weight), arcs.toList()));
        return this;
    }

    /** Is enabled only while the condition holds. All of several guards must hold. */
    public TransitionBuilder guard(Guard condition) {
        Formula added = Internals.of(condition);
        if (!added.equals(Formula.ONE)) {
            guard = guard.equals(Formula.ONE) ? added : Formula.apply(Operator.AND, guard, added);
        }
        return this;
    }

    /** Of transitions that could fire at one instant, the one with the highest priority does. The default is 0. */
    public TransitionBuilder priority(int priority) {
        this.priority = priority;
        bound = bound.withPriority(null);
        return this;
    }

    /** A priority of 0 or more that follows the net's parameters. */
    public TransitionBuilder priority(Expression priority) {
        bound = bound.withPriority(ParameterValues.fixed(its("priority"), priority));
        return this;
    }

    /** Among equal priorities, its chance to fire first is in proportion to this. The default is 1. */
    public TransitionBuilder weight(double weight) {
        return weight(Expression.constant(Require.positive(its("weight"), weight)));
    }

    /** A weight that depends on the marking. It must be above 0 while the transition is enabled. */
    public TransitionBuilder weight(Expression weight) {
        this.weight = Internals.of(weight);
        return this;
    }

    /** Keeps its clock while it is disabled, and goes on from there. By default it forgets the clock. */
    public TransitionBuilder ageMemory() {
        ageMemory = true;
        return this;
    }

    /** Runs its clock at this speed, which follows the marking at once. 0 stops the clock; the default is 1. */
    public TransitionBuilder speed(Expression speed) {
        this.speed = Internals.of(speed);
        return this;
    }

    /**
     * Runs a clock for each set of input tokens, up to this many at once. The default is 1. When tokens are taken
     * away, the clocks that started last are dropped.
     */
    public TransitionBuilder servers(int servers) {
        this.servers = Require.atLeast(its("number of servers"), 1, servers);
        bound = bound.withServers(null);
        return this;
    }

    /** A number of servers that follows the net's parameters. */
    public TransitionBuilder servers(Expression servers) {
        bound = bound.withServers(ParameterValues.fixed(its("number of servers"), servers));
        return this;
    }

    /** Runs a clock for each set of input tokens, however many there are. */
    public TransitionBuilder infiniteServers() {
        return servers(TransitionModel.INFINITE_SERVERS);
    }

    /** Each firing makes these transitions forget their clocks, so that they draw new delays. */
    public TransitionBuilder resamples(Transition... transitions) {
        Arrays.stream(transitions).forEach(transition -> resamples.add(transition.name()));
        return this;
    }

    TransitionModel model(Mistakes mistakes) {
        Timing whole = timing;
        if (!cases.isEmpty()) {
            if (timed && timing instanceof Timing.Delay otherwise) {
                whole = new Timing.Conditional(List.copyOf(cases), otherwise.delay());
            } else {
                mistakes.add("Transition '" + name()
                        + "' has conditional delays, but no delay for when no condition holds. Give it with delay().");
            }
        }
        return new TransitionModel(
                name(),
                whole,
                inputs.toList(),
                outputs.toList(),
                reads.toList(),
                inhibitors.toList(),
                resets.stream().distinct().toList(),
                List.copyOf(outcomes),
                List.copyOf(randomOutputs),
                guard,
                priority,
                weight,
                ageMemory,
                speed,
                servers,
                resamples.stream().distinct().toList(),
                List.copyOf(varyingArcs),
                bound);
    }

    /** Its arcs, counting one for each place that a formula reads and each clock that it resamples. */
    long size() {
        TransitionModel model = model(new Mistakes());
        return model.changes().size()
                + model.reads().size()
                + model.inhibitors().size()
                + model.varyingArcs().size()
                + model.resamples().size()
                + model.formulas().stream()
                        .mapToLong(formula -> formula.reads().size())
                        .sum();
    }

    private TransitionBuilder timing(Timing timing) {
        this.timing = timing;
        timed = true;
        bound = bound.family().isEmpty() ? bound : bound.withDelay("", Map.of());
        return this;
    }

    private TransitionBuilder arc(ArcKind kind, Place place, Expression tokens) {
        varyingArcs.add(new VaryingArc(kind, place.name(), Internals.of(tokens)));
        return this;
    }

    private TransitionBuilder arc(Arcs arcs, String kind, Place place, int tokens) {
        if (tokens < 1 || tokens > Arcs.MOST_TOKENS || !arcs.add(new Arc(place.name(), tokens))) {
            throw new PatinaException(its("weight of the " + kind + " arc at '" + place + "'") + " must be from 1 to "
                    + Arcs.MOST_TOKENS + " in all, but " + tokens + " was given.");
        }
        return this;
    }

    private String its(String part) {
        return "In transition '" + name() + "', the " + part;
    }
}
