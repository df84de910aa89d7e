package dev.patina.internal.engine;

import dev.patina.internal.random.SobolPoints;
import java.util.List;

/**
 * Runs replications of one net on one thread, without allocating. Places and transitions go by their numbers in the
 * {@link CompiledNet}. A replication is either made whole by {@link #replicate}, or begun by {@link #start} or {@link
 * #load} and then advanced, changed and saved. An endless loop ends either in an exception that names its transitions.
 */
public interface Simulator {
    /** The tokens now, for formulas to be bound to. The caller must not change them. */
    int[] marking();

    /** The firings of each transition in this replication. */
    long[] firings();

    /** Sets who hears of the firings, before the first replication. */
    void observe(Observer observer);

    /** Makes the first draws of these transitions quasi-random. The caller moves the points on for each replication. */
    SobolPoints spreadDraws(List<String> drawing);

    /** Runs a replication up to the horizon. Only what the observer follows or counts is kept up to date. */
    void replicate(long seed, long replication);

    /** Sets up a replication at time 0. */
    void start(long seed, long replication);

    /** Fires all that comes before a time, and returns false; or returns true as soon as the observer has paused it. */
    boolean advance(double until);

    /** Called by the observer, to end {@link #advance} after the firing under way. */
    void pause();

    /**
     * Takes a timed transition through its next firings as if they changed nothing, for which the caller vouches. It
     * stops short of the given time and of any other firing. The observer hears only {@link Observer#firing}.
     */
    void skipIdle(int transition, double until);

    /** Moves on to a time before which nothing fires. An earlier time changes nothing. */
    void waitUntil(double time);

    /** Adds tokens from outside the net, or takes some away. The observer is not told. */
    void inject(int place, int tokens);

    /** Replaces the delay that an enabled transition with one server has drawn. It counts from a time, at speed 1. */
    void setDelay(int transition, double delay, double from);

    /** When a timed transition will fire, if nothing else happens. */
    double timeOf(int transition);

    /** The time reached. While an observer hears of a firing, that is still the time before it. */
    double now();

    /** The time of the next firing; infinite in a dead marking. */
    double nextTime();

    /** How many cells {@link #save} fills. */
    int stateSize();

    /** Stores the replication as it stands, with its time, counts and random streams. */
    void save(long[] store, int offset);

    /** Takes up a replication that a simulator of the same net has stored. */
    void load(long[] store, int offset);

    /** Where a transition's random stream stands. It changes with each draw. */
    long streamPosition(int transition);

    /**
     * Lets a loaded replication go its own way, as another replication of a seed. Memoryless clocks are drawn anew,
     * and so are those that started at the last firing, for which {@code fresh} holds anything but 0.
     */
    void branch(long seed, long replication, long[] fresh);
}
