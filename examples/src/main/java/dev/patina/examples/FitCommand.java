package dev.patina.examples;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.records.Inspections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Fits a deterioration model to inspection records.")
final class FitCommand implements Runnable {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The inspection records, in one file or several.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--save", paramLabel = "JSON", description = "Saves the fit, for Fit.readJson.")
    private @Nullable Path save;

    @Mixin
    private RecordsOptions reading = new RecordsOptions();

    @Mixin
    private FitOptions fitting = new FitOptions("exponential");

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        Inspections records = reading.read(files);
        FamilyComparison families = fitting.fit(records, Execution.allCores());
        Fit fit = families.best();
        if (save != null) {
            if (files.stream().anyMatch(isSameFile(save))) {
                throw new PatinaException("--save would replace the records in " + save + ". Name another file.");
            }
            fit.writeJson(save);
        }
        output.text(records.account().table());
        describe(families, output);
        if (fit.hasModel()) {
            Diagnostics checks = Diagnostics.of(fit);
            output.text(checks.sojournTable()).text(checks.goodnessOfFit().stateTable());
        }
        output.warnings(warnings(fit)).print();
    }

    static void describe(FamilyComparison families, Output output) {
        Fit fit = families.best();
        output.text(fit.records());
        if (families.fits().size() > 1) {
            output.text(families);
        }
        output.text(fit.table())
                .text(String.format(
                        Locale.ROOT, "Log-likelihood with %s sojourns: %.3f", name(fit), fit.logLikelihood()))
                .field("pairs", fit.records().pairs())
                .field("family", name(fit))
                .field("logLikelihood", fit.logLikelihood())
                .field("converged", fit.converged())
                .field("transitions", transitions(fit))
                .field(
                        "families",
                        families.fits().stream().map(FitCommand::criteria).toList());
    }

    static String name(Fit fit) {
        return fit.family().name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, Object> criteria(Fit fit) {
        return new TreeMap<>(Map.of(
                "family",
                name(fit),
                "logLikelihood",
                fit.logLikelihood(),
                "aic",
                fit.aic(),
                "bic",
                fit.bic(),
                "hasModel",
                fit.hasModel()));
    }

    private static Predicate<Path> isSameFile(Path target) {
        return file -> {
            try {
                return Files.exists(target) && Files.isSameFile(file, target);
            } catch (IOException e) {
                throw new PatinaException(target + " cannot be checked (" + e + "). Name another file.", e);
            }
        };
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
            state.put(parameter.name(), parameter.determined() ? parameter.estimate() : Double.NaN);
            if (parameter.hasInterval()) {
                state.put(parameter.name() + "Interval", List.of(parameter.lower(), parameter.upper()));
            }
        }
        return byState.values();
    }
}
