package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.io.ImportedNet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file of every command that reads a net. */
final class NetFileOptions {
    @Parameters(paramLabel = "FILE", description = "A net: PNML, GreatSPN's PNPRO or Macchiato's mpn.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Sets a parameter, template or constant. It may be repeated.")
    private Map<String, Double> values = new LinkedHashMap<>();

    @Mixin
    private LimitOptions size = new LimitOptions();

    ImportedNet read() {
        return ImportedNet.read(file, values, size.limits());
    }

    /** Does work that needs the net's timing. What the reader left out is often why that fails, so a failure names it. */
    void withTimedNet(Consumer<ImportedNet> work) {
        ImportedNet imported = read();
        if (!imported.timed() || imported.net().transitions().isEmpty()) {
            throw new PatinaException(
                    "'" + file
                            + "' gives no rates or delays that Patina can simulate. Add them, or explore the net with the command 'net'.");
        }
        try {
            work.accept(imported);
        } catch (PatinaException failure) {
            List<String> lines = new ArrayList<>(imported.warnings());
            lines.add(0, String.valueOf(failure.getMessage()));
            throw new PatinaException(String.join("\nWarning: ", lines), failure);
        }
    }

    /** The target of an option, which must not overwrite the net. */
    Path other(String option, Path target) {
        if (target.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
            throw new PatinaException(option + " names the net's own file. Choose another.");
        }
        return target;
    }
}
