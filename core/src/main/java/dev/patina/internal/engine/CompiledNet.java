package dev.patina.internal.engine;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.Seeds;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.random.Sampler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A net as arrays, shared by all threads and never changed.
 *
 * <p>Places keep their order. Transitions are numbered with the immediate ones first, and within each kind by falling
 * priority, so the lowest enabled number always has the right to fire.
 */
@SuppressWarnings("serial") // Only its model is serialized.
public final class CompiledNet implements Serializable {
    private static final long serialVersionUID = 1;

    /** The net as {@link NetLowering} leaves it. */
    public final NetModel model;

    public final CompiledTransition[] transitions;
    /** The number of immediate transitions. */
    public final int immediates;

    public final int[] initialMarking;
    /** For each place, triples of a transition, a bound on the place, and +1 for "at least" or -1 for "below". */
    public final int[][] watchers;
    /** For each place, the transitions whose guard or clock reads it. */
    public final int[][] readers;
    /** For each transition, one past the last number of the same kind and priority. */
    public final int[] rankEnd;

    public final long[] streamKeys;

    /** The net as it opens a message. */
    public final String title;

    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final Map<String, Integer> transitionNumbers = new LinkedHashMap<>();

    private final Map<Distribution, Sampler> samplers = new ConcurrentHashMap<>();

    public CompiledNet(NetModel described) {
        model = NetLowering.of(described);
        title = "The net '" + model.name() + "'";
        model.places().forEach(place -> places.put(place.name(), places.size()));
        initialMarking = model.places().stream().mapToInt(PlaceModel::tokens).toArray();
        Comparator<TransitionModel> rank = Comparator.comparing(TransitionModel::immediate)
                .thenComparingInt(TransitionModel::priority)
                .reversed();
        transitions = model.transitions().stream()
                .sorted(rank)
                .map(transition -> {
                    Parallel.checkInterrupt();
                    return new CompiledTransition(transition, model.places(), this::place);
                })
                .toArray(CompiledTransition[]::new);
        Arrays.stream(transitions)
                .forEach(compiled -> transitionNumbers.put(compiled.model.name(), transitionNumbers.size()));
        immediates = (int)
                model.transitions().stream().filter(TransitionModel::immediate).count();
        streamKeys = Arrays.stream(transitions)
                .mapToLong(compiled -> Seeds.derive(0, compiled.model.name()))
                .toArray();
        rankEnd = new int[transitions.length];
        for (int t = transitions.length - 1; t >= 0; t--) {
            boolean same =
                    t + 1 < transitions.length && rank.compare(transitions[t].model, transitions[t + 1].model) == 0;
            rankEnd[t] = same ? rankEnd[t + 1] : t + 1;
        }
        IntStream.Builder[] watching = builders();
        IntStream.Builder[] reading = builders();
        for (int t = 0; t < transitions.length; t++) {
            watch(watching, t, transitions[t].atLeast, 1);
            watch(watching, t, transitions[t].below, -1);
            for (String place : followed(transitions[t])) {
                reading[place(place)].add(t);
            }
        }
        watchers = Arrays.stream(watching).map(list -> list.build().toArray()).toArray(int[][]::new);
        readers = Arrays.stream(reading).map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    /** The number of a place, which the net must have. */
    public int place(String name) {
        return Mistakes.find(title, "place", name, places);
    }

    /** The number of a transition, which the net must have. */
    public int transition(String name) {
        return Mistakes.find(title, "transition", name, transitionNumbers);
    }

    /** Holds while the transition is enabled. */
    public Formula enabled(int t) {
        List<Formula> all = new ArrayList<>();
        addBounds(all, transitions[t].atLeast, Operator.AT_LEAST);
        addBounds(all, transitions[t].below, Operator.BELOW);
        all.add(transitions[t].guard);
        return Formula.apply(Operator.AND, all);
    }

    private void addBounds(List<Formula> tests, int[] bounds, Operator comparison) {
        for (int i = 0; i < bounds.length; i += 2) {
            tests.add(Formula.apply(
                    comparison,
                    new Formula.Tokens(model.places().get(bounds[i]).name()),
                    new Formula.Constant(bounds[i + 1])));
        }
    }

    public Evaluators evaluators(int[] marking) {
        return new Evaluators(this::place, model.parameters(), marking);
    }

    public Sampler sampler(Distribution distribution) {
        return samplers.computeIfAbsent(distribution, Sampler::of);
    }

    private Object writeReplace() {
        return new Portable(model);
    }

    /** A net as it travels to another process, which compiles it on arrival. */
    private record Portable(NetModel model) implements Serializable {
        private Object readResolve() {
            return new CompiledNet(model);
        }
    }

    private IntStream.Builder[] builders() {
        return model.places().stream().map(place -> IntStream.builder()).toArray(IntStream.Builder[]::new);
    }

    private static void watch(IntStream.Builder[] watching, int transition, int[] bounds, int sign) {
        for (int i = 0; i < bounds.length; i += 2) {
            watching[bounds[i]].add(transition).add(bounds[i + 1]).add(sign);
        }
    }

    private static Set<String> followed(CompiledTransition compiled) {
        Set<String> followed = new LinkedHashSet<>(compiled.guard.reads());
        followed.addAll(compiled.model.speed().reads());
        Formula chance = compiled.model.timing() instanceof Timing.Tries tries ? tries.probability() : Formula.ONE;
        followed.addAll(chance.reads());
        if (compiled.model.servers() > 1) {
            compiled.model.inputs().forEach(arc -> followed.add(arc.place()));
        }
        return followed;
    }
}
