package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Draws parameters from the asymptotic normal distribution of their estimates. It is taken in the coordinates of the search,
 * where it holds best and no draw is out of range.
 */
public final class ParametricDraws {
    private static final Parameterization.Span SPAN = new Parameterization.Span(1e-9, 1e12);

    private final FitData estimates;
    /** A matrix whose product with its transpose is the covariance of the parameters. */
    private final RealMatrix root;

    /** The parameters of each move, and the effects. */
    public record Draw(List<double[]> moves, double[] effects) {}

    public ParametricDraws(FitData estimates) {
        this.estimates = estimates;
        List<List<Double>> covariance = estimates.covariance();
        int size = covariance.size();
        // Parameters differ in magnitude by many powers of ten, but their correlations do not.
        double[] errors = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(Math.max(0, covariance.get(i).get(i))))
                .toArray();
        RealMatrix correlation = MatrixUtils.createRealIdentityMatrix(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double value =
                        errors[i] * errors[j] == 0 ? 0 : covariance.get(i).get(j) / (errors[i] * errors[j]);
                correlation.setEntry(i, j, value);
                correlation.setEntry(j, i, value);
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(correlation);
        root = MatrixUtils.createRealDiagonalMatrix(errors)
                .multiply(eigen.getV())
                .multiply(MatrixUtils.createRealDiagonalMatrix(Arrays.stream(eigen.getRealEigenvalues())
                        .map(value -> Math.sqrt(Math.max(0, value)))
                        .toArray()));
    }

    /** Draws come in mirrored pairs, so that even a few are centred on the estimate. */
    public Draw draw(long seed, int index) {
        SplittableRandom random = new SplittableRandom(Seeds.derive(seed, index / 2));
        double[] normal = new double[root.getColumnDimension()];
        Arrays.setAll(normal, i -> (index % 2 == 0 ? 1 : -1) * random.nextGaussian());
        return withErrors(root.operate(normal));
    }

    /** The estimates, moved by so many standard deviations along one principal axis of their errors. */
    public Draw along(int axis, double deviations) {
        return withErrors(root.getColumnVector(axis).mapMultiply(deviations).toArray());
    }

    private Draw withErrors(double[] errors) {
        List<double[]> moves = new ArrayList<>();
        int at = 0;
        for (Part part : estimates.parts()) {
            double[] own = Arrays.copyOfRange(errors, at, at + part.parameters().size());
            moves.add(part.isMade() ? moved(part, own) : part.values());
            at += own.length;
        }
        double[] effects = Arrays.copyOfRange(errors, at, errors.length);
        Arrays.setAll(effects, e -> effects[e] + estimates.effects().get(e).estimate());
        return new Draw(moves, effects);
    }

    private static double[] moved(Part part, double[] errors) {
        Map<String, Double> fixed = part.parameters().stream()
                .filter(p -> p.status() == Status.FIXED)
                .collect(Collectors.toMap(ParameterEstimate::name, ParameterEstimate::estimate));
        Parameterization form = new Parameterization(part.from(), part.to(), part.family(), fixed, false);
        double[] values = part.values();
        if (part.family() == SojournFamily.EXPONENTIAL) {
            // The likelihood of a count is nearly normal in the cube root of its rate. On the log scale, a move that
            // was seen once or twice would now and then be drawn thousands of times too fast.
            return new double[] {values[0] * Math.pow(Math.max(1e-3, 1 + errors[0] / values[0] / 3), 3)};
        }
        double[] slope = Jacobian.of(
                step -> form.coordinates(IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] + step[0] * errors[i])
                        .toArray()),
                new double[1])[0];
        double[] coordinates = form.coordinates(values);
        for (int c = 0; c < coordinates.length; c++) {
            double[] bounds = form.bounds(c, SPAN);
            coordinates[c] = Math.max(bounds[0], Math.min(bounds[1], coordinates[c] + slope[c]));
        }
        return form.parameters(coordinates);
    }
}
