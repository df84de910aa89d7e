package dev.patina.internal.distribution;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal law, written by its upper tail so that small probabilities keep their digits. */
final class StandardNormal {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private StandardNormal() {}

    static double density(double z) {
        return Math.exp(-z * z / 2) / ROOT_TWO_PI;
    }

    static double above(double z) {
        return Erfc.value(z / ROOT_TWO) / 2;
    }

    static double withAbove(double probability) {
        return ROOT_TWO * InverseErfc.value(2 * probability);
    }
}
