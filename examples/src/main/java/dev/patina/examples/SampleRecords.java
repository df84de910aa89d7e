package dev.patina.examples;

import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.report.Table;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Generated ratings of imaginary bridges. The rates are illustrative. */
final class SampleRecords {
    static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
    /** The yearly rate of leaving each state but the worst. */
    static final double[] RATES = {0.3, 0.15, 0.07, 0.08, 0.1, 0.15};

    private static final int ASSETS = 600;
    private static final int FIRST_POOR = 5;
    private static final int REPAIRED = 1;

    private SampleRecords() {}

    /** Writes the columns asset, year and rating, the same each time, and reads them back. */
    static Inspections writeAndRead(Path file) {
        var random = new SplittableRandom(1);
        Table.Builder rows = Table.builder("Generated inspections", "asset", "year", "rating");
        for (int asset = 1; asset <= ASSETS; asset++) {
            int state = random.nextInt(4);
            for (int year = 1994 + random.nextInt(8); year <= 2024; year += 2) {
                rows.row("generated-" + asset, year, random.nextInt(100) == 0 ? "N" : SCALE.state(state));
                boolean repaired = state >= FIRST_POOR && random.nextInt(4) == 0;
                state = after(2, repaired ? REPAIRED : state, random);
            }
        }
        rows.build().writeCsv(file);
        return Inspections.csv(file)
                .asset("asset")
                .time("year")
                .state("rating", SCALE)
                .read();
    }

    /** Exponential sojourns have no memory, so each gap can draw them afresh. */
    private static int after(double years, int from, SplittableRandom random) {
        double left = years;
        for (int state = from; state < RATES.length; state++) {
            left -= Distribution.exponential(RATES[state]).sample(random);
            if (left < 0) {
                return state;
            }
        }
        return RATES.length;
    }
}
