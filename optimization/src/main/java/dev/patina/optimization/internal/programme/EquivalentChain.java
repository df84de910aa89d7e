package dev.patina.optimization.internal.programme;

import dev.patina.internal.markov.MatrixExponential;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Deterioration.Move;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A model as a continuous-time Markov chain. A move that is not exponential gets its occurrence-exposure rate over the
 * first {@value #WINDOW} years in its state. Thread-safe.
 */
public final class EquivalentChain {
    private static final int WINDOW = 30;
    private static final int STEPS = 600;

    /** Whether it is the model itself. */
    public final boolean exact;

    private final int states;
    private final MatrixExponential exponential;
    private final Map<Double, double[][]> matrices = new HashMap<>();

    public EquivalentChain(Deterioration model) {
        states = model.scale().size();
        exact = model.moves().stream().allMatch(EquivalentChain::isExponential);
        double[][] rates = new double[states][];
        boolean[][] mayReach = new boolean[states][states];
        for (int state = 0; state < states; state++) {
            int from = state;
            rates[state] =
                    rates(model.moves().stream().filter(m -> m.from() == from).toList());
            Arrays.fill(mayReach[state], true);
        }
        exponential = new MatrixExponential(rates, mayReach);
    }

    private static boolean isExponential(Move move) {
        return move.delay().family().equals("exponential");
    }

    private double[] rates(List<Move> exits) {
        double[] rates = new double[states];
        if (exits.stream().allMatch(EquivalentChain::isExponential)) {
            exits.forEach(move -> rates[move.to()] = 1 / move.delay().mean());
            return rates;
        }
        double step = (double) WINDOW / STEPS;
        double staying = 1;
        double exposure = 0;
        for (int i = 0; i < STEPS && staying > 0; i++) {
            double[] hazards = new double[states];
            double stays = 1;
            for (Move move : exits) {
                double before = i == 0 ? 1 : move.delay().survival(i * step);
                hazards[move.to()] = 1 - move.delay().survival((i + 1) * step) / before;
                stays *= 1 - hazards[move.to()];
            }
            double sum = Arrays.stream(hazards).sum();
            for (int to = 0; sum > 0 && to < states; to++) {
                rates[to] += staying * (1 - stays) * hazards[to] / sum;
            }
            exposure += step * staying * (1 + stays) / 2;
            staying *= stays;
        }
        for (int to = 0; to < states; to++) {
            rates[to] /= exposure;
        }
        return rates;
    }

    /** The transition matrix over so many years, to be read only. */
    public synchronized double[][] over(double years) {
        return matrices.computeIfAbsent(years, time -> {
            double[][] matrix = new double[states][states];
            for (int from = 0; from < states; from++) {
                for (int to = 0; to < states; to++) {
                    matrix[from][to] = Math.exp(exponential.log(from, to, time));
                }
            }
            return matrix;
        });
    }

    /** The chances of the states so many years after these. */
    public double[] after(double[] chances, double years) {
        double[][] matrix = over(years);
        double[] later = new double[states];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                later[to] += chances[from] * matrix[from][to];
            }
        }
        return later;
    }
}
