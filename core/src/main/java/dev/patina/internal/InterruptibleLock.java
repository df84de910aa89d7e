package dev.patina.internal;

import java.io.Serializable;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets one thread at a time do long work on a shared object. Unlike {@code synchronized}, an interrupt ends a wait. */
public final class InterruptibleLock implements Serializable {
    private static final long serialVersionUID = 1;

    private final ReentrantLock lock = new ReentrantLock();

    /** Does the work while holding the lock, which is reentrant. */
    public <T> T call(Supplier<T> work) {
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
