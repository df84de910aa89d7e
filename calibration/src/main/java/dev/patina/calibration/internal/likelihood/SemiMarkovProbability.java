package dev.patina.calibration.internal.likelihood;

import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A progressive semi-Markov model, seen through interval-censored histories. Block k is the sojourn of state k.
 *
 * <p>Each state of a history is entered within a known window between two inspections. A window is cut into cells, finer
 * towards its ends, where densities may be infinite. A vector holds the chance of all ratings so far and of entry in
 * each cell. One state's <em>link</em> carries it to the next window. The link is exact for an entry time that is
 * uniform within its cell, being a second difference of {@link SojournIntegrals}, so its error falls with the square of
 * the cells' width. The same links are run with neighbouring cells merged, and Richardson's extrapolation from the two
 * results removes that error's leading term.
 */
public final class SemiMarkovProbability implements SequenceProbability {
    private static final int MOST_REMEMBERED = 1 << 20;

    private final List<? extends ParameterBlock> moves;
    private final Stencil stencil;
    private final @Nullable SojournIntegrals[][] sojourns;
    private final Map<Link, double[]> links = new HashMap<>();
    private final Map<Integer, double[]> grids = new HashMap<>();
    private long remembered;

    /**
     * A state is entered in a window that starts at 0, and left in one that starts at {@code gap}. A first window of no
     * width is a known entry, or an unknown age if {@code aged}. A second one of no width means that the state is not
     * left by then.
     */
    private record Link(int state, int variant, boolean aged, double entry, double gap, double exit, int cells) {}

    public SemiMarkovProbability(List<? extends ParameterBlock> moves, Stencil stencil) {
        this.moves = moves;
        this.stencil = stencil;
        this.sojourns = new SojournIntegrals[moves.size()][];
        Arrays.setAll(sojourns, state -> new SojournIntegrals[stencil.variants(state)]);
    }

    @Override
    public boolean involves(RatingSequence sequence, int block) {
        return sequence.from() <= block && block <= sequence.to();
    }

    @Override
    public boolean isExact(RatingSequence sequence) {
        return sequence.from() == sequence.to() || sequence.from() == moves.size() - 1;
    }

    @Override
    public double log(RatingSequence sequence, double speed, int cells, Shift shift) {
        double pace = speed * stencil.acceleration(shift);
        double[] fine = {1};
        double[] coarse = {1};
        double start = 0;
        double width = 0;
        int last = 0; // The last rating that is no worse than the state.
        for (int state = sequence.from(); state <= sequence.to() && state < moves.size(); state++) {
            while (last + 1 < sequence.size() && sequence.state(last + 1) <= state) {
                last++;
            }
            boolean stays = state == sequence.to();
            SojournIntegrals sojourn = sojourn(state, shift);
            if (sojourn == null) {
                if (stays) {
                    break;
                }
                return IMPOSSIBLE;
            }
            double next = sequence.time(last);
            double nextWidth = stays ? 0 : sequence.time(last + 1) - next;
            Link link = new Link(
                    state,
                    stencil.variant(state, shift),
                    state == sequence.from() && sequence.entry() != 0,
                    width * pace,
                    (next - start) * pace,
                    nextWidth * pace,
                    cells);
            double[] matrix = matrix(link, sojourn);
            fine = carry(fine, matrix);
            coarse = merged(carry(coarse, matrix));
            start = next;
            width = nextWidth;
        }
        double log = SequenceProbability.floored(Math.log(sum(fine)));
        double correction = (log - SequenceProbability.floored(Math.log(sum(coarse)))) / 3;
        // A large correction means that the cells are too wide to extrapolate from, so it is damped.
        return log + correction / Math.sqrt(1 + 25 * correction * correction);
    }

    private @Nullable SojournIntegrals sojourn(int state, Shift shift) {
        int variant = stencil.variant(state, shift);
        if (sojourns[state][variant] == null) {
            Distribution law = moves.get(state).at(stencil.coordinates(state, shift));
            sojourns[state][variant] = law == null ? null : new SojournIntegrals(law);
        }
        return sojourns[state][variant];
    }

    private double[] matrix(Link link, SojournIntegrals sojourn) {
        double[] matrix = links.get(link);
        if (matrix == null) {
            if (remembered > MOST_REMEMBERED) {
                links.clear();
                remembered = 0;
            }
            matrix = link.entry == 0
                    ? first(link, sojourn)
                    : link.exit == 0 ? last(link, sojourn) : middle(link, sojourn);
            links.put(link, matrix);
            remembered += matrix.length + 16;
        }
        return matrix;
    }

    /** At an unknown age (left censoring), the remaining time is the forward recurrence time, with the density S(t) / mean. */
    private double[] first(Link link, SojournIntegrals s) {
        if (link.exit == 0) {
            return new double[] {link.aged ? s.excess(link.gap) / s.mean : s.law.survival(link.gap)};
        }
        double[] grid = grid(link.cells);
        double[] chances = new double[link.cells];
        boolean late = s.law.cdf(link.gap) > 0.5;
        double from = 0;
        double atFrom = 0;
        for (int j = 0; j <= link.cells; j++) {
            double to = link.gap + link.exit * grid[j];
            double atTo = link.aged ? s.lesser(to) : late ? -s.law.survival(to) : s.law.cdf(to);
            if (j > 0) {
                chances[j - 1] =
                        link.aged ? s.survivalBetween(from, to, atFrom, atTo) / s.mean : Math.max(0, atTo - atFrom);
            }
            from = to;
            atFrom = atTo;
        }
        return chances;
    }

    private double[] last(Link link, SojournIntegrals s) {
        double[] grid = grid(link.cells);
        double[] chances = new double[link.cells];
        double to = link.gap;
        double atTo = s.lesser(to);
        for (int i = 0; i < link.cells; i++) {
            double from = Math.max(0, link.gap - link.entry * grid[i + 1]);
            double atFrom = s.lesser(from);
            chances[i] = s.survivalBetween(from, to, atFrom, atTo) / (link.entry * (grid[i + 1] - grid[i]));
            to = from;
            atTo = atFrom;
        }
        return chances;
    }

    private double[] middle(Link link, SojournIntegrals s) {
        int cells = link.cells;
        double[] grid = grid(cells);
        double[] chances = new double[cells * cells];
        double[] early = new double[cells + 1];
        double[] late = new double[cells + 1];
        for (int i = 0; i <= cells; i++) {
            double entry = link.entry * grid[i];
            for (int j = 0; j <= cells; j++) {
                late[j] = s.lesser(link.gap + link.exit * grid[j] - entry);
            }
            for (int j = 0; j < cells && i > 0; j++) {
                double before = link.entry * grid[i - 1];
                // The shortfall is the lesser integral plus max(t - mean, 0), whose second difference is an overlap.
                double overlap = Math.min(entry, link.gap + link.exit * grid[j + 1] - s.mean)
                        - Math.max(before, link.gap + link.exit * grid[j] - s.mean);
                double mass = (early[j + 1] - early[j]) - (late[j + 1] - late[j]) + Math.max(0, overlap);
                chances[(i - 1) * cells + j] = Math.max(0, mass) / (entry - before);
            }
            double[] spare = early;
            early = late;
            late = spare;
        }
        return chances;
    }

    /** The edges of the cells of the window from 0 to 1. Halving the cells keeps every edge. */
    private double[] grid(int cells) {
        return grids.computeIfAbsent(cells, n -> {
            double[] edges = new double[n + 1];
            for (int i = 0; i <= n; i++) {
                double u = (double) i / n;
                edges[i] = u * u * (3 - 2 * u);
            }
            return edges;
        });
    }

    /** Spreads the chance of each two neighbouring cells evenly over both. */
    private double[] merged(double[] chances) {
        if (chances.length > 1) {
            double[] grid = grid(chances.length);
            for (int i = 0; i < chances.length; i += 2) {
                double density = (chances[i] + chances[i + 1]) / (grid[i + 2] - grid[i]);
                chances[i] = density * (grid[i + 1] - grid[i]);
                chances[i + 1] = density * (grid[i + 2] - grid[i + 1]);
            }
        }
        return chances;
    }

    private static double[] carry(double[] chances, double[] matrix) {
        double[] next = new double[matrix.length / chances.length];
        for (int i = 0; i < chances.length; i++) {
            for (int j = 0; j < next.length; j++) {
                next[j] += chances[i] * matrix[i * next.length + j];
            }
        }
        return next;
    }

    private static double sum(double[] chances) {
        double sum = 0;
        for (double chance : chances) {
            sum += chance;
        }
        return sum;
    }
}
