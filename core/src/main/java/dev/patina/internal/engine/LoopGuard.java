package dev.patina.internal.engine;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Ends a replication that is cancelled, in which time stands still, or that has no horizon and does not end. */
public final class LoopGuard {
    /** A simulator calls {@link #check} after about so many firings. It is a power of 2. */
    public static final int INTERVAL = 1 << 16;

    /** So many checks at one instant, about ten million firings, are taken for an endless loop. */
    private static final int MOST_STALLED = 150;

    /** A replication without a horizon is given up after so many checks. */
    private static final int MOST_WITHOUT_HORIZON = 1024;

    private static final int[] NONE = {};

    private final CompiledNet net;
    private final long[] firings;
    private final Runnable checkpoint;
    private final boolean hasHorizon;
    private long checks;
    private long[] before = {};
    private double checked;
    private int stalled;

    public LoopGuard(CompiledNet net, double horizon, long[] firings, Runnable checkpoint) {
        hasHorizon = horizon < Instants.NEVER;
        this.net = net;
        this.firings = firings;
        this.checkpoint = checkpoint;
    }

    /** Turns to another replication. */
    public void reset() {
        checked = -1;
        checks = 0;
    }

    public void check(double now) {
        check(now, NONE);
    }

    /** @param uncounted transitions that are firing but may be missing from the counts */
    public void check(double now, int[] uncounted) {
        checkpoint.run();
        if (++checks == MOST_WITHOUT_HORIZON && !hasHorizon) {
            throw new PatinaException("A replication of '" + net.model.name() + "' has not settled its measures after "
                    + checks * INTERVAL + " firings, at time " + Text.rounded(now, 6)
                    + ". Check that their conditions can come to hold, or give a horizon().");
        }
        stalled = now > checked ? 0 : stalled + 1;
        checked = now;
        if (stalled == MOST_STALLED - 1) {
            before = firings.clone();
        } else if (stalled == MOST_STALLED) {
            List<String> loop = IntStream.range(0, firings.length)
                    .filter(t ->
                            firings[t] > before[t] || Arrays.stream(uncounted).anyMatch(each -> each == t))
                    .mapToObj(t -> net.transitions[t].model.name())
                    .toList();
            throw new PatinaException("Time stands still at " + Text.rounded(now, 6) + " in the net '"
                    + net.model.name() + "': " + Text.quoted(loop) + " fired millions of times without any delay."
                    + " Give one of them a delay, or a condition that ends the loop.");
        }
    }
}
