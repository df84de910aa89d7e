package dev.patina.internal.engine;

/** Runs whole replications of one net on one thread, by the fastest way that suits the net and what is measured. */
public interface Runner {

    /**
     * Chooses the way.
     *
     * @param engine its marking and its counts of firings hold the outcome of each replication
     * @param uniformised whether {@link Uniformisation#suits} the net, and no time is measured
     */
    static Runner of(Engine engine, double horizon, boolean uniformised) {
        if (uniformised) {
            return new Uniformisation(engine, horizon);
        }
        if (RouteFinder.suits(engine.net)) {
            return new RouteRunner(engine, horizon);
        }
        return (seed, replication) -> {
            engine.restart(seed, replication);
            engine.run(horizon);
        };
    }

    /** Runs one replication up to the horizon. */
    void replicate(long seed, long replication);
}
