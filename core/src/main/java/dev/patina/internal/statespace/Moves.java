package dev.patina.internal.statespace;

import dev.patina.internal.engine.Checked;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.Rule;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.TransitionModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The firings that one marking allows: one for each outcome of each transition. If an immediate transition is enabled,
 * those are the immediate ones of the highest priority, and otherwise the timed ones whose speed is above 0.
 */
public final class Moves {
    /** Returned for a target that is past a limit. */
    public static final int BEYOND = MarkingSet.FULL;

    /** The marking that was last loaded. */
    public final int[] marking;

    private final CompiledNet net;
    private final MarkingSet markings;
    private final Bound[] bound;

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

    Moves(CompiledNet net, MarkingSet markings) {
        this.net = net;
        this.markings = markings;
        marking = net.initialMarking.clone();
        next = marking.clone();
        Evaluators formulas = net.evaluators(marking);
        bound = Arrays.stream(net.rules)
                .map(rule -> new Bound(rule, net, formulas))
                .toArray(Bound[]::new);
        Map<Integer, List<Integer>> byNeed =
                IntStream.range(0, bound.length).boxed().collect(Collectors.groupingBy(this::need));
        IntFunction<int[]> listed = place ->
                byNeed.getOrDefault(place, List.of()).stream().mapToInt(t -> t).toArray();
        waitingOn = IntStream.range(0, marking.length).mapToObj(listed).toArray(int[][]::new);
        needNothing = listed.apply(-1);
        enabled = new int[bound.length];
        int most = Arrays.stream(net.rules)
                .mapToInt(rule -> Math.max(1, rule.outcomes.length))
                .sum();
        transitions = new int[most];
        outcomes = new int[most];
        weights = new double[most];
    }

    /** Of the places in which the transition needs a token, the one with the fewest at the start; -1 if none. */
    private int need(int transition) {
        int[] atLeast = net.rules[transition].atLeast;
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
        while (vanishing && enabled[found - 1] >= net.rankEnd(enabled[0])) {
            found--;
        }
        count = 0;
        for (int i = 0; i < found; i++) {
            Bound t = bound[enabled[i]];
            double weight;
            if (vanishing) {
                weight = found == 1 ? 1 : Checked.weight(t.rule.model, t.weight.getAsDouble());
            } else {
                weight = Checked.speed(t.rule.model, t.speed.getAsDouble())
                        * (t.rule.model.servers() == 1 ? 1 : t.rule.busyServers(marking));
            }
            if (weight > 0) {
                addOutcomes(enabled[i], weight);
            }
        }
        return count;
    }

    private int collect(int[] candidates, int listed) {
        int found = listed;
        for (int t : candidates) {
            DoubleSupplier guard = bound[t].guard;
            if (net.rules[t].boundsHold(marking) && (guard == null || guard.getAsDouble() != 0)) {
                enabled[found++] = t;
            }
        }
        return found;
    }

    private void addOutcomes(int transition, double weight) {
        Bound t = bound[transition];
        if (t.outcomes.length == 0) {
            add(transition, -1, weight);
            return;
        }
        double total = 0;
        for (DoubleSupplier outcome : t.outcomes) {
            total += Checked.outcomeWeight(t.rule.model, outcome.getAsDouble());
        }
        Checked.outcomeTotal(t.rule.model, total);
        for (int i = 0; i < t.outcomes.length; i++) {
            double share = t.outcomes[i].getAsDouble() / total;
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
        Bound t = bound[transitions[move]];
        for (int place : t.changed) {
            next[place] = marking[place];
        }
        for (int i = 0; i < t.resetPlaces.length; i++) {
            next[t.resetPlaces[i]] = Checked.tokens(t.rule.model, t.resetValues[i].getAsDouble());
        }
        boolean fits = apply(t.rule.deltas) && (outcomes[move] < 0 || apply(t.rule.outcomes[outcomes[move]]));
        return fits ? markings.number(source, t.changed, next) : BEYOND;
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

    /** A transition with its formulas tied to the marking. */
    private static final class Bound {
        final Rule rule;
        final @Nullable DoubleSupplier guard;
        final DoubleSupplier weight;
        final DoubleSupplier speed;
        final DoubleSupplier[] outcomes;
        final int[] changed;
        final int[] resetPlaces;
        final DoubleSupplier[] resetValues;

        Bound(Rule rule, CompiledNet net, Evaluators formulas) {
            TransitionModel model = rule.model;
            this.rule = rule;
            guard = rule.guard.equals(Formula.ONE) ? null : formulas.bind(rule.guard);
            weight = formulas.bind(model.weight());
            speed = formulas.bind(model.speed());
            outcomes = model.outcomes().stream()
                    .map(o -> formulas.bind(o.weight()))
                    .toArray(DoubleSupplier[]::new);
            changed = model.changes().stream().mapToInt(net::place).distinct().toArray();
            resetPlaces =
                    model.resets().stream().mapToInt(r -> net.place(r.place())).toArray();
            resetValues =
                    model.resets().stream().map(r -> formulas.bind(r.tokens())).toArray(DoubleSupplier[]::new);
        }
    }
}
