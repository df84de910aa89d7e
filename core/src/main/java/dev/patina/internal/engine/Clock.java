package dev.patina.internal.engine;

import dev.patina.internal.Internals;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import org.jspecify.annotations.Nullable;

/** The clock of a transition that needs more than one drawn delay, which the engine handles by itself. */
abstract class Clock {

    /** The clock for this transition, or null if it needs none. */
    static @Nullable Clock of(CompiledNet net, int transition, Streams random, Evaluators formulas, int[] marking) {
        TransitionModel model = net.rules[transition].model;
        if (model.timing() instanceof Timing.Periodic periodic) {
            return new PeriodicClock(periodic);
        }
        if (model.timing() instanceof Timing.Tries tries) {
            return new TriesClock(model, tries.step(), formulas.bind(tries.probability()), transition, random);
        }
        if (model.timing() instanceof Timing.Delay
                && !model.ageMemory()
                && model.servers() == 1
                && model.speed().equals(Formula.ONE)) {
            return null;
        }
        var work = new Work(net, transition, random, formulas, marking);
        return model.servers() > 1 && !model.exponential() ? new ServersClock(work) : new SpeedClock(work);
    }

    /** Whether it can run out at the same instant as another, with positive probability. */
    static boolean mayTie(Timing timing) {
        if (timing instanceof Timing.Conditional conditional) {
            return Internals.of(conditional.otherwise()).mayHaveAtoms()
                    || conditional.cases().stream()
                            .anyMatch(c -> Internals.of(c.delay()).mayHaveAtoms());
        }
        return !(timing instanceof Timing.Delay fixed)
                || Internals.of(fixed.delay()).mayHaveAtoms();
    }

    /** Whether it may keep something while it is disabled. */
    boolean remembers() {
        return false;
    }

    /**
     * Drops what it has drawn if that tells nothing about the past: because it has no memory, or because it is
     * {@code fresh} from the last firing. {@link #update} follows.
     */
    void forgetUnseen(double now, boolean fresh) {}

    /** Saves or loads all that it knows. */
    abstract void transfer(Tape tape);

    /** Starts a replication. */
    void restart() {
        forget();
    }

    /** Drops what it has drawn. {@link #update} follows. */
    abstract void forget();

    /** Notes that it ran out. {@link #update} follows. */
    void fired(double now) {
        forget();
    }

    /** Follows the marking, and returns the time at which it will run out. Calling it again changes nothing. */
    abstract double update(double now, boolean enabled);
}
