package dev.patina.benchmarks;

import dev.patina.benchmarks.Plan.Step;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * The Kanban net by uniformisation, with no clocks and no branches. A Poisson number of attempts, at the sum of the
 * sixteen rates, falls before the horizon. Each attempt picks a transition by its rate, and fires it if it is enabled.
 *
 * <p>The marking is one long with four bits a place, or for more than seven cards two longs with eight. A place's top
 * bit is a guard that is always set. To subtract a transition's inputs clears a guard exactly if that place is empty.
 */
final class KanbanLoop implements Loop {
    private static final long NIBBLE_GUARDS = 0x8888_8888_8888_8888L;
    private static final long BYTE_GUARDS = 0x8080_8080_8080_8080L;

    private final Slots slots;
    private final SplittableRandom random;
    private final DiscreteSampler attempts;

    KanbanLoop(Slots slots, long seed) {
        this.slots = slots;
        random = new SplittableRandom(seed);
        attempts = PoissonSampler.of(random::nextLong, Kanban.HORIZON * slots.used / 100);
    }

    @Override
    public void replicate(LoopCounts tally) {
        long counts = slots.bits == 4 ? inOneWord() : inTwoWords();
        tally.counted += counts >>> 32;
        tally.firings += (int) counts;
    }

    private long inOneWord() {
        long[] inputs = slots.inputs[0];
        long[] change = slots.change[0];
        long[] worth = slots.counts;
        long used = slots.used;
        long marking = NIBBLE_GUARDS + slots.start[0];
        long counts = 0;
        long seed = random.nextLong();
        for (int left = attempts.sample(); left > 0; left--) {
            seed = next(seed);
            int slot = (int) ((seed >>> 32) * used >>> 32);
            // All ones if no input is empty, else 0. The sign bit is the guard of o4, which is only ever a lone input.
            long enabled = ((~(marking - at(inputs, slot)) & NIBBLE_GUARDS) - 1) >> 63;
            marking += at(change, slot) & enabled;
            counts += at(worth, slot) & enabled;
        }
        return counts;
    }

    private long inTwoWords() {
        long[] lowInputs = slots.inputs[0];
        long[] highInputs = slots.inputs[1];
        long[] lowChange = slots.change[0];
        long[] highChange = slots.change[1];
        long[] worth = slots.counts;
        long used = slots.used;
        long low = BYTE_GUARDS + slots.start[0];
        long high = BYTE_GUARDS + slots.start[1];
        long counts = 0;
        long seed = random.nextLong();
        for (int left = attempts.sample(); left > 0; left--) {
            seed = next(seed);
            int slot = (int) ((seed >>> 32) * used >>> 32);
            long empty = ~((low - at(lowInputs, slot)) & (high - at(highInputs, slot))) & BYTE_GUARDS;
            // The sign bit now also guards o2, which is not a lone input, so it is shifted out of the way.
            long enabled = ((empty >>> 1) - 1) >> 63;
            low += at(lowChange, slot) & enabled;
            high += at(highChange, slot) & enabled;
            counts += at(worth, slot) & enabled;
        }
        return counts;
    }

    /** A 64-bit congruential generator with Knuth's constants. Only its high bits are used. */
    private static long next(long seed) {
        return seed * 6364136223846793005L + 1442695040888963407L;
    }

    /** The mask changes no slot, but lets the compiler drop the bounds check. */
    private static long at(long[] table, int slot) {
        return table[slot & (table.length - 1)];
    }

    /** One slot for each 0.01 of rate, which holds the arcs of its transition, word by word. */
    static final class Slots {
        private static final int MOST = 1024;

        private final int bits;
        private final int used;
        private final long[] start = new long[2];
        private final long[][] inputs = new long[2][MOST];
        private final long[][] change = new long[2][MOST];
        /** 1 for any firing, plus 2^32 for one that is counted. */
        private final long[] counts = new long[MOST];

        Slots(Plan plan, int[] hundredths, int bits) {
            this.bits = bits;
            List<String> places = List.copyOf(plan.tokens().keySet());
            int from = 0;
            for (int t = 0; t < hundredths.length; t++) {
                Step step = plan.steps().get(t);
                int to = from + hundredths[t];
                for (int word = 0; word < 2; word++) {
                    long taken = packed(places, step.inputs(), word);
                    Arrays.fill(inputs[word], from, to, taken);
                    Arrays.fill(change[word], from, to, packed(places, step.outputs(), word) - taken);
                }
                Arrays.fill(counts, from, to, step.counted() ? 1 + (1L << 32) : 1);
                from = to;
            }
            used = from;
            plan.tokens().forEach((place, tokens) -> {
                start[0] += tokens * packed(places, List.of(place), 0);
                start[1] += tokens * packed(places, List.of(place), 1);
            });
        }

        private long packed(List<String> places, List<String> chosen, int word) {
            return chosen.stream()
                    .mapToInt(place -> bits * places.indexOf(place))
                    .filter(bit -> bit / 64 == word)
                    .mapToLong(bit -> 1L << bit % 64)
                    .sum();
        }
    }
}
