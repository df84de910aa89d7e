package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.continuous.FluidModel.Limit;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a builder's net and numbers its parts. */
final class FluidCompiler {
    private static final StepFunction NONE = StepFunction.constant(0);

    private final ContinuousNet.Builder net;
    private final Mistakes mistakes = new Mistakes();
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final Map<String, Integer> transitions = new LinkedHashMap<>();
    private final Map<ContinuousTransition, Set<Integer>> limitedPlaces = new HashMap<>();

    FluidCompiler(ContinuousNet.Builder net) {
        this.net = net;
    }

    FluidModel compile() {
        double[] initial = net.markings.stream().mapToDouble(m -> m + 0.0).toArray();
        for (int p = 0; p < initial.length; p++) {
            String name = net.places.get(p).name();
            double marking = initial[p];
            number(places, "place", name, p);
            mistakes.check(() -> Require.nonNegative("The marking of place '" + name + "'", marking));
        }
        if (initial.length == 0) {
            mistakes.add("Net '" + net.name + "' has no place. Add one.");
        }
        for (int t = 0; t < net.transitions.size(); t++) {
            number(transitions, "transition", net.transitions.get(t).name(), t);
        }
        List<Limit> limits = net.limits.stream().map(this::limit).toList();
        List<Flow> flows = net.transitions.stream().map(this::flow).toList();
        mistakes.report("Net '" + net.name + "'");
        return new FluidModel(net.name, places, initial, transitions, flows, limits);
    }

    private void number(Map<String, Integer> index, String kind, String name, int number) {
        mistakes.check(() -> Require.name("A " + kind + "'s name", name));
        if (index.putIfAbsent(name, number) != null) {
            mistakes.add("Two " + kind + "s are named '" + name + "'. Give each its own name.");
        }
    }

    private Flow flow(ContinuousTransition.Builder transition) {
        String who = "transition '" + transition.name() + "'";
        checkKind(transition);
        checkValues("maximum speed", who, transition.maxSpeed);
        checkValues("rate", who, transition.rate);
        mistakes.check(() -> Require.positive("The share of " + who, transition.share));
        if (transition.servers != Double.POSITIVE_INFINITY) {
            mistakes.check(() -> Require.positive("The number of servers of " + who, transition.servers));
        }
        List<Arc> inputs = arcs(who, transition.inputs);
        List<Arc> outputs = arcs(who, transition.outputs);
        Set<Integer> limited = limitedPlaces.getOrDefault(transition, Set.of());
        List<Arc> own =
                inputs.stream().filter(arc -> !limited.contains(arc.place())).toList();
        Map<Integer, Double> net = new LinkedHashMap<>();
        inputs.forEach(arc -> net.put(arc.place(), -arc.weight()));
        outputs.forEach(arc -> net.merge(arc.place(), arc.weight(), Double::sum));
        List<Arc> changes = net.entrySet().stream()
                .filter(change -> change.getValue() != 0)
                .map(change -> new Arc(change.getKey(), change.getValue()))
                .toList();
        StepFunction rate = transition.rate;
        return new Flow(
                rate != null,
                rate != null ? rate : transition.maxSpeed != null ? transition.maxSpeed : NONE,
                transition.servers,
                transition.priority,
                transition.share,
                inputs,
                outputs,
                rate == null ? List.of() : own.isEmpty() ? inputs : own,
                changes);
    }

    private void checkKind(ContinuousTransition.Builder transition) {
        String who = "Transition '" + transition.name() + "'";
        boolean unlimited = transition.servers == Double.POSITIVE_INFINITY;
        if (transition.inputs.isEmpty() && transition.outputs.isEmpty()) {
            mistakes.add(who + " has no arc. Give it an input or an output.");
        }
        if ((transition.rate == null) == (transition.maxSpeed == null)) {
            mistakes.add(who + " needs either a maxSpeed or a rate, but has "
                    + (transition.rate == null ? "neither." : "both. To cap a rate, use servers."));
        } else if (transition.rate == null && !unlimited) {
            mistakes.add(who + " has servers, which need a rate in place of its maxSpeed.");
        } else if (transition.rate != null && (transition.priority != 0 || transition.share != 1)) {
            mistakes.add(who + " has a priority or a share, which need a maxSpeed in place of its rate.");
        } else if (transition.rate != null && unlimited && transition.inputs.isEmpty()) {
            mistakes.add(who + " has a rate but no input, so its speed has no bound. Give a source a maxSpeed.");
        }
    }

    private List<Arc> arcs(String who, Map<ContinuousPlace, Double> weights) {
        List<Arc> arcs = new ArrayList<>();
        weights.forEach((place, weight) -> {
            if (!(weight > 0 && Double.isFinite(weight))) {
                mistakes.check(() ->
                        Require.positive("The weight of the arc between place '" + place + "' and " + who, weight));
            }
            arcs.add(new Arc(find(places, "place", place.name(), who), weight));
        });
        return List.copyOf(arcs);
    }

    private Limit limit(SharedLimit limit) {
        String who = "limit '" + limit.name + "'";
        checkValues("maximum speed", who, limit.maxSpeed);
        checkValues("rate", who, limit.rate);
        if (limit.maxSpeed == null && limit.place == null) {
            mistakes.add("Limit '" + limit.name + "' bounds nothing. Give it a maxSpeed or a rate.");
        }
        int place = limit.place == null ? -1 : find(places, "place", limit.place.name(), who);
        int[] members = limit.members.stream()
                .distinct()
                .mapToInt(member -> find(transitions, "transition", member.name(), who))
                .filter(member -> member >= 0)
                .toArray();
        for (int member : members) {
            ContinuousTransition.Builder transition = net.transitions.get(member);
            limitedPlaces.computeIfAbsent(transition, t -> new HashSet<>()).add(place);
            if (transition.rate == null) {
                mistakes.add("Transition '" + transition.name() + "' needs a rate to take part in " + who + ".");
            }
        }
        return new Limit(limit.name, members, limit.maxSpeed, limit.rate, place);
    }

    private int find(Map<String, Integer> index, String kind, String name, String user) {
        int found = index.getOrDefault(name, -1);
        if (found < 0) {
            mistakes.add(
                    "The " + kind + " '" + name + "' of " + user + " belongs to another net. Make it in this one.");
        }
        return found;
    }

    private void checkValues(String what, String who, @Nullable StepFunction function) {
        for (double value : function == null ? new double[0] : function.values) {
            if (!(value >= 0 && Double.isFinite(value))) {
                mistakes.check(() -> Require.nonNegative("The " + what + " of " + who, value));
            }
        }
    }
}
