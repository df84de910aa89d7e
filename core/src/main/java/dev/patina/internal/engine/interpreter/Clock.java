package dev.patina.internal.engine.interpreter;

import dev.patina.internal.StateCodec;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.TransitionFormulas;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.random.RandomStreams;
import dev.patina.internal.random.Sampler;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The clock of a transition that needs more than one drawn delay. A plain delay needs none. */
public abstract class Clock {

    /** The clock for transition number t, or null if it needs none. */
    static @Nullable Clock of(
            CompiledNet net, int t, TransitionFormulas transition, Evaluators formulas, RandomStreams random) {
        TransitionModel model = transition.compiled.model;
        if (model.timing() instanceof Timing.Periodic periodic) {
            return new PeriodicClock(periodic);
        }
        if (model.timing() instanceof Timing.Tries tries) {
            return new TriesClock(model, tries.step(), formulas.bind(tries.probability()), t, random);
        }
        if (model.timing() instanceof Timing.Delay
                && !model.ageMemory()
                && model.servers() == 1
                && model.speed().equals(Formula.ONE)) {
            return null;
        }
        var timing = model.timing() instanceof Timing.Conditional conditional
                ? conditional
                : new Timing.Conditional(List.of(), ((Timing.Delay) model.timing()).delay());
        DoubleSupplier[] conditions =
                timing.cases().stream().map(c -> formulas.bind(c.when())).toArray(DoubleSupplier[]::new);
        Sampler[] samplers = timing.delays().map(net::sampler).toArray(Sampler[]::new);
        DoubleSupplier delays = () -> {
            int chosen = 0;
            while (chosen < conditions.length && conditions[chosen].getAsDouble() == 0) {
                chosen++;
            }
            return samplers[chosen].draw(random.of(t));
        };
        return model.servers() > 1 && !model.exponential()
                ? new ServersClock(transition, delays)
                : new SpeedClock(transition, delays);
    }

    /** Whether it may keep something while it is disabled. */
    public boolean remembers() {
        return false;
    }

    /**
     * Drops what it has drawn if that is independent of the past: because it is memoryless, or because it is
     * {@code fresh} from the last firing. {@link #update} follows.
     */
    void forgetUnseen(double now, boolean fresh) {}

    /** Saves or loads all that it knows. */
    abstract void transfer(StateCodec codec);

    /** Starts a replication. */
    void restart() {
        forget();
    }

    /** Drops what it has drawn. {@link #update} follows. */
    public abstract void forget();

    /** Notes that it ran out. {@link #update} follows. */
    public void fired(double now) {
        forget();
    }

    /** Runs out, starts again at once, and returns its new time. */
    final double recur(double now) {
        fired(now);
        return update(now, true);
    }

    /** Follows the marking, and returns the time at which it will run out. Calling it again changes nothing. */
    public abstract double update(double now, boolean enabled);
}
