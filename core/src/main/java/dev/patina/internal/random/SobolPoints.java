package dev.patina.internal.random;

import dev.patina.internal.Seeds;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Digitally shifted Sobol points that stand in for the first draws of a replication.
 *
 * <p>Coordinates go round the transitions: all first draws, then all second ones, and so on, since early draws matter
 * most. Each block of replications has a random shift of its own. So each point alone is uniform, and the blocks are
 * independent, while the points of one block fill the cube evenly.
 */
public final class SobolPoints {
    /** The most points in a block. */
    public static final int MOST_POINTS = 1 << 13;

    private static final int BITS = Integer.numberOfTrailingZeros(MOST_POINTS);
    private static final int MOST_DIMENSIONS = 96;
    private static final int MOST_DRAWS = 16;
    private static final long[][] DIRECTIONS = directions();

    /** The coordinates of the current replication, as 64-bit fractions. */
    final long[] point;
    /** For each transition, the coordinate of its first draw, or the number of coordinates if it has none. */
    final int[] firsts;
    /** From one draw's coordinate to that of the same transition's next. */
    final int stride;

    /** @param drawing the names of the transitions that get coordinates; nets that share it share the numbers */
    SobolPoints(List<String> names, List<String> drawing) {
        stride = Math.min(drawing.size(), MOST_DIMENSIONS);
        point = new long[Math.min(MOST_DIMENSIONS, stride * MOST_DRAWS)];
        List<String> served = drawing.subList(0, stride);
        firsts = names.stream()
                .mapToInt(served::indexOf)
                .map(first -> first < 0 ? point.length : first)
                .toArray();
    }

    /** The transitions of a net that have a random delay, outcome or output, as they were declared. */
    public static List<String> drawing(NetModel net) {
        return net.transitions().stream()
                .filter(t -> !t.outcomes().isEmpty() || !t.randomOutputs().isEmpty() || random(t.timing()))
                .map(TransitionModel::name)
                .toList();
    }

    private static boolean random(Timing timing) {
        return timing instanceof Timing.Conditional
                || (timing instanceof Timing.Delay fixed
                        && !fixed.delay().family().equals("deterministic"));
    }

    /** In the order of the Gray code, point i differs from point i - 1 by the direction of i's lowest set bit. */
    private static long[][] directions() {
        var sobol = new SobolSequenceGenerator(MOST_DIMENSIONS);
        long[][] directions = new long[BITS][MOST_DIMENSIONS];
        for (int bit = 0; bit < BITS; bit++) {
            double[] before = sobol.skipTo((1 << bit) - 1);
            double[] after = sobol.nextVector();
            Arrays.setAll(directions[bit], d -> ((long) (before[d] * 0x1p52) ^ (long) (after[d] * 0x1p52)) << 12);
        }
        return directions;
    }

    /** Moves to a replication. Those of a block must come in order, from {@code index} 0. */
    public void moveTo(long seed, long replication, int index) {
        if (index == 0) {
            long key = Seeds.derive(Seeds.derive(seed, replication), "shift");
            for (int d = 0; d < point.length; d++) {
                point[d] = Seeds.derive(key, d);
            }
        } else {
            long[] direction = DIRECTIONS[Integer.numberOfTrailingZeros(index)];
            for (int d = 0; d < point.length; d++) {
                point[d] ^= direction[d];
            }
        }
    }
}
