package dev.patina.benchmarks;

/**
 * Weibull variates without a logarithm or a power: the top bits of a draw pick a cell of the quantile function, and the
 * others a point on that cell's cubic Hermite piece. The outermost cells, where the function is steep, use the formula.
 * The relative error is below 1e-6 for the deck's sojourns.
 */
final class WeibullTable {
    private static final int BITS = 10;
    private static final int CELLS = 1 << BITS;
    private static final int EDGE = 12;

    private final double scale;
    private final double power;
    private final double[] cubics = new double[4 * CELLS];

    WeibullTable(double scale, double shape) {
        this.scale = scale;
        this.power = 1 / shape;
        for (int cell = EDGE; cell < CELLS - EDGE; cell++) {
            double from = (double) cell / CELLS;
            double to = (cell + 1.0) / CELLS;
            double rise = quantile(to) - quantile(from);
            cubics[4 * cell] = quantile(from);
            cubics[4 * cell + 1] = slope(from);
            cubics[4 * cell + 2] = 3 * rise - 2 * slope(from) - slope(to);
            cubics[4 * cell + 3] = slope(from) + slope(to) - 2 * rise;
        }
    }

    /** The quantile at {@code bits}, read as an unsigned fraction of 2^64. */
    double sample(long bits) {
        int cell = (int) (bits >>> -BITS);
        if (cell < EDGE || cell >= CELLS - EDGE) {
            return quantile((bits >>> 11) * 0x1p-53);
        }
        double x = Double.longBitsToDouble(bits << BITS >>> 12 | 0x3ffL << 52) - 1;
        int at = 4 * cell;
        return cubics[at] + x * cubics[at + 1] + x * x * (cubics[at + 2] + x * cubics[at + 3]);
    }

    private double quantile(double p) {
        return scale * Math.pow(-Math.log(1 - p), power);
    }

    /** The quantile's derivative, per cell. */
    private double slope(double p) {
        return power * quantile(p) / (-Math.log(1 - p) * (1 - p) * CELLS);
    }
}
