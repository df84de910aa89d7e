package dev.patina.internal.engine.cached;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import dev.patina.internal.engine.Effects;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.RuntimeChecks;
import dev.patina.internal.engine.interpreter.Clock;
import dev.patina.internal.engine.interpreter.TransitionState;
import dev.patina.internal.model.TransitionModel;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the reachability graph of a net, each edge when a replication first needs it.
 *
 * <p>A place that only counts, such as one for the number of repairs, would make every marking a new one. A place is a
 * <em>counter</em> if no enabling, weight or reset reads it, and cached markings leave the counters out.
 */
final class MarkingCache {
    private static final int LONGEST_SEQUENCE = 64;
    private static final int NO_OUTCOME = -1;

    /** Whether sequences keep the simulator's marking up to date, for observers, clocks and counters. */
    boolean tracksMarking;

    private final CompiledNet net;
    private final TransitionState[] transitions;
    private final int[] marking;
    private final boolean[] counters;
    /** An IntBuffer serves as a key that compares its array's contents. */
    private final Map<IntBuffer, CachedMarking> nodes = new HashMap<>();

    private final Map<List<Integer>, Integer> idleKinds = new HashMap<>();
    private final List<FiringSequence.Step> steps = new ArrayList<>();
    private final List<Integer> fired = new ArrayList<>();
    private final List<Integer> draws = new ArrayList<>();
    private Observer observer = transition -> false;

    /** It borrows the simulator's marking, to which the formulas are bound, and gives it back unchanged. */
    MarkingCache(CompiledNet net, TransitionState[] transitions, int[] marking) {
        this.net = net;
        this.transitions = transitions;
        this.marking = marking;
        counters = counters(net);
    }

    static boolean[] counters(CompiledNet net) {
        boolean[] counters = new boolean[net.initialMarking.length];
        for (CompiledTransition compiled : net.transitions) {
            compiled.model.outputs().forEach(arc -> counters[net.place(arc.place())] = true);
            compiled.model.randomOutputs().forEach(output -> counters[net.place(output.place())] = true);
        }
        for (CompiledTransition compiled : net.transitions) {
            TransitionModel model = compiled.model;
            List<String> read = new ArrayList<>(compiled.guard.reads());
            read.addAll(model.weight().reads());
            model.resets().forEach(reset -> read.addAll(reset.tokens().reads()));
            model.outcomes().forEach(outcome -> read.addAll(outcome.weight().reads()));
            read.forEach(place -> counters[net.place(place)] = false);
        }
        for (int place = 0; place < counters.length; place++) {
            counters[place] &= net.watchers[place].length == 0;
        }
        return counters;
    }

    /** The sequence that starts a replication. */
    FiringSequence start(Observer listening) {
        observer = listening;
        tracksMarking = IntStream.range(0, counters.length).anyMatch(place -> counters[place])
                || Arrays.stream(transitions).anyMatch(t -> t.followed || t.clock != null);
        return within(net.initialMarking, this::startClocks);
    }

    private FiringSequence startClocks() {
        boolean[] enabled = enabled();
        List<Integer> updates = new ArrayList<>();
        for (int t = net.immediates; t < transitions.length; t++) {
            if (enabled[t]) {
                (transitions[t].clock == null ? draws : updates).add(t);
            }
        }
        if (!updates.isEmpty()) {
            steps.add(new FiringSequence.Step(-1, false, new int[0], new int[0], new int[0], ints(updates), false));
        }
        return finish(enabled, null, -1);
    }

    /** Adds the edge of one of a marking's choices; a fork, if that transition has outcomes. */
    FiringSequence add(CachedMarking node, int at) {
        Effects effects = transitions[node.choices[at]].effects;
        FiringSequence sequence = effects == null || !effects.hasOutcomes()
                ? from(node, node.choices[at], NO_OUTCOME)
                : within(
                        node.marking,
                        () -> sequenceTo(node, -1, effects.weighOutcomes().clone()));
        node.sequences[at] = sequence;
        node.classify(idleKinds);
        return sequence;
    }

    FiringSequence from(CachedMarking node, int t, int outcome) {
        return within(node.marking, () -> finish(fire(t, outcome, enabled()), node, outcome == NO_OUTCOME ? t : -1));
    }

    double weight(CachedMarking node, int t) {
        return within(node.marking, transitions[t]::weight);
    }

    /** Works something out from another marking. */
    private <T> T within(int[] from, Supplier<T> work) {
        int[] kept = marking.clone();
        Arrays.setAll(marking, place -> counters[place] ? 0 : from[place]);
        steps.clear();
        fired.clear();
        draws.clear();
        T result = work.get();
        System.arraycopy(kept, 0, marking, 0, kept.length);
        return result;
    }

    /** Goes on while one immediate transition must fire, and ends the sequence where chance decides again. */
    private FiringSequence finish(boolean[] afterFirst, @Nullable CachedMarking origin, int first) {
        boolean[] enabled = afterFirst;
        int[] choices = choices(enabled);
        for (int length = 1;
                length < LONGEST_SEQUENCE && choices.length == 1 && choices[0] < net.immediates;
                length++) {
            Effects effects = transitions[choices[0]].effects;
            if (effects != null && effects.hasOutcomes()) {
                break;
            }
            enabled = fire(choices[0], NO_OUTCOME, enabled);
            choices = choices(enabled);
        }
        int[] reached = marking.clone();
        int[] next = choices;
        CachedMarking target = nodes.computeIfAbsent(IntBuffer.wrap(reached), key -> {
            boolean timed = next.length == 0 || next[0] >= net.immediates;
            boolean mayTie = timed && next.length > 1 && Arrays.stream(next).anyMatch(t -> transitions[t].mayTie);
            return new CachedMarking(reached, next, timed, mayTie, transitions.length);
        });
        return sequenceTo(target, target.equals(origin) ? first : -1);
    }

    private FiringSequence sequenceTo(CachedMarking target, int recurring, double... cumulative) {
        int[] counted = Arrays.stream(ints(fired)).filter(observer::counts).toArray();
        var made = steps.toArray(new FiringSequence.Step[0]);
        return new FiringSequence(target, made, ints(fired), counted, ints(draws), transitions, recurring, cumulative);
    }

    private boolean[] enabled() {
        boolean[] enabled = new boolean[transitions.length];
        for (int t = 0; t < enabled.length; t++) {
            enabled[t] = transitions[t].enabled();
        }
        return enabled;
    }

    private int[] choices(boolean[] enabled) {
        int[] found = new int[enabled.length];
        int count = 0;
        int end = enabled.length;
        for (int t = 0; t < end; t++) {
            if (enabled[t]) {
                found[count++] = t;
                end = t < net.immediates ? net.rankEnd[t] : end;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Fires in the borrowed marking, notes what that asks of a run, and returns what is enabled afterwards. */
    private boolean[] fire(int t, int outcome, boolean[] before) {
        Effects effects = transitions[t].effects;
        int[] deltas = new int[marking.length];
        boolean[] touched = new boolean[marking.length];
        List<Integer> resets = new ArrayList<>();
        for (int i = 0; effects != null && i < effects.resetPlaces.length; i++) {
            int place = effects.resetPlaces[i];
            int value = effects.resetValue(i, marking);
            if (counters[place]) {
                resets.addAll(List.of(place, value));
                touched[place] = true;
            } else {
                deltas[place] = value - marking[place];
            }
        }
        add(deltas, transitions[t].deltas);
        add(deltas, outcome == NO_OUTCOME ? new int[0] : net.transitions[t].outcomes[outcome]);
        int[] randomPlaces = effects == null ? new int[0] : effects.randomPlaces;
        Arrays.stream(randomPlaces).forEach(place -> touched[place] = true);
        List<Integer> changes = new ArrayList<>();
        for (int place = 0; place < deltas.length; place++) {
            if (deltas[place] != 0) {
                changes.addAll(List.of(place, deltas[place]));
                touched[place] = true;
                marking[place] = RuntimeChecks.sum(net, place, marking[place] + (counters[place] ? 0 : deltas[place]));
            }
        }
        boolean[] after = enabled();
        List<Integer> forgets = new ArrayList<>();
        List<Integer> updates = followClocks(t, before, after, touched, forgets);
        fired.add(t);
        if (tracksMarking) {
            boolean plain = resets.isEmpty() && randomPlaces.length == 0 && updates.isEmpty();
            addStep(new FiringSequence.Step(
                    t, observer.follows(t, touched), ints(changes), ints(resets), ints(forgets), ints(updates), plain));
        }
        return after;
    }

    /** Notes the plain delays to draw, and returns the clocks to update. */
    private List<Integer> followClocks(
            int firing, boolean[] before, boolean[] after, boolean[] touched, List<Integer> forgets) {
        Effects effects = transitions[firing].effects;
        boolean[] resampled = new boolean[transitions.length];
        boolean[] reading = new boolean[transitions.length];
        for (int t : effects == null ? new int[0] : effects.resamples) {
            resampled[t] = true;
        }
        for (int place = 0; place < touched.length; place++) {
            for (int i = 0; touched[place] && i < net.readers[place].length; i++) {
                reading[net.readers[place][i]] = true;
            }
        }
        List<Integer> updates = new ArrayList<>();
        for (int t = net.immediates; t < transitions.length; t++) {
            boolean anew = t == firing || resampled[t] || before[t] != after[t];
            Clock clock = transitions[t].clock;
            if (clock == null) {
                if (anew && after[t]) {
                    draws.add(t);
                }
            } else if (t != firing && !before[t] && !after[t] && !clock.remembers()) {
                continue; // An idle clock has nothing to forget.
            } else if (anew || (after[t] && reading[t])) {
                updates.add(after[t] ? t : ~t);
                if (resampled[t]) {
                    forgets.add(t);
                }
            }
        }
        return updates;
    }

    /** Two firings in a row that nothing observes become one change of the marking, which is often none. */
    private void addStep(FiringSequence.Step step) {
        FiringSequence.Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (last == null || !silent(last) || !silent(step)) {
            steps.add(step);
            return;
        }
        int[] deltas = new int[marking.length];
        add(deltas, last.changes());
        add(deltas, step.changes());
        int[] changes = IntStream.range(0, deltas.length)
                .filter(p -> deltas[p] != 0)
                .flatMap(p -> IntStream.of(p, deltas[p]))
                .toArray();
        steps.remove(steps.size() - 1);
        if (changes.length > 0) {
            steps.add(new FiringSequence.Step(
                    step.transition(), false, changes, step.resets(), step.forgets(), step.updates(), true));
        }
    }

    /** Large changes of a counter stay apart, so that their sum cannot overflow unseen. */
    private static boolean silent(FiringSequence.Step step) {
        return step.plain() && !step.followed() && Arrays.stream(step.changes()).allMatch(n -> Math.abs(n) < 1 << 20);
    }

    private static void add(int[] deltas, int[] pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            deltas[pairs[i]] += pairs[i + 1];
        }
    }

    private static int[] ints(List<Integer> values) {
        int[] array = new int[values.size()];
        Arrays.setAll(array, values::get);
        return array;
    }
}
