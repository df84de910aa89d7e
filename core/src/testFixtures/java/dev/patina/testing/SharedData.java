package dev.patina.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public data sets, whose terms keep them out of the repository. */
public final class SharedData {
    private SharedData() {}

    /** A file under the folder {@code patina.data}. If it is absent the test is skipped, or in CI fails. */
    public static Path file(String name) {
        Path file = Path.of(System.getProperty("patina.data", "../shared/data"), name);
        String absent = file + " is absent: set -Dpatina.data to the data folder";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertTrue(Files.exists(file), absent);
        }
        assumeTrue(Files.exists(file), absent);
        return file;
    }
}
