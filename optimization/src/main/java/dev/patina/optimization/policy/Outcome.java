package dev.patina.optimization.policy;

import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.simulation.Estimate;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a candidate's lives come to. There is a resilience if some action disrupts traffic. */
record Outcome(LifeCycleTotals totals, @Nullable Estimate resilience) implements Serializable {}
