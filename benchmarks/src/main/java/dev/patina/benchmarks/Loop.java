package dev.patina.benchmarks;

/** A simulator written for one net alone. It makes every firing of that net, and is the limit on the engine's speed. */
interface Loop {
    /** Runs one replication and adds its counts to the tally. */
    void replicate(LoopCounts tally);

    default LoopCounts replicate(int replications) {
        LoopCounts tally = new LoopCounts();
        for (int i = 0; i < replications; i++) {
            replicate(tally);
        }
        return tally;
    }
}
