package dev.patina.benchmarks;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark at a time, each in new JVMs, so that a table can be written as a list of measurements. */
record Jmh(int forks, int warmUps, int iterations, int millis) {
    static final Jmh FULL = new Jmh(3, 6, 8, 500);
    static final Jmh QUICK = new Jmh(1, 5, 5, 200);

    /** The same, with so many times the warm-up, for work that has much code to compile. */
    Jmh warmer(int times) {
        return new Jmh(forks, times * warmUps, iterations, millis);
    }

    Timing time(Class<?> benchmark, String method) {
        return run(options(benchmark, method));
    }

    Timing time(Class<?> benchmark, String method, String parameter, Object value) {
        return run(options(benchmark, method).param(parameter, value.toString()));
    }

    private ChainedOptionsBuilder options(Class<?> benchmark, String method) {
        return new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(forks)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(millis))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(millis))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static Timing run(ChainedOptionsBuilder options) {
        try {
            RunResult result = new Runner(options.build()).runSingle();
            var seconds = result.getPrimaryResult().getStatistics();
            var bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
            return new Timing(
                    seconds.getPercentile(50),
                    seconds.getMin(),
                    bytes.getStatistics().getPercentile(50));
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH failed: " + e.getMessage(), e);
        }
    }

    /** For one operation: the seconds of the median and of the best iteration, and the bytes allocated. */
    record Timing(double seconds, double best, double bytes) {}
}
