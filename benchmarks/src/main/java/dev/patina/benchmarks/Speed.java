package dev.patina.benchmarks;

import dev.patina.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs the named parts of the benchmarks, or all of them, and prints their tables. */
public final class Speed {
    private final Map<String, Runnable> parts = new LinkedHashMap<>();

    private Speed(boolean quick) {
        Jmh jmh = quick ? Jmh.QUICK : Jmh.FULL;
        add("rare", PrecisionSpeed::rareEvents);
        add("nets", () -> EngineSpeed.nets(jmh));
        add("lifecycle", () -> EngineSpeed.lifeCycle(jmh));
        add("threads", () -> EngineSpeed.threads(jmh));
        add("size", () -> EngineSpeed.size(jmh));
        add("quasi", () -> PrecisionSpeed.quasiRandom(quick ? 12 : 48));
        add("bits", Fingerprints::table);
        add("sampling", () -> ModelSpeed.sampling(jmh));
        add("models", () -> ModelSpeed.models(jmh));
        program("peers", "PeerSpeed", quick ? List.of("--quick") : List.of());
    }

    /** A program that the jar holds is a part. It gets a new JVM, since some of them time a first, cold run. */
    private void program(String name, String type, List<String> arguments, String... jvmOptions) {
        if (Speed.class.getResource(type + ".class") == null) {
            return;
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(jvmOptions));
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), Speed.class.getPackageName() + "." + type));
        command.addAll(arguments);
        parts.put(name, () -> {
            try {
                int status = new ProcessBuilder(command).inheritIO().start().waitFor();
                if (status != 0) {
                    System.exit(status);
                }
                System.out.println();
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException("The part '" + name + "' did not run to its end.", e);
            }
        });
    }

    public static void main(String[] args) {
        List<String> names = new ArrayList<>(List.of(args));
        if (names.equals(List.of("guard"))) {
            guard();
            return;
        }
        Map<String, Runnable> parts = new Speed(names.remove("--quick")).parts;
        if (!parts.keySet().containsAll(names)) {
            System.err.println("Usage: java -jar patina-benchmarks.jar [--quick] [PART...]\n"
                    + "       java -jar patina-benchmarks.jar guard\nThe parts are "
                    + String.join(", ", parts.keySet()) + ".");
            System.exit(2);
        }
        System.out.println("Java " + Runtime.version() + ", " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " processors. Keep the machine idle.\n");
        parts.forEach((name, part) -> {
            if (names.isEmpty() || names.contains(name)) {
                part.run();
            }
        });
    }

    private void add(String name, Supplier<List<Table>> tables) {
        parts.put(name, () -> tables.get().forEach(table -> System.out.println(table + "\n")));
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
