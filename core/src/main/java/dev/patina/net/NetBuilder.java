package dev.patina.net;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects places and transitions; {@link PetriNet} has an example. A number that is out of range is refused at
 * once, and {@link #build} reports all other mistakes together. Not safe for several threads.
 */
public final class NetBuilder {
    private final String netName;
    private final String prefix;
    private final Map<String, PlaceModel> places;
    private final Map<String, TransitionBuilder> transitions;
    private final Map<String, Double> parameters;
    private final Map<String, Formula> boundTokens;
    private final Mistakes repeats;
    private final Unfolding unfolding;

    NetBuilder(NetModel start) {
        netName = start.name();
        prefix = "";
        places = new LinkedHashMap<>();
        transitions = new LinkedHashMap<>();
        parameters = new LinkedHashMap<>(start.parameters());
        boundTokens = new HashMap<>(start.boundTokens());
        repeats = new Mistakes();
        unfolding = new Unfolding();
        start.places().forEach(place -> places.put(place.name(), place));
        start.transitions().forEach(model -> transitions.put(model.name(), new TransitionBuilder(model)));
    }

    private NetBuilder(NetBuilder outer, String prefix) {
        netName = outer.netName;
        this.prefix = prefix;
        places = outer.places;
        transitions = outer.transitions;
        parameters = outer.parameters;
        boundTokens = outer.boundTokens;
        repeats = outer.repeats;
        unfolding = outer.unfolding;
    }

    /**
     * Sets {@link dev.patina.Limit#UNFOLDED_PARTS} for what is added from here on. Whatever the limits, a net holds at
     * most 1,000,000 places and 1,000,000 transitions.
     */
    public NetBuilder limits(Limits limits) {
        unfolding.limit(limits);
        return this;
    }

    /**
     * Adds a named number, which {@link PetriNet#with} can change later. It may stand wherever an expression may: in
     * delays, tokens, arc weights, servers, guards and measures.
     */
    public Expression parameter(String name, double value) {
        String full = prefix + Require.name("A parameter's name", name);
        if (parameters.putIfAbsent(full, finite(full, value)) != null) {
            repeats.add("There are two parameters named '" + full + "'. Rename one.");
        }
        return new Expression(new Formula.Parameter(full));
    }

    void changeParameter(String name, double value) {
        Mistakes.find("The net '" + netName + "'", "parameter", name, parameters);
        parameters.put(name, finite(name, value));
    }

    private static double finite(String parameter, double value) {
        return Require.finite("The parameter '" + parameter + "'", value);
    }

    /** Adds an empty place. */
    public Place place(String name) {
        return place(name, 0);
    }

    /** Adds a place that starts with so many tokens. */
    public Place place(String name, int tokens) {
        String full = fullName("place", name, places.size());
        if (places.putIfAbsent(full, new PlaceModel(full, checked(full, tokens), PlaceModel.UNBOUNDED)) != null) {
            repeats.add("There are two places named '" + full + "'. Rename one.");
        }
        return new Place(full);
    }

    /** Adds an empty place for coloured tokens. */
    public <C> ColouredPlace<C> place(String name, Colours<C> colours) {
        return place(name, colours, 0);
    }

    /** Adds a place that starts with so many tokens of each colour. {@link #tokens} changes those of one. */
    public <C> ColouredPlace<C> place(String name, Colours<C> colours, int tokens) {
        String full = fullName("place", name, places.size() + colours.size() - 1);
        checked(full, tokens);
        unfolding.add(full, colours.size());
        return new ColouredPlace<>(full, colours, colours.unfold(name, each -> place(each, tokens)));
    }

    /** Changes the tokens that a place starts with. */
    public NetBuilder tokens(Place place, int tokens) {
        PlaceModel old = known(place);
        places.put(old.name(), new PlaceModel(old.name(), checked(old.name(), tokens), old.capacity()));
        boundTokens.remove(old.name());
        return this;
    }

    /** Makes the tokens that a place starts with follow the net's {@linkplain #parameter parameters}. */
    public NetBuilder tokens(Place place, Expression tokens) {
        boundTokens.put(known(place).name(), ParameterValues.fixed("The tokens in place '" + place + "'", tokens));
        return this;
    }

    /** Limits a place's tokens. A transition is disabled while its firing could leave more than this there. */
    public NetBuilder capacity(Place place, int capacity) {
        PlaceModel old = known(place);
        Require.atLeast("The capacity of place '" + place + "'", 1, capacity);
        places.put(old.name(), new PlaceModel(old.name(), old.tokens(), capacity));
        return this;
    }

    /** Adds a transition. Describe it through the result, which is also its handle. */
    public TransitionBuilder transition(String name) {
        var transition = new TransitionBuilder(fullName("transition", name, transitions.size()));
        if (transitions.putIfAbsent(transition.name(), transition) != null) {
            repeats.add("There are two transitions named '" + transition + "'. Rename one.");
        }
        return transition;
    }

    /** Adds a transition that fires for one of these colours at a time, with a clock for each. */
    public <C> ColouredTransition<C> transition(String name, Colours<C> colours) {
        String full = fullName("transition", name, transitions.size() + colours.size() - 1);
        unfolding.add(full, colours.size());
        return new ColouredTransition<>(full, colours, colours.unfold(name, this::transition), unfolding);
    }

    /**
     * Adds an opportunistic transition: it takes a token of any colour for each move, and puts each out with its own
     * colour. The transition's colour is the list of those colours, and each such list has its own clock.
     *
     * <pre>{@code
     * Colours<Integer> spans = Colours.range(1, 3);
     * var closed = net.place("closed", spans);
     * var worn = net.place("worn", spans);
     * net.opportunistic("join", closed.to(closed), worn.to(net.place("repairing", spans)));
     * }</pre>
     */
    @SafeVarargs
    public final <C> ColouredTransition<List<C>> opportunistic(String name, ColouredPlace.Move<? extends C>... moves) {
        Require.atLeast("The number of moves in transition '" + prefix + name + "'", 1, moves.length);
        List<Colours<? extends C>> sets = new ArrayList<>();
        for (ColouredPlace.Move<? extends C> move : moves) {
            sets.add(move.from.colours());
        }
        Colours<List<C>> combinations;
        try {
            combinations = Colours.<C, List<C>>tuples(sets, colours -> colours);
        } catch (PatinaException tooMany) {
            throw new PatinaException(
                    "Transition '" + prefix + name + "' has too many combinations of colours. " + tooMany.getMessage());
        }
        return transition(name, combinations).each((colours, transition) -> {
            for (int i = 0; i < moves.length; i++) {
                moves[i].addTo(transition, colours.get(i));
            }
        });
    }

    /** Goes on describing a transition that this net already has. */
    public TransitionBuilder edit(Transition transition) {
        return Mistakes.find("The net '" + netName + "'", "transition", transition.name(), transitions);
    }

    /**
     * A view of this builder that puts {@code name + "/"} before each name that it adds. Write a component as a method
     * that takes a builder and the places that it shares, and call it with one subnet for each instance.
     */
    public NetBuilder subnet(String name) {
        return new NetBuilder(this, prefix + Require.name("A subnet's name", name) + "/");
    }

    /** The whole net as it stands. Later changes to the builder do not reach it. */
    public PetriNet build() {
        Mistakes mistakes = repeats.copy();
        var values = new ParameterValues(Collections.unmodifiableMap(new LinkedHashMap<>(parameters)));
        List<PlaceModel> marked = places.values().stream()
                .map(place -> {
                    Formula tokens = boundTokens.get(place.name());
                    return tokens == null ? place : values.apply(place, tokens);
                })
                .toList();
        List<TransitionModel> models = transitions.values().stream()
                .map(t -> {
                    Parallel.checkInterrupt();
                    return values.apply(t.model(mistakes));
                })
                .toList();
        var net = new NetModel(netName, marked, models, values.values(), Map.copyOf(boundTokens));
        NetCheck.findMistakes(net, mistakes);
        mistakes.report("The net '" + netName + "'");
        return new PetriNet(net);
    }

    private PlaceModel known(Place place) {
        return Mistakes.find("The net '" + netName + "'", "place", place.name(), places);
    }

    private static int checked(String place, int tokens) {
        return Require.atLeast("The tokens in place '" + place + "'", 0, tokens);
    }

    private String fullName(String kind, String name, int count) {
        if (count >= NetModel.MOST_NODES) {
            throw new PatinaException("A net holds at most " + NetModel.MOST_NODES + " " + kind + "s, so '" + netName
                    + "' has no room for '" + prefix + name + "'. This limit cannot be raised: split the net.");
        }
        return prefix + Require.name("A " + kind + "'s name", name);
    }
}
