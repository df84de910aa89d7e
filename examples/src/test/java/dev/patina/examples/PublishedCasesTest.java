package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.examples.cases.Cases;
import dev.patina.examples.cases.PlainCases;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Sojourn;
import dev.patina.simulation.Estimate;
import dev.patina.testing.lifecycle.LifeFigures;
import dev.patina.testing.lifecycle.PlainCase;
import dev.patina.testing.lifecycle.PlainSimulator;
import dev.patina.testing.lifecycle.PlainVariate;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The cases of Ferreira (2018) against the references of {@code lifecycle.csv}, and against the thesis. The references
 * come from an independent implementation, and the {@link PlainSimulator} makes each of them again.
 *
 * <p>A figure may differ by four standard errors of the difference, plus half its last printed digit. With fresh random
 * numbers, a right implementation would fail one of these checks in under 4% of runs. For a stricter check, pass {@code
 * -Dreplications=1000000} for the library, or {@code -Dpatina.effort=400} for the plain simulator.
 */
class PublishedCasesTest {
    private static final int REPLICATIONS = Integer.getInteger("replications", 20_000);
    private static final double STANDARD_ERRORS = 4;
    private static final int REFERENCE_REPLICATIONS = 1_000_000;
    private static final int THESIS_REPLICATIONS = 50_000;
    private static final int CHAPTER_8_REPLICATIONS = 1_000;
    private static final int PLAIN_REPLICATIONS = 250 * Integer.getInteger("patina.effort", 1);

    private static final Map<String, LifeFigures> PLAIN = new HashMap<>();
    private static final Map<String, LifeCycleTotals> TOTALS = new HashMap<>();
    private static final Map<String, LifeCycleResult> RESULTS = new HashMap<>();

    @ParameterizedTest(name = "{0} {1} {2} {3}")
    @CsvFileSource(resources = "lifecycle.csv", numLinesToSkip = 1)
    void matchesTheReferenceAndTheThesis(
            String name, String sojourn, Double interval, String quantity, BigDecimal reference, BigDecimal published) {
        Estimate ours = estimate(name, sojourn, interval, quantity);
        double deviation = ours.standardDeviation();
        assertMatches(ours.mean(), deviation, reference, REFERENCE_REPLICATIONS);
        if (name.equals("bearing-2") && quantity.equals("B3") && interval == null && published != null) {
            // The thesis prints 3.6 here, against about 3.4 in its own Table 8.14.
            assertMatches(ours.mean(), deviation, new BigDecimal("3.4"), THESIS_REPLICATIONS);
        } else if (name.equals("bearing-3") && Double.valueOf(2.06).equals(interval)) {
            // This row of chapter 8 is further from the reference than its replications explain: up to 8%.
            double printed = published.doubleValue();
            assertThat(ours.mean()).isCloseTo(printed, within(0.08 * printed + STANDARD_ERRORS * ours.standardError()));
        } else if (published != null) {
            assertMatches(
                    ours.mean(), deviation, published, interval == null ? THESIS_REPLICATIONS : CHAPTER_8_REPLICATIONS);
        }
    }

    /** A few lives may hold no rare action at all, so the deviation is that of the library's many. */
    @ParameterizedTest(name = "{0} {1} {2} {3}")
    @CsvFileSource(resources = "lifecycle.csv", numLinesToSkip = 1)
    void thePlainSimulatorMakesTheReferenceAgain(
            String name, String sojourn, Double interval, String quantity, BigDecimal reference) {
        LifeFigures figures = PLAIN.computeIfAbsent(name + sojourn + interval, key -> {
            PlainCase plain = PlainCases.named(name);
            plain.sojourn = Sojourn.valueOf(sojourn.toUpperCase(Locale.ROOT));
            plain.inspectEvery = interval == null ? plain.inspectEvery : new PlainVariate.Fixed(interval);
            return PlainSimulator.run(plain, PLAIN_REPLICATIONS, 0);
        });
        double plain = figures.mean(figures.byName().containsKey(quantity) ? quantity : "count " + quantity);
        double deviation = estimate(name, sojourn, interval, quantity).standardDeviation();
        assertMatches(plain, PLAIN_REPLICATIONS, deviation, reference, REFERENCE_REPLICATIONS);
    }

    @ParameterizedTest(name = "{0}: {1} is done {2} times in {3}% of lives")
    @CsvSource({
        "cladding-1,major,0,0.4",
        "cladding-1,major,1,59.7",
        "cladding-1,major,2,39.7",
        "cladding-1,major,3,0.2",
        "cladding-2,minor,1,3.4",
        "cladding-2,minor,2,28.6",
        "cladding-2,minor,3,67.6",
        "cladding-2,minor,4,0.4",
        "cladding-3,cleaning,2,3.5",
        "cladding-3,cleaning,3,13.9",
        "cladding-3,cleaning,4,63.5",
        "cladding-3,cleaning,5,17.1",
        "cladding-3,cleaning,6,2.0"
    })
    void countsAreDistributedAsPublished(String name, String action, double count, BigDecimal percent) {
        double ours = 100 * result(name).count(action).shares().getOrDefault(count, 0.0);
        double published = percent.doubleValue();
        assertMatches(ours, Math.sqrt(published * (100 - published)), percent, THESIS_REPLICATIONS);
    }

    /** The thesis appears to round times up to whole years, which adds 1/2 to a mean and 1/12 to a variance. */
    @ParameterizedTest(name = "{0}: {1} is first done in year {2}")
    @CsvSource({"cladding-1,major,55.3,13.7", "cladding-2,minor,32.8,13.8", "cladding-3,cleaning,14.9,5.2"})
    void firstActionsComeAsPublished(String name, String action, BigDecimal mean, BigDecimal deviation) {
        Estimate time = result(name).firstTime(action).time().orElseThrow();
        double spread = Math.sqrt(time.standardDeviation() * time.standardDeviation() + 1 / 12.0);
        assertMatches(time.mean() + 0.5, spread, mean, THESIS_REPLICATIONS);
        // A sample deviation has the standard error sd sqrt((kurtosis - 1) / 4n).
        double fourthMoment = IntStream.range(0, 10_000)
                .mapToDouble(i -> Math.pow((time.quantile((i + 0.5) / 10_000) - time.mean()) / spread, 4))
                .average()
                .orElseThrow();
        assertMatches(spread, spread * Math.sqrt((fourthMoment - 1) / 4), deviation, THESIS_REPLICATIONS);
    }

    private static Estimate estimate(String name, String sojourn, Double interval, String quantity) {
        LifeCycleTotals totals = TOTALS.computeIfAbsent(name + sojourn + interval, key -> {
            LifeCycle read = Cases.named(name).sojourn(Sojourn.valueOf(sojourn.toUpperCase(Locale.ROOT)));
            return (interval == null ? read : read.policy(read.policy().inspectingEvery(interval)))
                    .totals(REPLICATIONS);
        });
        return switch (quantity) {
            case "meanCondition" -> totals.meanCondition();
            case "discountedCost" -> totals.discountedCost();
            default -> totals.count(quantity);
        };
    }

    private static LifeCycleResult result(String name) {
        return RESULTS.computeIfAbsent(name, key -> Cases.named(name).run(REPLICATIONS));
    }

    private static void assertMatches(double ours, double deviation, BigDecimal theirs, int theirReplications) {
        assertMatches(ours, REPLICATIONS, deviation, theirs, theirReplications);
    }

    private static void assertMatches(
            double ours, int ourReplications, double deviation, BigDecimal theirs, int theirReplications) {
        double error = deviation * Math.sqrt(1.0 / ourReplications + 1.0 / theirReplications);
        double rounding = theirs.ulp().doubleValue() / 2;
        assertThat(ours).isCloseTo(theirs.doubleValue(), within(STANDARD_ERRORS * error + rounding));
    }
}
