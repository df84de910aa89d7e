package dev.patina.calibration.internal.likelihood;

import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The chance of each state at a later time, given some ratings, under one model. Thread safe. */
public final class Forecaster {
    private static final int MOST_REMEMBERED = 50_000;

    private final int states;
    private final boolean markov;
    private final SequenceProbability chances;
    private final Map<Question, double[]> answers = new HashMap<>();

    private record Question(RatingSequence known, double years, double speed) {}

    /** A move whose delay is known. */
    public record Move(int from, int to, Distribution delay) implements ParameterBlock {
        @Override
        public int size() {
            return 0;
        }

        @Override
        public Distribution at(double[] coordinates) {
            return delay;
        }
    }

    /** The moves are a chain, unless all are exponential. */
    public Forecaster(List<Move> moves, int states) {
        this.states = states;
        this.markov = moves.stream().allMatch(move -> move.delay.family().equals("exponential"));
        Stencil stencil = new Stencil(ParameterBlock.offsets(moves), new double[0]);
        this.chances =
                markov ? new MarkovProbability(moves, states, stencil) : new SemiMarkovProbability(moves, stencil);
    }

    /** {@code years} count from the first known rating. */
    public synchronized double[] forecast(RatingSequence known, double years, double speed) {
        if (markov && known.years() > 0) {
            return forecast(RatingSequence.entering(known.to()), years - known.years(), speed);
        }
        if (answers.size() > MOST_REMEMBERED) {
            answers.clear();
        }
        return answers.computeIfAbsent(new Question(known, years, speed), q -> compute(known, years, speed))
                .clone();
    }

    private double[] compute(RatingSequence known, double years, double speed) {
        double[] shares = new double[states];
        for (int state = markov ? 0 : known.to(); state < states && years > known.years() + 1e-9; state++) {
            RatingSequence sequence = known.then(state, years);
            int cells = PanelLogLikelihood.FEWEST_CELLS;
            double log = chances.log(sequence, speed, cells, Shift.ZERO);
            double before = chances.isExact(sequence) ? log : Double.POSITIVE_INFINITY;
            double sum = Arrays.stream(shares).sum();
            // A share that is tiny beside those of the better states needs fewer digits.
            while (cells < PanelLogLikelihood.MOST_CELLS
                    && Math.abs(log - before)
                            > (Math.exp(log) < 1e-3 * sum ? 100 : 10) * PanelLogLikelihood.TOLERANCE) {
                before = log;
                cells *= 2;
                log = chances.log(sequence, speed, cells, Shift.ZERO);
            }
            shares[state] = SequenceProbability.isImpossible(log) ? 0 : Math.exp(log);
        }
        double sum = Arrays.stream(shares).sum();
        if (sum == 0) {
            // No time has passed, or the model rules out what is known and so has nothing to add to it.
            shares[known.to()] = 1;
            return shares;
        }
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }
}
