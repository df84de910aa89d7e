package dev.patina.internal.engine.cached;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A node of the cached reachability graph: a marking in which chance decides, and the edges that have been taken. */
final class CachedMarking {
    final int[] marking;
    /** The enabled timed transitions; or, where no time passes, the immediate ones that compete. In rising order. */
    final int[] choices;

    final boolean timed;
    final boolean mayTie;
    /** By position in {@link #choices}. */
    final @Nullable FiringSequence[] sequences;
    /** By position in {@link #choices}; 0 until a weight is first needed. */
    final double[] weights;
    /** The first two choices; where there are fewer, the number that stands for "never". */
    final int first;

    final int second;

    /** Set once it is known to have two choices that cannot tie, of which exactly one is idle. */
    @Nullable
    Idling idling;

    CachedMarking(int[] marking, int[] choices, boolean timed, boolean mayTie, int never) {
        this.marking = marking;
        this.choices = choices;
        this.timed = timed;
        this.mayTie = mayTie;
        sequences = new FiringSequence[Math.max(2, choices.length)];
        weights = new double[choices.length];
        first = choices.length > 0 ? choices[0] : never;
        second = choices.length > 1 ? choices[1] : never;
    }

    /** Where a transition stands among the choices. */
    int position(int transition) {
        return Arrays.binarySearch(choices, transition);
    }

    /** Sets {@link #idling} if it can. {@code kinds} numbers the kinds of idle sequences. */
    void classify(Map<List<Integer>, Integer> kinds) {
        FiringSequence one = sequences[0];
        FiringSequence other = sequences[1];
        if (!timed || mayTie || choices.length != 2 || one == null || other == null || one.idle == other.idle) {
            return;
        }
        FiringSequence idle = one.idle ? one : other;
        FiringSequence lead = one.idle ? other : one;
        List<Integer> kind = IntStream.concat(IntStream.of(idle.onlyDraw), Arrays.stream(idle.counted))
                .boxed()
                .toList();
        boolean apart = lead.branches.length == 0 && Arrays.stream(lead.draws).noneMatch(t -> t == idle.onlyDraw);
        idling = new Idling(
                idle, kinds.computeIfAbsent(kind, key -> kinds.size()), lead, one.idle ? second : first, apart);
    }

    /**
     * The two edges of a marking in which one transition recurs idly, such as an inspection that finds nothing, until
     * the other, the leader, fires.
     *
     * @param kind equal for idle sequences of one transition that count the same firings
     * @param apart whether the leading sequence leaves the idle transition's clock alone
     */
    record Idling(FiringSequence idle, int kind, FiringSequence lead, int leader, boolean apart) {}
}
