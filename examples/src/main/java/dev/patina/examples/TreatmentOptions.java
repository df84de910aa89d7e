package dev.patina.examples;

import dev.patina.optimization.policy.Treatments;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give an owner's prices and rules. Each is empty unless it was given, since the library has the defaults. */
final class TreatmentOptions {
    @Option(
            names = "--treatments",
            paramLabel = "FILE",
            description = "Your treatments, as CSV or xlsx with the columns treatment, in, to and cost.")
    private @Nullable Path treatments;

    @Option(names = "--inspection-cost", paramLabel = "C", description = "What one inspection of an asset costs.")
    private @Nullable Double inspectionCost;

    @Option(
            names = "--discount-rate",
            paramLabel = "R",
            description = "The yearly rate; by default 0.05, which is 5%%.")
    private @Nullable Double discountRate;

    @Option(
            names = "--max-interval",
            paramLabel = "YEARS",
            description = "The longest time between inspections; by default 2 for FHWA's files.")
    private @Nullable Double maxInterval;

    @Option(names = "--poor", paramLabel = "RATING", description = "That rating or worse is poor.")
    private @Nullable String poor;

    /** The table, for the one component that the records rate if they name just one. */
    Optional<Treatments> treatments(RecordsOptions reading) {
        return Optional.ofNullable(treatments)
                .map(Treatments::read)
                .map(all -> reading.onlyComponent().map(all::forComponent).orElse(all));
    }

    boolean hasTreatments() {
        return treatments != null;
    }

    Optional<Double> inspectionCost() {
        return Optional.ofNullable(inspectionCost);
    }

    Optional<Double> discountRate() {
        return Optional.ofNullable(discountRate);
    }

    Optional<Double> maxInterval() {
        return Optional.ofNullable(maxInterval);
    }

    Optional<String> poor() {
        return Optional.ofNullable(poor);
    }
}
