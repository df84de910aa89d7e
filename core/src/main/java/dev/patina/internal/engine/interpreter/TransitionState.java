package dev.patina.internal.engine.interpreter;

import dev.patina.internal.Internals;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.TransitionFormulas;
import dev.patina.internal.model.Timing;
import dev.patina.internal.random.RandomStreams;
import dev.patina.internal.random.Sampler;
import org.jspecify.annotations.Nullable;

/** What one thread's loop needs to know of a transition, side by side in memory. */
public final class TransitionState extends TransitionFormulas {
    public final int[] deltas;
    /** Whether it can be due at the same instant as another, with positive probability. */
    public final boolean mayTie;
    /** A timed transition has either a clock or a plain delay. */
    public final @Nullable Clock clock;

    public final @Nullable Sampler delay;
    public boolean followed;

    TransitionState(CompiledNet net, int t, Evaluators formulas, RandomStreams random) {
        super(net, t, formulas);
        deltas = compiled.deltas;
        Timing timing = compiled.model.timing();
        mayTie = timing instanceof Timing.Conditional conditional
                ? conditional.delays().anyMatch(each -> Internals.of(each).mayHaveAtoms())
                : !(timing instanceof Timing.Delay fixed)
                        || Internals.of(fixed.delay()).mayHaveAtoms();
        clock = Clock.of(net, t, this, formulas, random);
        delay = clock == null && t >= net.immediates && timing instanceof Timing.Delay plain
                ? net.sampler(plain.delay())
                : null;
    }
}
