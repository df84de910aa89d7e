package dev.patina.internal.engine.interpreter;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import dev.patina.internal.model.Formula;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Knows which immediate transitions are enabled, while looking at as few as it can.
 *
 * <p>They often have many bounds, and are seldom enabled. So a disabled one is <em>parked</em> at the place of just one
 * bound that it fails, and wakes only when that bound is met. An awake one does not watch its bounds at all: having no
 * clock, it can be checked when its turn comes.
 */
final class Immediates {
    /** What {@link #first} returns if none is enabled, and the end of a list. */
    static final int NONE = -1;

    private final int[] marking;
    private final TransitionState[] transitions;
    /** Shared with the interpreter: 1 while a transition is parked, else 0. */
    private final int[] parked;
    /** Spares a large net a visit to each transition, which is seldom in the processor's cache. */
    private final boolean[] guarded;
    /** Pairs of a place and a bound, a "below" bound complemented. Transition t has those from {@code starts[t]}. */
    private final int[] bounds;

    private final int[] starts;
    /** For each place, the first transition parked at it; then for each transition, the next one and its bound. */
    private final int[] lists;

    private final int[] initialLists;
    private final int[] initiallyAwake;
    private final int places;
    private final ReadySet ready;

    /** The marking must be the initial one. */
    Immediates(CompiledNet net, TransitionState[] transitions, int[] marking, int[] parked) {
        this.marking = marking;
        this.transitions = transitions;
        this.parked = parked;
        places = marking.length;
        ready = new ReadySet(net.immediates);
        starts = new int[net.immediates + 1];
        guarded = new boolean[net.immediates];
        IntStream.Builder all = IntStream.builder();
        for (int t = 0; t < net.immediates; t++) {
            CompiledTransition compiled = net.transitions[t];
            guarded[t] = !compiled.guard.equals(Formula.ONE);
            Arrays.stream(compiled.atLeast).forEach(all);
            for (int i = 0; i < compiled.below.length; i += 2) {
                all.add(compiled.below[i]).add(~compiled.below[i + 1]);
            }
            starts[t + 1] = starts[t] + compiled.atLeast.length + compiled.below.length;
        }
        bounds = all.build().toArray();
        lists = new int[places + 2 * net.immediates];
        Arrays.fill(lists, NONE);
        initiallyAwake =
                IntStream.range(0, net.immediates).filter(this::staysAwake).toArray();
        initialLists = lists.clone();
    }

    /** Starts a replication. The interpreter has set the marking and the flags as they were after construction. */
    void restart() {
        System.arraycopy(initialLists, 0, lists, 0, lists.length);
        ready.clear();
        for (int t : initiallyAwake) {
            refresh(t);
        }
    }

    /** Starts from any marking. */
    void resume() {
        Arrays.fill(lists, 0, places, NONE);
        ready.clear();
        for (int t = 0; t < starts.length - 1; t++) {
            parked[t] = 0;
            refresh(t);
        }
    }

    /** Wakes the transitions whose bound at a changed place is met, adds them to the listed ones, and counts all. */
    int wake(int place, int[] touched, int listed) {
        int count = listed;
        int link = place;
        for (int t = lists[link]; t != NONE; t = lists[link]) {
            int own = places + 2 * t;
            if (CompiledTransition.holds(marking[place], lists[own + 1])) {
                lists[link] = lists[own];
                parked[t] = 0;
                touched[count++] = t;
            } else {
                link = own;
            }
        }
        return count;
    }

    /** Looks at a transition once the whole marking has changed. */
    void refresh(int t) {
        if (parked[t] == 0) {
            ready.set(t, staysAwake(t) && (!guarded[t] || transitions[t].guardHolds()));
        }
    }

    /** The enabled transition with the lowest number. */
    int first() {
        while (ready.size() > 0) {
            int t = ready.first();
            if (staysAwake(t)) {
                return t;
            }
            ready.set(t, false);
        }
        return NONE;
    }

    /** Lists the enabled ones from the {@link #first} up to but not {@code end}, and returns how many. */
    int rivals(int first, int end, int[] found) {
        int candidates = ready.list(first, end, found);
        int count = 1;
        for (int i = 1; i < candidates; i++) {
            if (staysAwake(found[i])) {
                found[count++] = found[i];
            } else {
                ready.set(found[i], false);
            }
        }
        return count;
    }

    /** Parks an awake transition if it fails a bound. */
    private boolean staysAwake(int t) {
        for (int i = starts[t]; i < starts[t + 1]; i += 2) {
            int place = bounds[i];
            if (!CompiledTransition.holds(marking[place], bounds[i + 1])) {
                lists[places + 2 * t] = lists[place];
                lists[places + 2 * t + 1] = bounds[i + 1];
                lists[place] = t;
                parked[t] = 1;
                return false;
            }
        }
        return true;
    }
}
