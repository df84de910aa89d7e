package dev.patina.benchmarks;

/** A net with its parameters, and the loop that is written for it. */
interface Design {
    Plan plan();

    Loop loop(long seed);
}
