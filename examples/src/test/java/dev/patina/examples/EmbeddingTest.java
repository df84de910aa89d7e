package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Execution;
import dev.patina.maintenance.LifeCycle;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a host program relies on. The time limit only turns a call that never ends into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EmbeddingTest {
    @TempDir
    Path folder;

    /** Makes one call, and is interrupted just before the library's so-manyth look at its flag. No clock is involved. */
    private static final class Caller extends Thread {
        final AtomicLong looks = new AtomicLong();
        private final long interruptAt;
        private final Supplier<?> call;
        Object outcome;
        boolean flagSet;
        int threadsLeft;

        Caller(long interruptAt, Supplier<?> call) {
            super(new ThreadGroup("caller"), "caller");
            this.interruptAt = interruptAt;
            this.call = call;
            setDaemon(true);
            start();
        }

        @Override
        public boolean isInterrupted() {
            if (looks.incrementAndGet() == interruptAt) {
                interrupt();
            }
            return super.isInterrupted();
        }

        @Override
        public void run() {
            try {
                outcome = call.get();
            } catch (RuntimeException e) {
                outcome = e;
            }
            flagSet = super.isInterrupted();
            threadsLeft = getThreadGroup().activeCount() - 1;
        }

        Caller ended() throws InterruptedException {
            join();
            return this;
        }

        void assertCancelled() throws InterruptedException {
            assertThat(ended().outcome).isInstanceOf(CancellationException.class);
            assertThat(flagSet).as("the flag stays set").isTrue();
        }
    }

    static List<String> calls() {
        return new LongCalls(Path.of(""), Execution.threads(1)).names();
    }

    @ParameterizedTest
    @MethodSource("calls")
    void anInterruptHalfwayEndsTheCallAndSpoilsNothing(String name) throws Exception {
        Caller whole = new Caller(-1, prepare(name, 1)).ended();
        assertThat(whole.outcome).isInstanceOf(String.class);
        long halfway = Math.max(1, whole.looks.get() / 2);
        Supplier<String> call = prepare(name, 1);
        new Caller(halfway, call).assertCancelled();
        assertThat(call.get()).isEqualTo(whole.outcome);

        // Helpers may take so much of the work that the caller never looks that often.
        Caller helped = new Caller(Math.max(1, halfway / 4), prepare(name, 3)).ended();
        if (helped.looks.get() >= helped.interruptAt) {
            helped.assertCancelled();
        } else {
            assertThat(helped.outcome).isEqualTo(whole.outcome);
        }
        assertThat(helped.threadsLeft).isZero();
    }

    @ParameterizedTest
    @MethodSource("calls")
    void threadsThatShareAModelGetTheResultOfOne(String name) throws Exception {
        String alone = prepare(name, 1).get();
        Supplier<String> call = prepare(name, 2);
        var together = new CyclicBarrier(4);
        Callable<String> task = () -> {
            together.await();
            return call.get();
        };
        var pool = Executors.newFixedThreadPool(4);
        try {
            for (Future<String> result : pool.invokeAll(Collections.nCopies(4, task))) {
                assertThat(result.get()).isEqualTo(alone);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void anInterruptReachesALongCallInsideAHelperAndLeavesThatThreadClean() throws Exception {
        var inside = new Phaser(3);
        var helperFlag = new CompletableFuture<Boolean>();
        Execution lent = Execution.on(
                task -> new Thread(() -> {
                            task.run();
                            helperFlag.complete(Thread.currentThread().isInterrupted());
                        })
                        .start(),
                2);
        var life = LifeCycle.of(LongCalls.MODEL, LongCalls.POLICY).years(100).execution(Execution.threads(1));
        var search = Search.over(Variable.real("x", 0, 1))
                .minimize("cost", candidate -> {
                    inside.arrive();
                    return life.totals(1_000_000_000_000L).totalCost().mean();
                })
                .execution(lent);

        var caller = new Caller(-1, search::run);
        inside.arriveAndAwaitAdvance();
        caller.interrupt();

        caller.assertCancelled();
        assertThat(helperFlag.get()).isFalse();
    }

    @Test
    void anInterruptEndsAWaitForAnotherThreadsWorkOnASharedModel() throws Exception {
        var inside = new Phaser(2);
        Execution stalled = Execution.threads(1).onProgress((done, total) -> {
            if (inside.getPhase() == 0) {
                inside.arriveAndAwaitAdvance();
                inside.arriveAndAwaitAdvance();
            }
        });
        Supplier<String> call = new LongCalls(folder, stalled).prepare("assign");
        var first = new Caller(-1, call);
        inside.arriveAndAwaitAdvance();

        var second = new Caller(-1, call);
        while (second.getState() == Thread.State.RUNNABLE) {
            Thread.yield();
        }
        second.interrupt();

        second.assertCancelled();
        inside.arrive();
        assertThat(first.ended().outcome).isEqualTo(prepare("assign", 1).get());
    }

    /** Turkish changes the case of I, and Arabic the digits. Only a new process can have another default charset. */
    @Test
    void otherDefaultsGiveTheSameResults() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=tr",
                        "-Duser.country=TR",
                        "-Duser.language.format=ar",
                        "-Duser.country.format=EG",
                        "-Duser.timezone=Pacific/Kiritimati",
                        "-Dfile.encoding=ISO-8859-1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LongCalls.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        try {
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            assertThat(process.waitFor()).as(printed).isZero();
        } finally {
            process.destroyForcibly();
        }

        assertThat(Files.readString(folder.resolve("results.txt")))
                .isEqualTo(new LongCalls(folder, Execution.threads(1)).all());
    }

    private Supplier<String> prepare(String name, int threads) {
        return new LongCalls(folder, Execution.threads(threads)).prepare(name);
    }
}
