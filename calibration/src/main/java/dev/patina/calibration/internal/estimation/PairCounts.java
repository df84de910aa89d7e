package dev.patina.calibration.internal.estimation;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.likelihood.MarkovProbability;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.panel.LikelihoodTerm;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.List;
import java.util.stream.IntStream;

/** The pairs counted by their first and second state: what they show of each state and move, whatever the parameters. */
final class PairCounts {
    private final boolean[][] reaches;
    private final boolean[][] direct;
    private final double[][] counts;
    private final double[][] weights;
    private final double[][] years;

    /** Refuses pairs that the moves cannot explain. */
    PairCounts(ConditionScale scale, List<Parameterization> moves, List<LikelihoodTerm> pairs) {
        int size = scale.size();
        reaches = MarkovProbability.reachability(moves, size);
        direct = new boolean[size][size];
        counts = new double[size][size];
        weights = new double[size][size];
        years = new double[size][size];
        moves.forEach(move -> direct[move.from()][move.to()] = true);
        for (LikelihoodTerm pair : pairs) {
            RatingSequence sequence = pair.sequence;
            if (!reaches[sequence.from()][sequence.to()]) {
                double all = pairs.stream()
                        .filter(p -> !reaches[p.sequence.from()][p.sequence.to()])
                        .mapToDouble(term -> term.count)
                        .sum();
                throw new PatinaException("The model's moves do not lead from '" + scale.state(sequence.from())
                        + "' to '" + scale.state(sequence.to()) + "', but " + pair.example.get()
                        + " goes that way. Impossible pairs in all: " + Text.exact(all)
                        + ". Add a move, correct the rating, or give the asset the weight 0.");
            }
            counts[sequence.from()][sequence.to()] += pair.count;
            weights[sequence.from()][sequence.to()] += pair.weight;
            years[sequence.from()][sequence.to()] += pair.weight * sequence.years();
        }
    }

    /** Whether any rating is in the state. */
    boolean seen(int state) {
        return IntStream.range(0, counts.length).anyMatch(k -> counts[state][k] + counts[k][state] > 0);
    }

    /** The length of the pairs that begin and end in the state. */
    double yearsStayed(int state) {
        return years[state][state];
    }

    /** The number of changes of rating that may have used the move. */
    double uses(Parameterization move) {
        double uses = 0;
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < counts.length; j++) {
                uses += i != j && reaches[i][move.from()] && reaches[move.to()][j] ? counts[i][j] : 0;
            }
        }
        return uses;
    }

    /** The time in the move's state over its uses, if each interval is shared equally among the states on its way. */
    double roughMean(Parameterization move) {
        double time = 0;
        double events = 0;
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < counts.length; j++) {
                if (i == j) {
                    time += i == move.from() ? years[i][j] : 0;
                } else if (reaches[i][move.from()] && reaches[move.from()][j]) {
                    time += years[i][j] / (Math.abs(j - i) + 1);
                    boolean likely = !direct[i][j] || (i == move.from() && j == move.to());
                    events += reaches[move.to()][j] ? weights[i][j] * (likely ? 1 : 0.01) : 0;
                }
            }
        }
        return time > 0 && events > 0 ? time / events : 1;
    }
}
