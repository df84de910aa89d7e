package dev.patina.calibration.diagnostics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.Erfc;

/** The range of some standard normal values, over an independent estimate s of their deviation. */
final class StudentizedRange {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    private StudentizedRange() {}

    static double quantile(double p, int groups, double degrees) {
        return new BrentSolver(1e-7).solve(200, q -> cdf(q, groups, degrees) - p, 0.1, 200);
    }

    /** The density of u = log s is proportional to exp(degrees (u - (exp(2u) - 1) / 2)). */
    private static double cdf(double q, int groups, double degrees) {
        double width = 7 / Math.sqrt(degrees);
        double from = -width - 25 / degrees;
        double to = Math.min(width, 2.5);
        DoubleUnaryOperator density = u -> Math.exp(degrees * (u - Math.expm1(2 * u) / 2));
        int panels = degrees < 10 ? 32 : 4;
        return integral(u -> density.applyAsDouble(u) * rangeCdf(q * Math.exp(u), groups), from, to, panels)
                / integral(density, from, to, panels);
    }

    /** One of the values is the greatest, and the others lie within the range below it. */
    private static double rangeCdf(double range, int groups) {
        DoubleUnaryOperator atTop = z -> Math.exp(-z * z / 2) * Math.pow(below(z) - below(z - range), groups - 1.0);
        return groups * integral(atTop, -8, 8, 8) / Math.sqrt(2 * Math.PI);
    }

    private static double below(double z) {
        return Erfc.value(-z / Math.sqrt(2)) / 2;
    }

    private static double integral(DoubleUnaryOperator f, double from, double to, int panels) {
        double half = (to - from) / panels / 2;
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            double middle = from + (2 * panel + 1) * half;
            sum += half * RULE.integrate(u -> f.applyAsDouble(middle + u * half));
        }
        return sum;
    }
}
