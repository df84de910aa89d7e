package dev.patina.continuous;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A continuous timed Petri net: places hold real amounts, and transitions move them at a speed.
 *
 * <pre>{@code
 * var net = ContinuousNet.builder("hourglass");
 * var top = net.place("top", 90);
 * var bottom = net.place("bottom");
 * net.transition("fall").input(top).output(bottom).maxSpeed(0.5);
 * var result = ContinuousSimulation.of(net.build()).horizon(240).run();
 * OptionalDouble empty = result.emptiedAt(top); // 180
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class ContinuousNet implements Serializable {
    private static final long serialVersionUID = 1;

    final FluidModel model;

    private ContinuousNet(FluidModel model) {
        this.model = model;
    }

    /** Starts a net. */
    public static Builder builder(String name) {
        return new Builder(Require.name("A net's name", name));
    }

    /** The name. */
    public String name() {
        return model.name();
    }

    /** The places, in the order in which they were made. */
    public List<ContinuousPlace> places() {
        return model.places().keySet().stream().map(ContinuousPlace::new).toList();
    }

    /** The transitions, in the order in which they were made. */
    public List<ContinuousTransition> transitions() {
        return model.transitions().keySet().stream()
                .map(ContinuousTransition::new)
                .toList();
    }

    /** The place with this name. */
    public ContinuousPlace place(String name) {
        model.place(name);
        return new ContinuousPlace(name);
    }

    /** The transition with this name. */
    public ContinuousTransition transition(String name) {
        model.transition(name);
        return new ContinuousTransition(name);
    }

    /** The amount in a place at time 0. */
    public double initialMarking(ContinuousPlace place) {
        return model.initial()[model.place(place.name())];
    }

    /**
     * The longest step that cannot overdraw a place: 1 over the largest sum of rates that drain one place. It is
     * infinite if no transition has a rate.
     */
    public double largestStableStep() {
        return StableStep.of(model).step();
    }

    /** A row for each transition and each shared limit, with its arcs and its speed. */
    public Table table() {
        return NetListing.of(model);
    }

    @Override
    public String toString() {
        return "Continuous net '" + name() + "' of " + Text.count(model.initial().length, "place") + " and "
                + Text.count(model.flows().size(), "transition");
    }

    /** Collects places, transitions and limits. Not thread-safe. */
    public static final class Builder {
        final String name;
        final List<ContinuousPlace> places = new ArrayList<>();
        final List<Double> markings = new ArrayList<>();
        final List<ContinuousTransition.Builder> transitions = new ArrayList<>();
        final List<SharedLimit> limits = new ArrayList<>();

        private Builder(String name) {
            this.name = name;
        }

        /** Adds an empty place. */
        public ContinuousPlace place(String name) {
            return place(name, 0);
        }

        /** Adds a place that starts with this amount. */
        public ContinuousPlace place(String name, double marking) {
            ContinuousPlace place = new ContinuousPlace(name);
            places.add(place);
            markings.add(marking);
            return place;
        }

        /** Adds a transition. */
        public ContinuousTransition.Builder transition(String name) {
            ContinuousTransition.Builder transition = new ContinuousTransition.Builder(name);
            transitions.add(transition);
            return transition;
        }

        /** Adds a bound on the total speed of these transitions. */
        public SharedLimit limit(String name, List<? extends ContinuousTransition> transitions) {
            SharedLimit limit = new SharedLimit(name, List.copyOf(transitions));
            limits.add(limit);
            return limit;
        }

        /** The net as it stands, or an exception that lists every mistake. Later changes do not affect it. */
        public ContinuousNet build() {
            return new ContinuousNet(new FluidCompiler(this).compile());
        }
    }
}
