package dev.patina.benchmarks;

import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs {@link NetBenchmark} and prints the engine's speed beside its targets. */
public final class Speed {
    private final Collection<RunResult> results;
    private final Table.Builder table = Table.builder("Speed of the simulator", "Figure", "Deck", "Kanban", "Target");

    private Speed(Collection<RunResult> results) {
        this.results = results;
    }

    public static void main(String[] args) throws RunnerException {
        boolean quick = List.of(args).equals(List.of("--quick"));
        if (!quick && args.length > 0) {
            System.err.println("Usage: java -jar patina-benchmarks.jar [--quick]");
            System.exit(2);
        }
        System.err.println("Measuring for about " + (quick ? "30 seconds" : "2 minutes") + ". Keep the machine idle.");
        Options options = new OptionsBuilder()
                .include(NetBenchmark.class.getName())
                .forks(quick ? 1 : 3)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(quick ? 5 : 9)
                .measurementTime(TimeValue.milliseconds(500))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        System.out.println(new Speed(new Runner(options).run()).table());
        System.out.println("Java " + Runtime.version() + ", " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " processors");
    }

    private Table table() {
        row("Firings a replication", "", net -> Text.rounded(net.firings().mean(), 3));
        row("Loop, replications/s", "", net -> rateAndSpread(net, "loop"));
        row("Engine, replications/s", "", net -> rateAndSpread(net, "engine"));
        row("Engine on 2 threads, replications/s", "", net -> rateAndSpread(net, "engineOnTwoThreads"));
        row(
                "Engine, ns a firing",
                "",
                net -> Text.rounded(1e9 / rate(net, "engine") / net.firings().mean(), 3));
        row("Engine's time / loop's", "5 at most", net -> Text.rounded(rate(net, "loop") / rate(net, "engine"), 3));
        row(
                "Bytes a firing, set-up included",
                "0",
                net -> Text.rounded(bytes(net) / net.firings().mean(), 2));
        row(
                "2 threads / 1 thread",
                "1.7 at least",
                net -> Text.rounded(rate(net, "engineOnTwoThreads") / rate(net, "engine"), 3));
        return table.build();
    }

    private void row(String figure, String target, Function<Net, String> value) {
        table.row(figure, value.apply(Net.DECK), value.apply(Net.KANBAN), target);
    }

    private double rate(Net net, String method) {
        return result(net, method).getPrimaryResult().getScore() * net.batch;
    }

    private String rateAndSpread(Net net, String method) {
        Statistics iterations = result(net, method).getPrimaryResult().getStatistics();
        return Text.rounded(rate(net, method), 3) + " (s.d. "
                + Math.round(100 * iterations.getStandardDeviation() / iterations.getMean()) + "%)";
    }

    private double bytes(Net net) {
        return Objects.requireNonNull(
                                result(net, "engine").getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore()
                / net.batch;
    }

    private RunResult result(Net net, String method) {
        return results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith("." + method)
                        && net.name().equals(result.getParams().getParam("net")))
                .findFirst()
                .orElseThrow();
    }
}
