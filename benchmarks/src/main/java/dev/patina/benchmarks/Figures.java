package dev.patina.benchmarks;

import dev.patina.internal.Text;

/** Figures as the tables print them: to three digits, and marked where they miss a target. */
final class Figures {
    private Figures() {}

    static String of(double value) {
        return Text.rounded(value, 3);
    }

    static String atMost(double target, double value) {
        return of(value) + (value <= target ? "" : " (missed)");
    }

    static String atLeast(double target, double value) {
        return of(value) + (value >= target ? "" : " (missed)");
    }
}
