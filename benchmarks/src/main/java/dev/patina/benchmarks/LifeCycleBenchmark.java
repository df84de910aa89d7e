package dev.patina.benchmarks;

import dev.patina.Execution;
import dev.patina.examples.cases.Cases;
import dev.patina.maintenance.LifeCycle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The case deck-3 through the public API. One operation is a whole call, which builds and compiles the net. */
@State(Scope.Thread)
public class LifeCycleBenchmark {
    /** As many as the published study ran. */
    static final int LIVES = 50_000;

    static final LifeCycle DECK_3 = Cases.named("deck-3").execution(Execution.threads(1));

    private long seed;

    @Benchmark
    public Object runLoop() {
        return new MaintainedDeckLoop(++seed, new DeckDetails()).run(LIVES);
    }

    @Benchmark
    public Object run() {
        return DECK_3.seed(++seed).run(LIVES);
    }

    @Benchmark
    public Object runOnTwoThreads() {
        return DECK_3.seed(++seed).execution(Execution.threads(2)).run(LIVES);
    }

    @Benchmark
    public Object totalsLoop() {
        return new MaintainedDeckLoop(++seed, null).run(LIVES);
    }

    @Benchmark
    public Object totals() {
        return DECK_3.seed(++seed).totals(LIVES);
    }

    @Benchmark
    public Object totalsOnTwoThreads() {
        return DECK_3.seed(++seed).execution(Execution.threads(2)).totals(LIVES);
    }

    /** What a search pays for a candidate before its lives: a new policy is checked, built, compiled and run once. */
    @Benchmark
    public Object compile() {
        return DECK_3.policy(DECK_3.policy().inspectingEvery(5 + ++seed % 1000 / 500.0))
                .totals(1);
    }
}
