package dev.patina.internal.random;

import java.util.stream.IntStream;

/**
 * Raises exponential variates to one power, several times as fast as {@link Math#pow} and within 1e-13 of it.
 *
 * <p>It writes x as 2^e · c · (1 + r), where c is the middle of one of 128 cells from 1 to 2 and |r| is at most 1/256.
 * The powers of 2^e and c are in tables, and six terms of the binomial series give that of 1 + r.
 */
final class FastPow {
    /** Above this exponent, the seventh term of the series would matter. */
    private static final double LARGEST = 8;

    private static final int CELLS = 128;
    private static final int OCTAVES = 32;
    private static final int LOWEST_OCTAVE = -27;
    private static final double[] INVERSES = IntStream.range(0, CELLS)
            .mapToDouble(i -> CELLS / (CELLS + i + 0.5))
            .toArray();

    private final double exponent;
    private final double factor;
    private final double[] ofOctave = new double[OCTAVES];
    private final double[] ofCell = new double[CELLS];
    private final double second;
    private final double third;
    private final double fourth;
    private final double fifth;

    /** It computes {@code factor * x^exponent}. */
    FastPow(double factor, double exponent) {
        this.factor = factor;
        this.exponent = exponent;
        for (int i = 0; i < OCTAVES; i++) {
            ofOctave[i] = factor * Math.pow(Math.scalb(1.0, LOWEST_OCTAVE + i), exponent);
        }
        for (int i = 0; i < CELLS; i++) {
            ofCell[i] = Math.pow(INVERSES[i], -exponent);
        }
        second = exponent * (exponent - 1) / 2;
        third = second * (exponent - 2) / 3;
        fourth = third * (exponent - 3) / 4;
        fifth = fourth * (exponent - 4) / 5;
    }

    double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int octave = (int) (bits >>> 52) - (Double.MAX_EXPONENT + LOWEST_OCTAVE);
        if (octave < 0 || octave >= OCTAVES || exponent > LARGEST) {
            return factor * Math.pow(x, exponent);
        }
        int cell = (int) (bits >>> 45) & (CELLS - 1);
        double r = Double.longBitsToDouble(bits & 0x000f_ffff_ffff_ffffL | 0x3ff0_0000_0000_0000L) * INVERSES[cell] - 1;
        double square = r * r;
        double series = (1 + exponent * r) + square * ((second + third * r) + square * (fourth + fifth * r));
        return ofOctave[octave] * ofCell[cell] * series;
    }
}
