package dev.patina.internal.engine;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.Seeds;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
public final class CompiledNet {
    public final NetModel model;
    public final Rule[] rules;
    /** The number of immediate transitions. */
    public final int immediates;

    public final int[] initialMarking;
    /** For each place, triples of a transition, a bound on the place, and +1 for "at least" or -1 for "below". */
    final int[][] watchers;
    /** For each place, the transitions whose guard or clock reads it. */
    final int[][] readers;
    /** For each transition, one past the last number of the same kind and priority. */
    final int[] rankEnd;

    final long[] streamKeys;
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final Map<String, Integer> transitions = new LinkedHashMap<>();

    private final Map<Distribution, Sampler> samplers = new ConcurrentHashMap<>();

    public CompiledNet(NetModel model) {
        this.model = model;
        model.places().forEach(place -> places.put(place.name(), places.size()));
        initialMarking = model.places().stream().mapToInt(PlaceModel::tokens).toArray();
        Comparator<TransitionModel> rank = Comparator.comparing(TransitionModel::immediate)
                .thenComparingInt(TransitionModel::priority)
                .reversed();
        rules = model.transitions().stream()
                .sorted(rank)
                .map(transition -> {
                    Parallel.checkInterrupt();
                    return new Rule(transition, model.places(), this::place);
                })
                .toArray(Rule[]::new);
        Arrays.stream(rules).forEach(rule -> transitions.put(rule.model.name(), transitions.size()));
        immediates = (int)
                model.transitions().stream().filter(TransitionModel::immediate).count();
        streamKeys = Arrays.stream(rules)
                .mapToLong(rule -> Seeds.derive(0, rule.model.name()))
                .toArray();
        rankEnd = new int[rules.length];
        for (int t = rules.length - 1; t >= 0; t--) {
            boolean same = t + 1 < rules.length && rank.compare(rules[t].model, rules[t + 1].model) == 0;
            rankEnd[t] = same ? rankEnd[t + 1] : t + 1;
        }
        IntStream.Builder[] watching = builders();
        IntStream.Builder[] reading = builders();
        for (int t = 0; t < rules.length; t++) {
            watch(watching, t, rules[t].atLeast, 1);
            watch(watching, t, rules[t].below, -1);
            for (String place : followed(rules[t])) {
                reading[place(place)].add(t);
            }
        }
        watchers = Arrays.stream(watching).map(list -> list.build().toArray()).toArray(int[][]::new);
        readers = Arrays.stream(reading).map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    /** The number of a place, which the net must have. */
    public int place(String name) {
        return find(places, "place", name);
    }

    /** The number of a transition, which the net must have. */
    public int transition(String name) {
        return find(transitions, "transition", name);
    }

    /** One past the last transition of the same kind and priority as this one. */
    public int rankEnd(int transition) {
        return rankEnd[transition];
    }

    public Evaluators evaluators(int[] marking) {
        return new Evaluators(this::place, marking);
    }

    Sampler sampler(Distribution distribution) {
        return samplers.computeIfAbsent(distribution, Sampler::of);
    }

    private int find(Map<String, Integer> nodes, String kind, String name) {
        Integer index = nodes.get(name);
        if (index == null) {
            throw Mistakes.unknown("The net '" + model.name() + "'", kind, name, nodes.keySet());
        }
        return index;
    }

    private IntStream.Builder[] builders() {
        return model.places().stream().map(place -> IntStream.builder()).toArray(IntStream.Builder[]::new);
    }

    private static void watch(IntStream.Builder[] watching, int transition, int[] bounds, int sign) {
        for (int i = 0; i < bounds.length; i += 2) {
            watching[bounds[i]].add(transition).add(bounds[i + 1]).add(sign);
        }
    }

    private static Set<String> followed(Rule rule) {
        Set<String> followed = new LinkedHashSet<>(rule.guard.reads());
        followed.addAll(rule.model.speed().reads());
        Formula chance = rule.model.timing() instanceof Timing.Tries tries ? tries.probability() : Formula.ONE;
        followed.addAll(chance.reads());
        if (rule.model.servers() > 1) {
            rule.model.inputs().forEach(arc -> followed.add(arc.place()));
        }
        return followed;
    }
}
