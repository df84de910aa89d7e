package dev.patina.internal;

import dev.patina.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered tasks between the calling thread and helpers.
 *
 * <p>The caller works too, and never waits for a helper that has not started, so a busy executor cannot block it.
 * If tasks fail, the failure of the lowest-numbered one is thrown, as it would be on one thread.
 *
 * <p>An interrupt of the caller is passed on to the helpers, since a task may itself be a long call that knows only its
 * own thread. A helper that belongs to the user's executor goes back to it with the flag cleared.
 */
public final class Parallel {
    private final long tasks;
    private final Function<Runnable, LongConsumer> workers;
    private final Thread caller = Thread.currentThread();
    private final AtomicLong next = new AtomicLong();
    private volatile boolean cancelled;
    private volatile long failedTask = Long.MAX_VALUE;
    private @Nullable Throwable failure;
    private final List<Thread> helping = new ArrayList<>();
    private boolean helpersInterrupted;
    private boolean closed;

    private Parallel(long tasks, Function<Runnable, LongConsumer> workers) {
        this.tasks = tasks;
        this.workers = workers;
    }

    /**
     * Runs tasks 0 to {@code tasks - 1}. It does not report progress, since only the caller knows its unit.
     *
     * @param workers makes one thread's worker, which may keep state between tasks. It is given a checkpoint that
     *     long tasks should run now and then: that throws once the work is no longer wanted.
     */
    public static void run(Execution execution, long tasks, Function<Runnable, LongConsumer> workers) {
        new Parallel(tasks, workers).runOn(execution);
    }

    /** Throws if this thread has been interrupted. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted();
        }
    }

    /** The same, at every 256th step of a loop, so that a small value can still be printed after an interrupt. */
    public static void checkInterrupt(int step) {
        if (step % 256 == 255) {
            checkInterrupt();
        }
    }

    static CancellationException interrupted() {
        return new CancellationException("Stopped because the thread was interrupted.");
    }

    private void runOn(Execution execution) {
        List<Thread> started = new ArrayList<>();
        Executor executor = execution.executor().orElse(task -> {
            Thread thread = new Thread(task, "patina-worker-" + (started.size() + 1));
            thread.setDaemon(true);
            started.add(thread);
            thread.start();
        });
        try {
            startHelpers(executor, Math.min(execution.parallelism(), tasks) - 1);
            work();
        } finally {
            awaitHelpers(started);
        }
        if (cancelled) {
            caller.interrupt();
            throw interrupted();
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
    }

    private void startHelpers(Executor executor, long count) {
        for (long i = 0; i < count; i++) {
            try {
                executor.execute(this::help);
            } catch (RejectedExecutionException full) {
                return; // The threads that did start, or the caller alone, do all the tasks.
            } catch (RuntimeException | Error broken) {
                failed(-1, broken); // Ranks before every task, so the helpers that did start stop.
                return;
            }
        }
    }

    private void help() {
        synchronized (this) {
            if (closed) {
                return;
            }
            helping.add(Thread.currentThread());
        }
        try {
            work();
        } finally {
            synchronized (this) {
                helping.remove(Thread.currentThread());
                if (helpersInterrupted) {
                    Thread.interrupted();
                }
                notifyAll();
            }
        }
    }

    private void work() {
        long[] task = {next.getAndIncrement()};
        if (task[0] >= tasks) {
            return;
        }
        Runnable checkpoint = () -> {
            if (caller.isInterrupted()) {
                cancelled = true;
            }
            if (cancelled || failedTask < task[0]) {
                throw interrupted();
            }
        };
        try {
            LongConsumer worker = workers.apply(checkpoint);
            for (; task[0] < tasks; task[0] = next.getAndIncrement()) {
                checkpoint.run();
                worker.accept(task[0]);
            }
        } catch (Throwable thrown) {
            failed(task[0], thrown);
        }
    }

    private synchronized void failed(long task, Throwable thrown) {
        if (task < failedTask) {
            failedTask = task;
            failure = thrown;
        }
    }

    private void awaitHelpers(List<Thread> started) {
        while (true) {
            try {
                synchronized (this) {
                    closed = true;
                    if (cancelled && !helpersInterrupted) {
                        helpersInterrupted = true;
                        helping.forEach(Thread::interrupt);
                    }
                    while (!helping.isEmpty()) {
                        wait();
                    }
                }
                for (Thread thread : started) {
                    thread.join();
                }
                return;
            } catch (InterruptedException e) {
                cancelled = true;
            }
        }
    }
}
