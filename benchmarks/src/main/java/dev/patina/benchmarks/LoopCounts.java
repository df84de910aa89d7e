package dev.patina.benchmarks;

/** What replications counted: the net's figure of interest, and all firings. */
final class LoopCounts {
    long counted;
    long firings;
}
