package dev.patina.examples;

import dev.patina.Limit;
import dev.patina.Limits;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that lets a command read a larger file. */
final class LimitOptions {
    @Option(
            names = "--raise",
            paramLabel = "LIMIT=N",
            description = "Raises the limit that a refusal names, as in ROWS=50000000. It may be repeated.")
    private Map<Limit, Long> raised = new LinkedHashMap<>();

    Limits limits() {
        Limits limits = Limits.standard();
        for (Map.Entry<Limit, Long> entry : raised.entrySet()) {
            limits = limits.with(entry.getKey(), entry.getValue());
        }
        return limits;
    }
}
