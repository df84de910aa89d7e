package dev.patina.benchmarks;

import dev.patina.Execution;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;

/** A simulation that counts firings. */
record Counting(Simulation simulation, Measure<Estimate> counted) {
    static Counting all(PetriNet net, double horizon) {
        return new Counting(Simulation.of(net).horizon(horizon), Measure.firings(net.transitions()));
    }

    Estimate run(long seed, int replications, int threads) {
        return simulation
                .measure(counted)
                .seed(seed)
                .execution(Execution.threads(threads))
                .run(replications)
                .get(counted);
    }
}
