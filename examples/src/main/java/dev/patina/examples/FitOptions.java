package dev.patina.examples;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.calibration.records.Inspections;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Option;

/** The options that say how to fit a model. */
final class FitOptions {
    private static final String FAMILIES = "exponential, weibull, lognormal, normal, gumbel or best";

    @Option(names = "--family", paramLabel = "F", description = FAMILIES + "; by default ${DEFAULT-VALUE}.")
    private String family;

    @Option(
            names = "--likelihood",
            paramLabel = "KIND",
            description = "history (the default), history_from_entry or pairs.")
    private Likelihood likelihood = Likelihood.HISTORY;

    FitOptions(String defaultFamily) {
        family = defaultFamily;
    }

    /** Fits the chosen family, or all of them for {@code best}. */
    FamilyComparison fit(Inspections records, UnaryOperator<Calibration> simplify, Execution execution) {
        Calibration calibration = Calibration.of(records).likelihood(likelihood).execution(execution);
        return simplify.apply(calibration).compare(families());
    }

    Likelihood likelihood() {
        return likelihood;
    }

    Family[] families() {
        Family[] families = Arrays.stream(Family.values())
                .filter(f -> family.equalsIgnoreCase("best") || family.equalsIgnoreCase(f.name()))
                .toArray(Family[]::new);
        if (families.length == 0) {
            throw new PatinaException("There is no family '" + family + "'. Choose " + FAMILIES + ".");
        }
        return families;
    }
}
