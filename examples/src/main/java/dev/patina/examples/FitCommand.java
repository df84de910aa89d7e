package dev.patina.examples;

import dev.patina.Execution;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.records.Inspections;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Fits a deterioration model to inspection records.")
final class FitCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The inspection records.")
    private Path file = Path.of("");

    @Mixin
    private RecordsOptions reading = new RecordsOptions();

    @Mixin
    private FitOptions fitting = new FitOptions("exponential");

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        Inspections records = reading.read(file);
        FamilyComparison families = fitting.fit(records, Execution.allCores());
        output.text(records.account().table());
        if (families.fits().size() > 1) {
            output.text(families);
        }
        describe(families.best(), output);
        output.warnings(warnings(families.best())).print();
    }

    static void describe(Fit fit, Output output) {
        output.text(fit.records())
                .text(fit.table())
                .text(String.format(Locale.ROOT, "Log-likelihood: %.3f", fit.logLikelihood()))
                .field("pairs", fit.records().pairs())
                .field("family", fit.family().name().toLowerCase(Locale.ROOT))
                .field("logLikelihood", fit.logLikelihood())
                .field("transitions", transitions(fit));
    }

    static List<String> warnings(Fit fit) {
        return Stream.concat(fit.records().account().warnings().stream(), fit.warnings().stream())
                .toList();
    }

    /** One object a state. A parameter that the records do not determine is null, and the warnings say why. */
    private static Collection<Map<String, Object>> transitions(Fit fit) {
        Map<String, Map<String, Object>> byState = new LinkedHashMap<>();
        for (Parameter parameter : fit.parameters()) {
            Map<String, Object> state =
                    byState.computeIfAbsent(parameter.subject(), from -> new LinkedHashMap<>(Map.of("from", from)));
            state.put(parameter.name(), parameter.isDetermined() ? parameter.estimate() : Double.NaN);
            if (parameter.hasInterval()) {
                state.put(parameter.name() + "Interval", List.of(parameter.lower(), parameter.upper()));
            }
        }
        return byState.values();
    }
}
