package dev.patina.internal.engine.chooser;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.engine.cached.CachedSimulator;
import dev.patina.internal.engine.interpreter.Interpreter;
import dev.patina.internal.engine.uniformised.UniformisedSimulator;

/** One way to run a net up to a horizon, which makes a simulator for each thread. */
public record Simulators(CompiledNet net, double horizon, Way way) {
    /** With more transitions than this, the cache takes about the square of their number in replications to pay. */
    private static final int QUICKLY_CACHED = 128;

    public enum Way {
        INTERPRETED,
        /** It gives the interpreter's result to the last bit. */
        CACHED,
        /** It gives the interpreter's distribution of results, from other random numbers. */
        UNIFORMISED;

        public boolean canRun(CompiledNet net) {
            return this == INTERPRETED
                    || (this == CACHED ? CachedSimulator.canRun(net) : UniformisedSimulator.canRun(net));
        }
    }

    /** What the caller will ask of a simulator. */
    public enum Use {
        /** Whole replications, of which only the counts of firings are read, on any random numbers. */
        COUNTS,
        /** Whole replications, in which each transition draws from its own stream. */
        REPLICATIONS,
        /** Replications that are paused, changed or saved on the way. */
        STEPS
    }

    /** The fastest way for so many replications. Their number, like the threads, never changes a result. */
    public static Simulators choose(CompiledNet net, double horizon, Use use, long replications) {
        // A net with parameters is run at several values, which must share each transition's random numbers.
        if (use == Use.COUNTS
                && net.model.parameters().isEmpty()
                && Way.UNIFORMISED.canRun(net)
                && UniformisedSimulator.pays(net, horizon)) {
            return new Simulators(net, horizon, Way.UNIFORMISED);
        }
        long size = net.transitions.length;
        boolean cachePays = use != Use.STEPS && (size <= QUICKLY_CACHED || replications >= size * size);
        return new Simulators(net, horizon, cachePays && Way.CACHED.canRun(net) ? Way.CACHED : Way.INTERPRETED);
    }

    /** @param checkpoint is run now and then, and may throw to stop the work */
    public Simulator create(Runnable checkpoint) {
        return switch (way) {
            case INTERPRETED -> new Interpreter(net, horizon, checkpoint);
            case CACHED -> new CachedSimulator(net, horizon, checkpoint);
            case UNIFORMISED -> new UniformisedSimulator(net, horizon, checkpoint);
        };
    }
}
