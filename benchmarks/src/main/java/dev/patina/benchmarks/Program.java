package dev.patina.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A benchmark with a {@code main} of its own. It gets a new JVM, so that it can time a cold run within a heap limit. */
record Program(String simpleName, String heap, List<String> arguments) implements Runnable {
    /** Those that call peers are only in the jar of the profile {@code peers}. */
    boolean inJar() {
        return Program.class.getResource(simpleName + ".class") != null;
    }

    @Override
    public void run() {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getPackageName() + "." + simpleName));
        command.addAll(arguments);
        try {
            int status = new ProcessBuilder(command).inheritIO().start().waitFor();
            if (status != 0) {
                System.exit(status);
            }
            System.out.println();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(simpleName + " did not run to its end.", e);
        }
    }
}
