package dev.patina.calibration.internal.likelihood;

import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.distribution.Distribution;
import dev.patina.internal.markov.MatrixExponential;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A continuous-time Markov chain with any set of transitions. It takes pairs of ratings. */
public final class MarkovProbability implements SequenceProbability {
    private final List<? extends ParameterBlock> moves;
    private final Stencil stencil;
    private final boolean[][] reaches;
    private final Map<Shift, MatrixExponential> byShift = new HashMap<>();

    public MarkovProbability(List<? extends ParameterBlock> moves, int states, Stencil stencil) {
        this.moves = moves;
        this.stencil = stencil;
        this.reaches = reachability(moves, states);
    }

    /** Whether each state leads to each other in no, one or several moves. */
    public static boolean[][] reachability(List<? extends ParameterBlock> moves, int states) {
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
    public boolean involves(RatingSequence sequence, int block) {
        int state = moves.get(block).from();
        return reaches[sequence.from()][state] && reaches[state][sequence.to()];
    }

    @Override
    public double log(RatingSequence pair, double speed, int cells, Shift shift) {
        double years = pair.years() * speed * stencil.acceleration(shift);
        return SequenceProbability.floored(
                byShift.computeIfAbsent(shift, this::generator).log(pair.from(), pair.to(), years));
    }

    private MatrixExponential generator(Shift shift) {
        double[][] rates = new double[reaches.length][reaches.length];
        for (int b = 0; b < moves.size(); b++) {
            ParameterBlock move = moves.get(b);
            Distribution delay = move.at(stencil.coordinates(b, shift));
            rates[move.from()][move.to()] = delay == null ? 0 : 1 / delay.mean();
        }
        return new MatrixExponential(rates, reaches);
    }
}
