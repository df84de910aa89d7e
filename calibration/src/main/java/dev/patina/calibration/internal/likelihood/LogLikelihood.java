package dev.patina.calibration.internal.likelihood;

/** A log-likelihood as a function of a point, whose coordinates are the parameters in a form that suits a search. */
public interface LogLikelihood {
    double value(double[] point);

    Derivatives derivatives(double[] point);

    /**
     * A likelihood may begin with cheap approximations, which serve far from the maximum. This makes them as accurate as
     * the point needs, and returns whether anything changed.
     */
    default boolean refine(double[] point) {
        return false;
    }

    /** Whether the derivatives cost many times more once refined, so that the fewest steps should be left until then. */
    default boolean hasCostlyCurvature() {
        return false;
    }

    /**
     * @param information minus the second derivatives, or an estimate of that
     * @param scatter the sum of the outer products of the records' weighted scores, for the sandwich covariance
     */
    record Derivatives(double[] gradient, double[][] information, double[][] scatter) {
        public Derivatives(int size) {
            this(new double[size], new double[size][size], new double[size][size]);
        }

        /** The sum of parts that hold the lower triangles only. */
        static Derivatives sum(int size, Derivatives[] parts) {
            Derivatives total = new Derivatives(size);
            for (Derivatives part : parts) {
                for (int i = 0; i < size; i++) {
                    total.gradient[i] += part.gradient[i];
                    for (int j = 0; j < size; j++) {
                        total.information[i][j] += part.information[Math.max(i, j)][Math.min(i, j)];
                        total.scatter[i][j] += part.scatter[Math.max(i, j)][Math.min(i, j)];
                    }
                }
            }
            return total;
        }
    }
}
