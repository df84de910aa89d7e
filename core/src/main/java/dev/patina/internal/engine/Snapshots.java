package dev.patina.internal.engine;

/** Stores an engine's replication in an array, takes one up again, and lets copies of one go separate ways. */
public final class Snapshots {
    private final Engine engine;
    private final BoundRule[] rules;
    private final int immediates;
    private final Tape tape = new Tape();
    private final long[] times;

    public Snapshots(Engine engine) {
        this.engine = engine;
        rules = engine.rules;
        immediates = engine.net.immediates;
        times = new long[rules.length];
    }

    /** The {@link #size} for a net. */
    public static int sizeOf(CompiledNet net) {
        return new Snapshots(new Engine(net, () -> {})).size();
    }

    /** How many cells {@link #save} fills. */
    public int size() {
        return transfer(tape.start(new long[0], 0, false));
    }

    /** Stores the replication as it stands, with its counts and random streams, but without the time. */
    public void save(long[] store, int offset) {
        transfer(tape.start(store, offset, false));
    }

    /** Takes up a replication that an engine for the same net has stored. */
    public void load(long[] store, int offset) {
        transfer(tape.start(store, offset, true));
        engine.resume(times);
    }

    private int transfer(Tape moving) {
        moving.of(engine.marking);
        moving.of(engine.firings);
        engine.random.transfer(moving);
        for (int t = immediates; t < rules.length; t++) {
            times[t] = moving.of(Double.doubleToRawLongBits(engine.queue.time(t - immediates)));
        }
        for (Clock clock : engine.clocks) {
            clock.transfer(moving);
        }
        return moving.position();
    }

    /** Notes where each transition's stream stands, for {@link #drawnSince}. */
    public void markStreams(long[] positions) {
        for (int t = immediates; t < rules.length; t++) {
            positions[t] = engine.random.position(t);
        }
    }

    /** Leaves 0 in the marks of the transitions that have drawn nothing since they were made. */
    public void drawnSince(long[] marks) {
        for (int t = immediates; t < rules.length; t++) {
            marks[t] -= engine.random.position(t);
        }
    }

    /**
     * Lets a loaded replication go its own way, as another replication of a seed. Clocks without memory are drawn
     * anew, and so are those that started at the last firing, as {@link #drawnSince} has marked them.
     */
    public void branch(long seed, long replication, double now, long[] marks) {
        engine.random.restart(seed, replication);
        for (int t = immediates; t < rules.length; t++) {
            Clock clock = rules[t].clock;
            if (clock != null) {
                clock.forgetUnseen(now, marks[t] != 0);
                engine.refresh(t, now, false);
            } else if (engine.running[t] && (marks[t] != 0 || rules[t].memoryless)) {
                engine.refresh(t, now, true);
            }
        }
    }
}
