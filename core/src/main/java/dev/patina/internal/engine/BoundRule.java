package dev.patina.internal.engine;

import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A transition tied to one thread's marking and streams: what the loop needs to know of it, side by side in memory. */
final class BoundRule {
    final int[] deltas;
    final boolean mayTie;
    final boolean memoryless;
    final DoubleSupplier weight;
    final @Nullable DoubleSupplier guard;
    final @Nullable Effects effects;
    /** A timed transition has either a clock or a plain delay. */
    final @Nullable Clock clock;

    final @Nullable Sampler delay;
    boolean followed;

    BoundRule(CompiledNet net, int t, Evaluators formulas, Streams random, int[] marking) {
        Rule rule = net.rules[t];
        deltas = rule.deltas;
        memoryless = rule.model.exponential();
        mayTie = Clock.mayTie(rule.model.timing());
        weight = formulas.bind(rule.model.weight());
        guard = rule.guard.equals(Formula.ONE) ? null : formulas.bind(rule.guard);
        effects = Effects.neededBy(rule.model) ? new Effects(rule, net, formulas) : null;
        clock = Clock.of(net, t, random, formulas, marking);
        delay = clock == null && t >= net.immediates && rule.model.timing() instanceof Timing.Delay plain
                ? net.sampler(plain.delay())
                : null;
    }

    boolean guardHolds() {
        return guard == null || guard.getAsDouble() != 0;
    }
}
