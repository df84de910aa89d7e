package dev.patina.optimization.search;

import java.io.Serializable;

/**
 * Simulates one candidate, for {@link Search#simulatedBy}. It is called from several threads at once, so each call
 * should use just its own thread.
 *
 * @param <R> what the objectives and constraints are read from
 */
@FunctionalInterface
public interface NoisyModel<R> extends Serializable {
    /** Runs so many replications. The result must depend on the arguments alone. */
    R simulate(Candidate candidate, long seed, int replications);
}
