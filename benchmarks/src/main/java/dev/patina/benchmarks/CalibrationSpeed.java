package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** Times fits and reading. Give it the Massachusetts file to time the real decks too, and run it with -Xmx512m. */
public final class CalibrationSpeed {
    private static final ConditionScale NBI = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");

    private final Table.Builder table =
            Table.builder("Speed of calibration", "Task", "Pairs or rows", "First run (s)", "Warm (s)");

    private CalibrationSpeed() {}

    public static void main(String[] args) throws IOException {
        CalibrationSpeed speed = new CalibrationSpeed();
        Deterioration model = Deterioration.chain(
                ConditionScale.bestFirst("0", "1", "2", "3", "4", "5"),
                Arrays.stream(new double[] {0.25, 0.12, 0.08, 0.08, 0.1})
                        .mapToObj(rate -> exponential(rate))
                        .toList());
        for (int times : new int[] {1, 10}) {
            SyntheticRecords panel =
                    SyntheticRecords.of(model).assets(3750 * times).inspectEvery(uniform(1, 6));
            speed.fit("Exponential, 6 states, irregular intervals", panel.generate(), Family.EXPONENTIAL);
        }
        if (args.length > 0) {
            Inspections decks = Inspections.csv(Path.of(args[0]))
                    .asset("bridgeID")
                    .time("data_year")
                    .state("deck", NBI)
                    .read();
            speed.fit("Weibull, Massachusetts decks", decks, Family.WEIBULL);
            speed.fit("Weibull, those decks at irregular intervals", jittered(decks, 1), Family.WEIBULL);
            speed.fit("Weibull, ten times as many", jittered(decks, 10), Family.WEIBULL);
        }
        speed.read(1_000_000);
        speed.readYearly(30, 25_000);
        System.out.println(speed.table.build());
        System.out.println("Heap limit: " + Runtime.getRuntime().maxMemory() / (1 << 20) + " MB");
    }

    private void fit(String task, Inspections records, Family family) {
        time(task, () -> {
            Calibration.of(records).fit(family).model();
            return records.pairs();
        });
    }

    /** Copies with each rating moved by up to a few months, so that no two histories share any work. */
    private static Inspections jittered(Inspections records, int copies) {
        SplittableRandom random = new SplittableRandom(1);
        Inspections.Builder builder = Inspections.builder(NBI);
        for (int copy = 0; copy < copies; copy++) {
            for (Asset asset : records.assets()) {
                String id = copy + " " + asset.id();
                for (int i = 0; i < asset.size(); i++) {
                    builder.add(id, asset.time(i) + random.nextDouble(0.3), NBI.state(asset.state(i)));
                }
            }
        }
        return builder.build();
    }

    private void read(int rows) throws IOException {
        Path file = Files.createTempFile("patina", ".csv");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("asset,date,rating,remark\n");
                for (int row = 0; row < rows; row++) {
                    int visit = row / 100_000;
                    LocalDate date = LocalDate.of(2000 + 2 * visit, 1, 1).plusDays(row % 365);
                    out.write("Bridge " + row % 100_000 + "," + date + "," + (9 - visit / 2) + ",routine\n");
                }
            }
            time(
                    "Reading CSV",
                    () -> Inspections.csv(file)
                            .asset("asset")
                            .time("date")
                            .state("rating", NBI)
                            .read()
                            .ratings());
        } finally {
            Files.delete(file);
        }
    }

    private void readYearly(int years, int bridges) throws IOException {
        Path folder = Files.createTempDirectory("patina");
        List<Path> files = GeneratedBridgeFiles.write(folder, years, bridges);
        try {
            time(
                    "Reading " + years + " yearly FHWA files",
                    () -> Inspections.fhwa(files).read().account().rows());
        } finally {
            for (Path file : files) {
                Files.delete(file);
            }
            Files.delete(folder);
        }
    }

    /** The warm time is the median of the three runs after the first, or one run if that took long. */
    private void time(String task, IntSupplier work) {
        long start = System.nanoTime();
        int size = work.getAsInt();
        double first = (System.nanoTime() - start) / 1e9;
        double[] warm = new double[first > 2 ? 1 : 3];
        for (int i = 0; i < warm.length; i++) {
            start = System.nanoTime();
            size = work.getAsInt();
            warm[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(warm);
        table.row(task, size, first, warm[warm.length / 2]);
    }
}
