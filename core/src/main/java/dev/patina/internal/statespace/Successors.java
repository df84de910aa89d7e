package dev.patina.internal.statespace;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import dev.patina.internal.engine.Effects;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.TransitionFormulas;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The firings that one marking allows: one for each outcome of each transition. If an immediate transition is enabled,
 * those are the immediate ones of the highest priority, and otherwise the timed ones whose speed is above 0.
 */
public final class Successors {
    /** Returned for a target that is past a limit. */
    public static final int BEYOND = MarkingSet.FULL;

    /** The marking that was last loaded. */
    public final int[] marking;

    private final CompiledNet net;
    private final MarkingSet markings;
    private final TransitionFormulas[] bound;
    /** For each transition, the places that it may change. */
    private final int[][] changed;

    /** Each transition is listed under one place that it needs, so those that wait on empty places cost nothing. */
    private final int[][] waitingOn;

    private final int[] needNothing;
    private final int[] enabled;
    private final int[] next;
    private final int[] transitions;
    private final int[] outcomes;
    private final double[] weights;
    private int source;
    private int count;
    private boolean vanishing;
    private int overflowed = -1;

    Successors(CompiledNet net, MarkingSet markings) {
        this.net = net;
        this.markings = markings;
        marking = net.initialMarking.clone();
        next = marking.clone();
        Evaluators formulas = net.evaluators(marking);
        bound = new TransitionFormulas[net.transitions.length];
        Arrays.setAll(bound, t -> new TransitionFormulas(net, t, formulas));
        changed = Arrays.stream(net.transitions)
                .map(t -> Arrays.stream(t.changes).distinct().toArray())
                .toArray(int[][]::new);
        Map<Integer, List<Integer>> byNeed =
                IntStream.range(0, bound.length).boxed().collect(Collectors.groupingBy(this::need));
        IntFunction<int[]> listed = place ->
                byNeed.getOrDefault(place, List.of()).stream().mapToInt(t -> t).toArray();
        waitingOn = IntStream.range(0, marking.length).mapToObj(listed).toArray(int[][]::new);
        needNothing = listed.apply(-1);
        enabled = new int[bound.length];
        int most = Arrays.stream(net.transitions)
                .mapToInt(t -> Math.max(1, t.outcomes.length))
                .sum();
        transitions = new int[most];
        outcomes = new int[most];
        weights = new double[most];
    }

    /** Of the places in which the transition needs a token, the one with the fewest at the start; -1 if none. */
    private int need(int transition) {
        int[] atLeast = net.transitions[transition].atLeast;
        int best = -1;
        for (int i = 0; i < atLeast.length; i += 2) {
            if (atLeast[i + 1] > 0 && (best < 0 || marking[atLeast[i]] < marking[best])) {
                best = atLeast[i];
            }
        }
        return best;
    }

    /** Turns to a marking, and returns the number of its moves. */
    public int load(int number) {
        source = number;
        markings.read(number, marking);
        int found = collect(needNothing, 0);
        for (int place = 0; place < marking.length; place++) {
            if (marking[place] > 0) {
                found = collect(waitingOn[place], found);
            }
        }
        Arrays.sort(enabled, 0, found);
        vanishing = found > 0 && enabled[0] < net.immediates;
        while (vanishing && enabled[found - 1] >= net.rankEnd[enabled[0]]) {
            found--;
        }
        count = 0;
        for (int i = 0; i < found; i++) {
            TransitionFormulas t = bound[enabled[i]];
            double weight = !vanishing ? t.speed() * t.busyServers() : found == 1 ? 1 : t.weight();
            if (weight > 0) {
                addOutcomes(enabled[i], weight);
            }
        }
        return count;
    }

    private int collect(int[] candidates, int listed) {
        int found = listed;
        for (int t : candidates) {
            if (bound[t].enabled()) {
                enabled[found++] = t;
            }
        }
        return found;
    }

    private void addOutcomes(int transition, double weight) {
        Effects effects = bound[transition].effects;
        if (effects == null || !effects.hasOutcomes()) {
            add(transition, -1, weight);
            return;
        }
        double[] cumulative = effects.weighOutcomes();
        for (int i = 0; i < cumulative.length; i++) {
            double share = effects.outcomeWeight(i) / cumulative[cumulative.length - 1];
            if (share > 0) {
                add(transition, i, weight * share);
            }
        }
    }

    private void add(int transition, int outcome, double weight) {
        transitions[count] = transition;
        outcomes[count] = outcome;
        weights[count++] = weight;
    }

    /** Whether its moves are immediate. */
    public boolean vanishing() {
        return vanishing;
    }

    public int transition(int move) {
        return transitions[move];
    }

    /** The weight of an immediate move, or speed times busy servers of a timed one; times the outcome's chance. */
    double weight(int move) {
        return weights[move];
    }

    /** The number of the marking that the move leads to, which is added if it is new. */
    public int target(int move) {
        int t = transitions[move];
        for (int place : changed[t]) {
            next[place] = marking[place];
        }
        Effects effects = bound[t].effects;
        for (int i = 0; effects != null && i < effects.resetPlaces.length; i++) {
            next[effects.resetPlaces[i]] = effects.resetValue(i, marking);
        }
        CompiledTransition compiled = net.transitions[t];
        boolean fits = apply(compiled.deltas) && (outcomes[move] < 0 || apply(compiled.outcomes[outcomes[move]]));
        return fits ? markings.number(source, changed[t], next) : BEYOND;
    }

    private boolean apply(int[] deltas) {
        for (int i = 0; i < deltas.length; i += 2) {
            next[deltas[i]] += deltas[i + 1];
            if (next[deltas[i]] < 0) {
                overflowed = deltas[i];
                return false;
            }
        }
        return true;
    }

    /** A place whose tokens passed the largest int; -1 if none has. */
    int overflowed() {
        return overflowed;
    }
}
