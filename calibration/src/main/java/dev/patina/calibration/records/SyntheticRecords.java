package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.SamplePath;
import dev.patina.distribution.Distribution;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Seeds;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Generates the inspection records of assets that follow a known model, for trials and for planning a survey.
 *
 * <pre>{@code
 * var model = Deterioration.chain(ConditionScale.bestFirst("good", "poor"), exponential(0.05));
 * var sample = SyntheticRecords.of(model).assets(500).period(2000, 2024).inspectEvery(2).seed(1);
 * Inspections records = sample.generate();
 * sample.writeCsv(Path.of("sample.csv")); // columns asset, year and rating
 * }</pre>
 *
 * <p>By default 1,000 assets are inspected every 2 years from 2000 to 2020 and never repaired. They were built at a
 * steady rate over about the time that a new asset takes to pass through all the states. Instances are immutable.
 */
public final class SyntheticRecords {
    private static final int MOST_RATINGS = 5_000_000;

    private final Deterioration model;
    private final int assets;
    private final double first;
    private final double last;
    private final Distribution interval;
    private final Distribution age;
    private final long seed;

    private interface Sink {
        void accept(String asset, double built, double year, String rating);
    }

    private SyntheticRecords(
            Deterioration model,
            int assets,
            double first,
            double last,
            Distribution interval,
            Distribution age,
            long seed) {
        this.model = model;
        this.assets = assets;
        this.first = first;
        this.last = last;
        this.interval = interval;
        this.age = age;
        this.seed = seed;
    }

    /** Records of assets that follow this model. */
    public static SyntheticRecords of(Deterioration model) {
        Map<Integer, Double> shortest = new TreeMap<>();
        model.moves().forEach(move -> shortest.merge(move.from(), move.delay().mean(), Math::min));
        double life =
                shortest.values().stream().mapToDouble(Double::doubleValue).sum();
        return new SyntheticRecords(
                model, 1000, 2000, 2020, Distribution.deterministic(2), Distribution.uniform(0, life), 0);
    }

    /** The number of assets. */
    public SyntheticRecords assets(int count) {
        return new SyntheticRecords(
                model, Require.atLeast("The number of assets", 1, count), first, last, interval, age, seed);
    }

    /** The year of each asset's first inspection, and the year after which there are none. */
    public SyntheticRecords period(double firstYear, double lastYear) {
        Require.positive("The length of the period", lastYear - Require.finite("The first year", firstYear));
        return new SyntheticRecords(model, assets, firstYear, lastYear, interval, age, seed);
    }

    /** A fixed interval between inspections. */
    public SyntheticRecords inspectEvery(double years) {
        return inspectEvery(Distribution.deterministic(years));
    }

    /** A random interval between inspections. */
    public SyntheticRecords inspectEvery(Distribution years) {
        Require.positive("The mean interval between inspections", years.mean());
        return new SyntheticRecords(model, assets, first, last, years, age, seed);
    }

    /** The age of an asset at its first inspection. An asset of age 0 has its date of building in the records. */
    public SyntheticRecords age(Distribution years) {
        return new SyntheticRecords(model, assets, first, last, interval, years, seed);
    }

    /** The seed; 0 by default. */
    public SyntheticRecords seed(long value) {
        return new SyntheticRecords(model, assets, first, last, interval, age, value);
    }

    /** The records. Ids are A1, A2 and so on. */
    public Inspections generate() {
        Inspections.Builder records = Inspections.builder(model.scale());
        emit((asset, built, year, rating) -> {
            records.add(asset, year, rating);
            if (built == year) {
                records.built(asset, built);
            }
        });
        return records.build();
    }

    /** Writes the same ratings under the columns {@code asset}, {@code year} and {@code rating}. */
    public void writeCsv(Path file) {
        Table.Builder table = Table.builder("Generated records", "asset", "year", "rating");
        emit((asset, built, year, rating) ->
                table.row(asset, year == Math.rint(year) ? (Object) (long) year : (Object) year, rating));
        AtomicFile.write(file, table.build().toCsv());
    }

    private void emit(Sink sink) {
        ConditionScale scale = model.scale();
        long ratings = 0;
        requireFew(assets * (last - first) / interval.mean());
        for (int a = 0; a < assets; a++) {
            Parallel.checkInterrupt();
            SplittableRandom random = new SplittableRandom(Seeds.derive(seed, a));
            String id = "A" + (a + 1);
            double built = first - age.sample(random);
            SamplePath life = new SamplePath(model, last - built, random);
            for (double year = first; year <= last; year += interval.sample(random)) {
                requireFew(++ratings);
                int state = life.stateAt(year - built);
                sink.accept(id, built, year, scale.ratings(state).get(0));
            }
        }
    }

    private static void requireFew(double ratings) {
        if (ratings > MOST_RATINGS) {
            throw new PatinaException("That is more than the limit of " + MOST_RATINGS
                    + " generated ratings. Use fewer assets, a shorter period or a longer interval.");
        }
    }

    @Override
    public String toString() {
        return "Generated records of " + assets + " assets, inspected at intervals of " + interval;
    }
}
