package dev.patina.optimization.policy;

import dev.patina.Execution;
import dev.patina.internal.Internals;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.NoisyModel;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simulates a candidate's policy by Monte Carlo replications, on the calling thread. */
record PolicyEvaluator(LifeCycle lifeCycle, PolicySpace space, List<Outage> outages)
        implements NoisyModel<PolicyEvaluator.Outcome> {
    /** There is a resilience if some action disrupts traffic. */
    record Outcome(LifeCycleTotals totals, @Nullable Estimate resilience) implements Serializable {}

    @Override
    public Outcome simulate(Candidate candidate, long seed, int replications) {
        LifeCycle life = lifeCycle.policy(space.policy(candidate)).seed(seed).execution(Execution.threads(1));
        if (outages.isEmpty()) {
            return new Outcome(life.totals(replications), null);
        }
        Measure<Estimate> resilience = Outage.resilience(outages);
        LifeCycleTotals totals = Internals.of(life)
                .withClosures(outages.stream().map(Outage::closure).toList())
                .measure(resilience)
                .totals(replications);
        return new Outcome(totals, totals.get(resilience));
    }
}
