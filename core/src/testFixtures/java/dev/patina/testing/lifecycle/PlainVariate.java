package dev.patina.testing.lifecycle;

import java.util.SplittableRandom;

/** A delay or a share, drawn by inversion without the library's distributions. */
public sealed interface PlainVariate {
    double quantile(double p);

    default double draw(SplittableRandom random) {
        return quantile(random.nextDouble());
    }

    record Fixed(double value) implements PlainVariate {
        @Override
        public double quantile(double p) {
            return value;
        }

        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    /** With a shape of 1 it is the exponential distribution whose mean is the scale. */
    record Weibull(double scale, double shape) implements PlainVariate {
        @Override
        public double quantile(double p) {
            return scale * Math.pow(-Math.log1p(-p), 1 / shape);
        }
    }

    record Triangular(double min, double mode, double max) implements PlainVariate {
        @Override
        public double quantile(double p) {
            return p * (max - min) < mode - min
                    ? min + Math.sqrt(p * (max - min) * (mode - min))
                    : max - Math.sqrt((1 - p) * (max - min) * (max - mode));
        }
    }
}
