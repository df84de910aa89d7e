package dev.patina.calibration.internal;

import dev.patina.calibration.internal.Stencil.Shift;
import dev.patina.distribution.Distribution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The chances of pairs of ratings when every delay is exponential, for any set of moves. */
public final class MarkovChances implements Chances {
    private final Stencil stencil;
    private final boolean[][] reaches;
    private final Map<Shift, MatrixExponential> byShift = new HashMap<>();

    MarkovChances(Stencil stencil, int states) {
        this.stencil = stencil;
        this.reaches = reachability(stencil.blocks, states);
    }

    /** Whether each state leads to each other in no, one or several moves. */
    public static boolean[][] reachability(List<? extends Block> moves, int states) {
        boolean[][] reaches = new boolean[states][states];
        moves.forEach(move -> reaches[move.from()][move.to()] = true);
        for (int via = 0; via < states; via++) {
            reaches[via][via] = true;
            for (boolean[] from : reaches) {
                for (int to = 0; to < states && from[via]; to++) {
                    from[to] |= reaches[via][to];
                }
            }
        }
        return reaches;
    }

    @Override
    public boolean involves(Track track, int block) {
        int state = stencil.blocks.get(block).from();
        return reaches[track.from()][state] && reaches[state][track.to()];
    }

    @Override
    public boolean isExact(Track track) {
        return true;
    }

    @Override
    public double log(Track track, double speed, int cells, Shift shift) {
        double years = track.years() * speed;
        if (shift.of(stencil.time()) != 0) {
            years *= Math.exp(-Stencil.STEP * shift.sign());
        }
        return byShift.computeIfAbsent(shift, this::generator).log(track.from(), track.to(), years);
    }

    private MatrixExponential generator(Shift shift) {
        double[][] rates = new double[reaches.length][reaches.length];
        for (int b = 0; b < stencil.blocks.size(); b++) {
            Block move = stencil.blocks.get(b);
            Distribution delay = stencil.delay(b, shift);
            rates[move.from()][move.to()] = delay == null ? 0 : 1 / delay.mean();
        }
        return new MatrixExponential(rates, reaches);
    }
}
