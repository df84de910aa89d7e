package dev.patina.internal.engine;

import dev.patina.internal.model.Formula;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A transition's formulas, bound to one marking array. Simulation and reachability analysis both read them here. */
public class TransitionFormulas {
    public final CompiledTransition compiled;
    /** Null if it has only plain arcs. */
    public final @Nullable Effects effects;

    private final int[] marking;
    private final @Nullable DoubleSupplier guard;
    private final DoubleSupplier weight;
    private final DoubleSupplier speed;

    public TransitionFormulas(CompiledNet net, int t, Evaluators formulas) {
        compiled = net.transitions[t];
        marking = formulas.marking;
        guard = compiled.guard.equals(Formula.ONE) ? null : formulas.bind(compiled.guard);
        weight = formulas.bind(compiled.model.weight());
        speed = formulas.bind(compiled.model.speed());
        effects = Effects.neededBy(compiled.model) ? new Effects(compiled, net, formulas) : null;
    }

    public final boolean enabled() {
        return compiled.boundsHold(marking) && guardHolds();
    }

    /** Whether the part of the guard that is in no bound holds. */
    public final boolean guardHolds() {
        return guard == null || guard.getAsDouble() != 0;
    }

    public final double weight() {
        return RuntimeChecks.weight(compiled.model, weight.getAsDouble());
    }

    public final double speed() {
        return RuntimeChecks.speed(compiled.model, speed.getAsDouble());
    }

    /** How many of its servers are busy, given that it is enabled. */
    public final int busyServers() {
        int busy = compiled.inputs.length == 0 ? 1 : compiled.model.servers();
        for (int i = 0; busy > 1 && i < compiled.inputs.length; i += 2) {
            busy = Math.min(busy, marking[compiled.inputs[i]] / compiled.inputs[i + 1]);
        }
        return busy;
    }
}
