package dev.patina.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The time limit only turns a deadlock into a failure. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParallelTest {
    @ParameterizedTest
    @CsvSource({"1,0", "4,0", "1,100", "8,3", "3,5000"})
    void runsEachTaskOnce(int threads, int tasks) {
        assertEachRunsOnce(Execution.threads(threads), tasks);
    }

    @Test
    void usesTheCallerAndLeavesNoThreadBehind() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        var together = new Phaser(3);
        Parallel.run(Execution.threads(3), 3, checkpoint -> task -> {
            threads.add(Thread.currentThread());
            together.arriveAndAwaitAdvance();
        });
        assertThat(threads).hasSize(3).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
    }

    @Test
    void finishesOnAnExecutorThatIsBusyFullOrDirect() {
        List<Runnable> queued = new ArrayList<>();
        Executor full = task -> {
            throw new RejectedExecutionException();
        };
        for (Executor executor : List.<Executor>of(queued::add, full, Runnable::run)) {
            assertEachRunsOnce(Execution.on(executor, 4), 50);
        }
        assertThat(queued).hasSize(3);
    }

    @Test
    void aHelperThatStartsAfterAFailureDoesNothing() {
        List<Runnable> queued = new ArrayList<>();
        var workers = new AtomicInteger();
        assertThatThrownBy(() -> Parallel.run(Execution.on(queued::add, 2), 10, checkpoint -> {
                    workers.incrementAndGet();
                    throw new IllegalStateException("no worker");
                }))
                .hasMessage("no worker");
        queued.forEach(Runnable::run);
        assertThat(workers).hasValue(1);
    }

    @Test
    void canBeCalledFromTheOnlyThreadOfItsExecutor() throws Exception {
        var pool = Executors.newSingleThreadExecutor();
        try {
            pool.submit(() -> assertEachRunsOnce(Execution.on(pool, 4), 50)).get();
            assertThat(pool.isShutdown()).isFalse();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void throwsTheFailureOfTheLowestTaskEvenIfItComesLast() {
        var together = new Phaser(3);
        var released = new Phaser(2);
        assertThatThrownBy(() -> Parallel.run(Execution.threads(3), 3, checkpoint -> task -> {
                    together.arriveAndAwaitAdvance();
                    if (task == 0) {
                        released.arriveAndAwaitAdvance();
                    } else if (task == 2) {
                        try {
                            spin(checkpoint); // Ends once the failure of task 1 is on record.
                        } finally {
                            released.arrive();
                        }
                    }
                    throw new IllegalStateException("task " + task);
                }))
                .hasMessage("task 0");
    }

    @Test
    void anErrorKeepsItsType() {
        assertThatThrownBy(() -> Parallel.run(Execution.threads(2), 9, checkpoint -> task -> {
                    throw new StackOverflowError();
                }))
                .isInstanceOf(StackOverflowError.class);
    }

    @Test
    void anInterruptStopsEndlessHelpersAndStaysSet() {
        Thread caller = Thread.currentThread();
        var together = new Phaser(2);
        assertThatThrownBy(() -> Parallel.run(Execution.threads(2), 2, checkpoint -> task -> {
                    together.arriveAndAwaitAdvance();
                    if (Thread.currentThread() != caller) {
                        caller.interrupt();
                        spin(checkpoint);
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anInterruptedCallerStartsNoTask() {
        var ran = new AtomicInteger();
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Parallel.run(Execution.threads(1), 5, checkpoint -> task -> ran.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(ran).hasValue(0);
    }

    @Test
    void aBrokenExecutorStopsTheHelpersThatDidStart() {
        var calls = new AtomicInteger();
        var working = new AtomicInteger();
        Executor breaksSecondTime = task -> {
            if (calls.incrementAndGet() == 2) {
                throw new IllegalStateException("no more threads");
            }
            new Thread(task).start();
            while (working.get() == 0) {
                Thread.yield();
            }
        };
        assertThatThrownBy(() -> Parallel.run(Execution.on(breaksSecondTime, 3), 3, checkpoint -> task -> {
                    working.incrementAndGet();
                    spin(checkpoint);
                }))
                .hasMessage("no more threads");
        assertThat(Thread.interrupted()).isFalse();
    }

    private static void spin(Runnable checkpoint) {
        while (true) {
            checkpoint.run();
            Thread.yield();
        }
    }

    private static void assertEachRunsOnce(Execution execution, int tasks) {
        var runs = new AtomicIntegerArray(tasks);
        Parallel.run(execution, tasks, checkpoint -> task -> runs.incrementAndGet((int) task));
        assertThat(IntStream.range(0, tasks).filter(task -> runs.get(task) != 1))
                .isEmpty();
    }
}
