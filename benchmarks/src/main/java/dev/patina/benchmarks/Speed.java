package dev.patina.benchmarks;

import dev.patina.report.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the named parts of the benchmarks, or all that it can, and prints their tables. */
@Command(name = "java -jar patina-benchmarks.jar", description = "Measures Patina. See docs/performance.md.")
public final class Speed implements Callable<Integer> {
    private static final String DECKS = "bridges-massachusetts/bridge_timeseries_merged.csv.gz";
    private static final String ROADS = "tntp/ChicagoSketch_net.tntp";

    @Option(names = "--quick", description = "One JVM for each figure, and shorter iterations.")
    private boolean quick;

    @Option(names = "--data", paramLabel = "DIR", description = "The folder of the public data sets.")
    private @Nullable Path data;

    @Option(names = "--help", usageHelp = true, description = "Prints this text.")
    private boolean help;

    @Parameters(paramLabel = "PART", description = "The parts to run; by default all but the guard.")
    private List<String> names = new ArrayList<>();

    private final Map<String, Runnable> parts = new LinkedHashMap<>();
    /** What each part that cannot run lacks. */
    private final Map<String, String> lacking = new LinkedHashMap<>();

    private Speed() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Speed()).execute(args));
    }

    @Override
    public Integer call() {
        for (String file : List.of(DECKS, ROADS)) {
            if (data != null && !Files.isRegularFile(data.resolve(file))) {
                return refuse("There is no file " + data.resolve(file) + ". Give --data the folder above it.");
            }
        }
        list();
        List<String> chosen = names.isEmpty() ? List.copyOf(parts.keySet()) : names;
        parts.put("guard", Speed::guard);
        for (String name : chosen) {
            if (!parts.containsKey(name)) {
                return refuse(lacking.getOrDefault(
                        name,
                        "There is no part '" + name + "'. The parts are " + String.join(", ", parts.keySet()) + "."));
            }
        }
        System.out.println("Java " + Runtime.version() + ", " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " processors. Keep the machine idle.\n");
        chosen.stream().map(parts::get).forEach(Runnable::run);
        if (names.isEmpty()) {
            lacking.values().forEach(System.out::println);
        }
        return 0;
    }

    private void list() {
        Jmh jmh = quick ? Jmh.QUICK : Jmh.FULL;
        add("rare", PrecisionSpeed::rareEvents);
        add("nets", () -> EngineSpeed.nets(jmh));
        add("lifecycle", () -> EngineSpeed.lifeCycle(jmh));
        add("threads", () -> EngineSpeed.threads(jmh));
        add("size", () -> EngineSpeed.size(jmh));
        add("quasi", () -> PrecisionSpeed.quasiRandom(quick ? 12 : 48));
        add("sampling", () -> ModelSpeed.sampling(jmh));
        add("models", () -> ModelSpeed.models(jmh));
        add("bridge", () -> ModelSpeed.bridge(jmh));
        List<String> decks =
                data == null ? List.of() : List.of(data.resolve(DECKS).toString());
        List<String> roads =
                data == null ? List.of() : List.of(data.resolve("tntp").toString());
        add("calibration", new Program("CalibrationSpeed", "512m", decks));
        add("traffic", new Program("TrafficSpeed", "2g", roads));
        add("fronts", new Program("IntervalFronts", "2g", List.of()));
        add("policies", new Program("OptimalPolicySpeed", "2g", decks));
        add("optimum", new Program("SearchAgainstOptimum", "2g", List.of()));
        add("portfolios", new Program("PortfolioSpeed", "2g", decks));
        add(
                "programmes",
                new Program(
                        "ProgrammeSpeed",
                        "2g",
                        data == null
                                ? List.of()
                                : List.of(data.resolve("nbi-maryland").toString())));
        add("forecasts", new Program("PortfolioCheck", "2g", decks));
        add("peers", new Program("PeerSpeed", "2g", quick ? List.of("--quick") : List.of()));
        add("search", new Program("SearchQuality", "2g", List.of()));
        if (data == null) {
            List.of("portfolios", "programmes", "forecasts").forEach(name -> lacks(name, "--data"));
        }
    }

    private void add(String name, Supplier<List<Table>> tables) {
        parts.put(name, () -> tables.get().forEach(table -> System.out.println(table + "\n")));
    }

    private void add(String name, Program program) {
        parts.put(name, program);
        if (!program.inJar()) {
            lacks(name, "the jar that -Ppeers builds in benchmarks/target/peers");
        }
    }

    private void lacks(String name, String need) {
        parts.remove(name);
        lacking.put(name, "The part '" + name + "' needs " + need + ".");
    }

    private static int refuse(String message) {
        System.err.println(message);
        return 2;
    }

    private static void guard() {
        SpeedGuard guard = SpeedGuard.measure();
        System.out.println(guard.table());
        if (!guard.breaches().isEmpty()) {
            guard.breaches().forEach(System.err::println);
            System.exit(1);
        }
    }
}
