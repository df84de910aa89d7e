package dev.patina.net;

import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A stochastic Petri net.
 *
 * <pre>{@code
 * var net = PetriNet.builder("pump");
 * Place up = net.place("up", 1);
 * Place down = net.place("down");
 * net.transition("fail").delay(weibull(scale(10), shape(2))).input(up).output(down);
 * net.transition("repair").delay(deterministic(0.5)).input(down).output(up);
 * PetriNet pump = net.build();
 * }</pre>
 *
 * <p>Instances are immutable and serializable. Two nets are equal when they have the same name and parameters, and equal
 * places and transitions in the same order.
 */
@SuppressWarnings("exports")
public final class PetriNet extends Opaque<NetModel> {
    private static final long serialVersionUID = 1;

    private final Map<String, PlaceModel> places = new LinkedHashMap<>();
    private final Map<String, TransitionModel> transitions = new LinkedHashMap<>();

    PetriNet(NetModel model) {
        super(model);
        model.places().forEach(place -> places.put(place.name(), place));
        model.transitions().forEach(transition -> transitions.put(transition.name(), transition));
    }

    /** Starts a net. */
    public static NetBuilder builder(String name) {
        return new NetBuilder(new NetModel(Require.name("A net's name", name), List.of(), List.of()));
    }

    /** A builder that holds a copy of this net, to extend or change. */
    public NetBuilder toBuilder() {
        return new NetBuilder(Internals.of(this));
    }

    /** Its name. */
    public String name() {
        return Internals.of(this).name();
    }

    /** The places, in the order in which they were added. */
    public List<Place> places() {
        return places.keySet().stream().map(Place::new).toList();
    }

    /** The transitions, in the order in which they were added. */
    public List<Transition> transitions() {
        return transitions.keySet().stream().map(Transition::new).toList();
    }

    /** The place of this name, which the net must have. */
    public Place place(String name) {
        return new Place(find(places, "place", name).name());
    }

    /** The transition of this name, which the net must have. */
    public Transition transition(String name) {
        return new Transition(find(transitions, "transition", name).name());
    }

    /** The tokens that a place starts with. */
    public int initialTokens(Place place) {
        return find(places, "place", place.name()).tokens();
    }

    /** The value of each {@linkplain NetBuilder#parameter parameter}, in the order in which they were added. */
    public Map<String, Double> parameters() {
        return Internals.of(this).parameters();
    }

    /** The parameter of this name, for a measure or for the builder of a copy. */
    public Expression parameter(String name) {
        find(parameters(), "parameter", name);
        return new Expression(new Formula.Parameter(name));
    }

    /** The same net with another value of a parameter. */
    public PetriNet with(String parameter, double value) {
        return with(Map.of(parameter, value));
    }

    /** The same net with other values of these parameters. */
    public PetriNet with(Map<String, Double> values) {
        NetBuilder builder = toBuilder();
        values.forEach(builder::changeParameter);
        return builder.build();
    }

    /** Holds in the markings in which no transition can fire: none is enabled, unless at speed 0. */
    public Guard dead() {
        NetModel whole = Internals.of(this);
        // Without their values the parameters stay in the condition, which then serves every copy that has others.
        var net = new CompiledNet(new NetModel(name(), whole.places(), whole.transitions()));
        List<Guard> live = new ArrayList<>();
        for (int t = 0; t < net.transitions.length; t++) {
            TransitionModel model = net.transitions[t].model;
            Formula pace = model.timing() instanceof Timing.Tries tries ? tries.probability() : model.speed();
            live.add(new Guard(net.enabled(t)).and(new Expression(pace).above(0)));
        }
        return Guard.any(live).not();
    }

    private <T> T find(Map<String, T> nodes, String kind, String name) {
        return Mistakes.find("The net '" + name() + "'", kind, name, nodes);
    }

    @Override
    public String toString() {
        return "PetriNet '" + name() + "': " + Text.count(places.size(), "place") + ", "
                + Text.count(transitions.size(), "transition");
    }
}
