package dev.patina.internal.measure;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The distribution of a sample, in bounded memory. Instances are immutable.
 *
 * <p>Values that agree in all but their lowest {@code shift} bits share a bucket, which keeps its count and its least
 * and greatest value. The shift is the smallest that leaves at most {@link #MOST_BUCKETS}, so a sample with that few
 * distinct values is kept exactly, and the result does not depend on the order of merging.
 */
public final class Sketch implements Serializable {
    public static final int MOST_BUCKETS = 4096;

    private static final long serialVersionUID = 1;

    private final int shift;
    private final double[] lows;
    private final double[] highs;
    private final long[] counts;

    /** The arrays are sorted by {@code lows}, and are used up. */
    private Sketch(int leastShift, double[] lows, double[] highs, long[] counts) {
        shift = lows.length <= MOST_BUCKETS ? leastShift : Math.max(leastShift, neededShift(lows));
        int size = join(shift, lows, highs, counts, lows.length);
        this.lows = Arrays.copyOf(lows, size);
        this.highs = Arrays.copyOf(highs, size);
        this.counts = Arrays.copyOf(counts, size);
    }

    /** A sketch of the first values, which it puts in order. */
    public static Sketch of(double[] values, int length) {
        Arrays.sort(values, 0, length);
        int distinct = 0;
        for (int i = 0; i < length; i++) {
            distinct += i == 0 || values[i] != values[i - 1] ? 1 : 0;
        }
        double[] lows = new double[distinct];
        long[] counts = new long[distinct];
        int last = -1;
        for (int i = 0; i < length; i++) {
            last += i == 0 || values[i] != values[i - 1] ? 1 : 0;
            lows[last] = values[i] + 0.0;
            counts[last]++;
        }
        return new Sketch(0, lows, lows.clone(), counts);
    }

    /** A sketch of so many ones among zeros. */
    static Sketch ofTrials(long successes, long count) {
        int from = successes == count ? 1 : 0;
        int to = successes == 0 ? 1 : 2;
        double[] values = Arrays.copyOfRange(new double[] {0, 1}, from, to);
        return new Sketch(
                0, values, values.clone(), Arrays.copyOfRange(new long[] {count - successes, successes}, from, to));
    }

    /** Two neighbours stay apart while the shift is below the length of the bits in which they differ. */
    private static int neededShift(double[] sorted) {
        int[] pairsOfLength = new int[Long.SIZE + 1];
        for (int i = 1; i < sorted.length; i++) {
            pairsOfLength[Long.SIZE - Long.numberOfLeadingZeros(bucket(sorted[i], 0) ^ bucket(sorted[i - 1], 0))]++;
        }
        int shift = 0;
        for (int buckets = sorted.length - pairsOfLength[0]; buckets > MOST_BUCKETS; ) {
            buckets -= pairsOfLength[++shift];
        }
        return shift;
    }

    private static int join(int shift, double[] lows, double[] highs, long[] counts, int length) {
        int size = 0;
        for (int i = 0; i < length; i++) {
            if (size > 0 && bucket(lows[i], shift) == bucket(lows[size - 1], shift)) {
                highs[size - 1] = Math.max(highs[size - 1], highs[i]);
                counts[size - 1] += counts[i];
            } else {
                lows[size] = lows[i];
                highs[size] = highs[i];
                counts[size++] = counts[i];
            }
        }
        return size;
    }

    private static long bucket(double value, int shift) {
        return Double.doubleToRawLongBits(value) >> shift;
    }

    public Sketch merge(Sketch other) {
        int length = size() + other.size();
        double[] allLows = new double[length];
        double[] allHighs = new double[length];
        long[] allCounts = new long[length];
        int mine = 0;
        for (int i = 0; i < length; i++) {
            int theirs = i - mine;
            boolean takeMine = theirs == other.size() || (mine < size() && lows[mine] <= other.lows[theirs]);
            Sketch from = takeMine ? this : other;
            int at = takeMine ? mine++ : theirs;
            allLows[i] = from.lows[at];
            allHighs[i] = from.highs[at];
            allCounts[i] = from.counts[at];
        }
        return new Sketch(Math.max(shift, other.shift), allLows, allHighs, allCounts);
    }

    public boolean exact() {
        return shift == 0;
    }

    public int size() {
        return lows.length;
    }

    public double low(int bucket) {
        return lows[bucket];
    }

    public double high(int bucket) {
        return highs[bucket];
    }

    public long count(int bucket) {
        return counts[bucket];
    }

    /** The least value that at least a share {@code p} of the sample does not exceed. */
    public double quantile(double p) {
        long rank = Math.max(1, (long) Math.ceil(p * Arrays.stream(counts).sum() * (1 - 1e-15)));
        int bucket = 0;
        while (rank > counts[bucket]) {
            rank -= counts[bucket++];
        }
        return rank == counts[bucket]
                ? highs[bucket]
                : lows[bucket] + (highs[bucket] - lows[bucket]) * (rank - 1) / (counts[bucket] - 1);
    }

    /** How many values are below this one, taking those of a bucket as evenly spaced. */
    public long countBelow(double value) {
        long below = 0;
        for (int i = 0; i < size() && lows[i] < value; i++) {
            below += highs[i] < value
                    ? counts[i]
                    : (long) Math.ceil((value - lows[i]) / (highs[i] - lows[i]) * (counts[i] - 1));
        }
        return below;
    }
}
