package dev.patina.examples;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.search.Front;
import java.util.function.Function;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that simulates. */
final class SimulationOptions {
    private static final int MOST_REPLICATIONS = 1_000_000_000;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the random numbers; by default 1.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "By default all cores. It never changes a result.")
    private @Nullable Integer threads;

    @Option(names = "--replications", paramLabel = "N", description = "The simulated runs behind each figure.")
    private @Nullable Long replications;

    long seed() {
        return seed;
    }

    int replications(int byDefault) {
        long count = replications == null ? byDefault : replications;
        if (count < 2 || count > MOST_REPLICATIONS) {
            throw new PatinaException(
                    "--replications must be from 2 to " + MOST_REPLICATIONS + ", but is " + count + ".");
        }
        return (int) count;
    }

    boolean hasReplications() {
        return replications != null;
    }

    /** Runs a search. Its front gets the chosen replications, and its candidates a quarter of them. */
    Front<Policy> search(PolicySearch search) {
        int count = replications(20_000);
        return run(
                "Searching",
                execution -> search.replications(Math.max(2, count / 4))
                        .finalReplications(count)
                        .seed(seed)
                        .execution(execution)
                        .run());
    }

    /** Does the work on the chosen threads, with a progress bar on standard error if there is a terminal. */
    <T> T run(String task, Function<Execution, T> work) {
        Execution execution = threads == null ? Execution.allCores() : Execution.threads(threads);
        if (System.console() == null) {
            return work.apply(execution);
        }
        try (ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .clearDisplayOnFinish()
                .build()) {
            return work.apply(
                    execution.onProgress((done, total) -> bar.maxHint(total).stepTo(done)));
        }
    }
}
