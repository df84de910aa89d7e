package dev.patina.internal;

import java.io.Serializable;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets one thread at a time do long work on a shared object. Unlike {@code synchronized}, an interrupt ends a wait. */
public final class Turns implements Serializable {
    private static final long serialVersionUID = 1;

    private final ReentrantLock lock = new ReentrantLock();

    /** Waits for this thread's turn and does the work, which may take further turns. */
    public <T> T take(Supplier<T> work) {
        if (!lock.tryLock()) {
            await();
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private void await() {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Parallel.interrupted();
        }
    }
}
