package dev.patina.calibration.internal;

import dev.patina.calibration.internal.Stencil.Shift;
import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The chance of each state at a later time, given a track, under one model. Thread safe. */
public final class Forecaster {
    private static final int MOST_REMEMBERED = 50_000;

    private final int states;
    private final boolean markov;
    private final Chances chances;
    private final Map<Question, double[]> answers = new HashMap<>();

    private record Question(Track known, double years, double speed) {}

    /** A move whose delay is known. */
    public record Move(int from, int to, Distribution delay) implements Block {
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
        Stencil stencil = new Stencil(moves, new double[0]);
        this.chances = markov ? new MarkovChances(stencil, states) : new ChainChances(stencil);
    }

    /** {@code years} count from the track's first rating. */
    public synchronized double[] forecast(Track known, double years, double speed) {
        if (markov && known.years() > 0) {
            return forecast(Track.start(known.to(), true), years - known.years(), speed);
        }
        if (answers.size() > MOST_REMEMBERED) {
            answers.clear();
        }
        return answers.computeIfAbsent(new Question(known, years, speed), q -> compute(known, years, speed))
                .clone();
    }

    private double[] compute(Track known, double years, double speed) {
        double[] shares = new double[states];
        for (int state = markov ? 0 : known.to(); state < states && years > known.years() + 1e-9; state++) {
            Track track = known.then(state, years);
            int cells = Surface.FEWEST_CELLS;
            double log = chances.log(track, speed, cells, Shift.ZERO);
            double before = chances.isExact(track) ? log : Double.POSITIVE_INFINITY;
            double sum = Arrays.stream(shares).sum();
            // A share that is tiny beside those of the better states needs fewer digits.
            while (cells < Surface.MOST_CELLS
                    && Math.abs(log - before) > (Math.exp(log) < 1e-3 * sum ? 100 : 10) * Surface.TOLERANCE) {
                before = log;
                cells *= 2;
                log = chances.log(track, speed, cells, Shift.ZERO);
            }
            shares[state] = Surface.isImpossible(log) ? 0 : Math.exp(log);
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
