package dev.patina.examples;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.records.Asset;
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

    @Option(
            names = "--simplify",
            description = "Joins a state that is too rare to fit to the next, or gives it a simpler family.")
    private boolean simplify;

    @Mixin
    private RecordsOptions reading = new RecordsOptions();

    @Mixin
    private FitOptions fitting = new FitOptions("exponential");

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        Inspections records = reading.read(files);
        FamilyComparison families = fit(records);
        Fit fit = families.best();
        if (save != null) {
            if (files.stream().anyMatch(isSameFile(save))) {
                throw new PatinaException("--save would replace the records in " + save + ". Name another file.");
            }
            fit.writeJson(save);
        }
        output.text(records.account().table());
        if (!records.components().isEmpty()) {
            output.text("Each asset as a whole, by the worst of "
                    + String.join(", ", records.components().keySet()) + ":");
        }
        describe(families, output);
        check(fit);
        List<String> warnings = new ArrayList<>(warnings(fit));
        Map<String, Object> components = new LinkedHashMap<>();
        records.components().forEach((name, own) -> {
            if (own.pairs() == 0) {
                warnings.add("No asset has two successive ratings of '" + name + "', so that is not fitted.");
                return;
            }
            FamilyComparison fits = fit(own);
            output.text("The component '" + name + "':");
            paragraphs(fits).forEach(output::text);
            check(fits.best());
            Map<String, Object> keys = keys(fits);
            keys.put("warnings", warnings(fits.best()));
            components.put(name, keys);
            warnings(fits.best()).stream()
                    .filter(warning -> !warnings(fit).contains(warning))
                    .forEach(warning -> warnings.add(name + ": " + warning));
        });
        if (!records.components().isEmpty()) {
            output.field("components", components);
        }
        output.warnings(warnings).print();
    }

    private FamilyComparison fit(Inspections records) {
        boolean free = simplify || !reading.namesStates();
        return fitting.fit(records, free ? Calibration::simplifyRareStates : c -> c, Execution.allCores());
    }

    private void check(Fit fit) {
        if (fit.hasModel()) {
            Diagnostics checks = Diagnostics.of(fit);
            output.text(checks.sojournTable());
            if (!areLifetimes(fit)) {
                output.text(checks.goodnessOfFit().stateTable());
            }
        }
    }

    private static boolean areLifetimes(Fit fit) {
        return fit.records().assets().get(0).hasExactTimes();
    }

    static void describe(FamilyComparison families, Output output) {
        paragraphs(families).forEach(output::text);
        keys(families).forEach(output::field);
    }

    private static List<Object> paragraphs(FamilyComparison families) {
        Fit fit = families.best();
        List<Object> paragraphs = new ArrayList<>(List.of(fit.records()));
        if (families.fits().size() > 1) {
            paragraphs.add(families);
        }
        paragraphs.add(fit.table());
        paragraphs.add(
                String.format(Locale.ROOT, "Log-likelihood with %s sojourns: %.3f", name(fit), fit.logLikelihood()));
        return paragraphs;
    }

    private static Map<String, Object> keys(FamilyComparison families) {
        Fit fit = families.best();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("assets", fit.records().assets().size());
        keys.put("retired", retired(fit));
        keys.put("pairs", fit.records().pairs());
        keys.put("scale", fit.scale().states());
        keys.put("family", name(fit));
        keys.put("logLikelihood", fit.logLikelihood());
        keys.put("converged", fit.converged());
        keys.put("transitions", transitions(fit));
        keys.put("families", families.fits().stream().map(FitCommand::criteria).toList());
        return keys;
    }

    static long retired(Fit fit) {
        return fit.records().assets().stream().filter(Asset::retired).count();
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
