package dev.patina.optimization.internal.programme;

import dev.patina.internal.markov.MatrixExponential;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Deterioration.Move;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A model as a continuous-time Markov chain. A move that is not exponential gets its occurrence-exposure rate over the next
 * {@value #WINDOW} years of the parts that are in its state, or enter it. Thread-safe.
 */
public final class EquivalentChain {
    private static final int WINDOW = 30;
    private static final int STEPS = 120;

    /** Whether it is the model itself. */
    public final boolean exact;

    private final int states;
    private final MatrixExponential exponential;
    private final Map<Double, double[][]> matrices = new HashMap<>();

    /** For parts that have just entered their states. */
    public EquivalentChain(Deterioration model) {
        this(model, state -> Map.of(0, 1.0));
    }

    /** @param ages for a state, the weights of the whole years that parts have spent in it */
    public EquivalentChain(Deterioration model, IntFunction<Map<Integer, Double>> ages) {
        states = model.scale().size();
        exact = model.moves().stream().allMatch(EquivalentChain::isExponential);
        double[][] rates = new double[states][];
        boolean[][] mayReach = new boolean[states][states];
        for (int state = 0; state < states; state++) {
            int from = state;
            rates[state] =
                    rates(model.moves().stream().filter(m -> m.from() == from).toList(), ages.apply(from));
            Arrays.fill(mayReach[state], true);
        }
        exponential = new MatrixExponential(rates, mayReach);
    }

    private static boolean isExponential(Move move) {
        return move.delay().family().equals("exponential");
    }

    private double[] rates(List<Move> exits, Map<Integer, Double> ages) {
        double[] rates = new double[states];
        if (exits.stream().allMatch(EquivalentChain::isExponential)) {
            exits.forEach(move -> rates[move.to()] = 1 / move.delay().mean());
            return rates;
        }
        double exposure = 0;
        for (Map.Entry<Integer, Double> age : ages.entrySet()) {
            exposure += addExits(exits, age.getKey(), age.getValue(), rates);
        }
        for (int to = 0; to < states; to++) {
            rates[to] /= exposure;
        }
        return rates;
    }

    /** Adds the expected exits of a weight of parts of one age, and returns their expected time in the state. */
    private double addExits(List<Move> exits, int age, double weight, double[] counts) {
        double step = (double) WINDOW / STEPS;
        double staying = weight;
        double exposure = 0;
        for (int i = 0; i < STEPS && staying > 0; i++) {
            double[] hazards = new double[states];
            double stays = 1;
            for (Move move : exits) {
                double before = i + age == 0 ? 1 : move.delay().survival(age + i * step);
                hazards[move.to()] = before > 0 ? 1 - move.delay().survival(age + (i + 1) * step) / before : 1;
                stays *= 1 - hazards[move.to()];
            }
            double sum = Arrays.stream(hazards).sum();
            for (int to = 0; sum > 0 && to < states; to++) {
                counts[to] += staying * (1 - stays) * hazards[to] / sum;
            }
            exposure += step * staying * (1 + stays) / 2;
            staying *= stays;
        }
        return exposure;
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
