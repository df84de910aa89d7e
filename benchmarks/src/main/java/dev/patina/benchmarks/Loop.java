package dev.patina.benchmarks;

/** A simulator written for one net alone. It makes every firing of that net, and is the limit on the engine's speed. */
interface Loop {
    /** Runs one replication and adds its counts to the tally. */
    void replicate(Tally tally);

    default Tally replicate(int replications) {
        Tally tally = new Tally();
        for (int i = 0; i < replications; i++) {
            replicate(tally);
        }
        return tally;
    }
}
