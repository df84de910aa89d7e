package dev.patina.optimization.policy;

import dev.patina.Execution;
import dev.patina.internal.Internals;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.NoisyModel;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import java.util.List;

/** Simulates a candidate's policy on the calling thread. */
record Lives(LifeCycle lifeCycle, Variants variants, List<Outage> outages) implements NoisyModel<Outcome> {
    @Override
    public Outcome simulate(Candidate candidate, long seed, int replications) {
        LifeCycle life = lifeCycle.policy(variants.policy(candidate)).seed(seed).execution(Execution.threads(1));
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
