package dev.patina.benchmarks;

import java.util.stream.Stream;

/** The sum and the sum of squares of a figure, which give its mean and its deviation. */
final class Moments {
    private double sum;
    private double squares;

    static Moments[] several(int count) {
        return Stream.generate(Moments::new).limit(count).toArray(Moments[]::new);
    }

    static Moments of(double sum, double squares) {
        Moments moments = new Moments();
        moments.sum = sum;
        moments.squares = squares;
        return moments;
    }

    void add(double value) {
        sum += value;
        squares += value * value;
    }

    double mean(long count) {
        return sum / count;
    }

    double deviation(long count) {
        return Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
    }
}
