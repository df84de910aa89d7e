package dev.patina.benchmarks;

import static dev.patina.benchmarks.MassachusettsDecks.EXPONENTIAL;
import static dev.patina.benchmarks.MassachusettsDecks.TREATMENTS;
import static dev.patina.benchmarks.MassachusettsDecks.WEIBULL;
import static dev.patina.benchmarks.MassachusettsDecks.WITH_PROTECTIONS;

import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.planning.Study;
import dev.patina.optimization.policy.PolicyOptimizer;
import dev.patina.optimization.policy.Treatments;
import dev.patina.report.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Times optimal policies. Give it the Massachusetts file to time whole studies too, from the file to the page. */
public final class OptimalPolicySpeed {
    private final Table.Builder table = Table.builder(
            "Speed of optimal policies", "Task", "Cost found", "First run (ms)", "Median of the rest (ms)");

    private OptimalPolicySpeed() {}

    public static void main(String[] args) {
        var speed = new OptimalPolicySpeed();
        // The first study runs in a cold JVM, as a command does.
        if (args.length > 0) {
            speed.study("Study of the decks, five families", Path.of(args[0]), Family.values());
            speed.study("Study of the decks, exponential", Path.of(args[0]), Family.EXPONENTIAL);
        }
        speed.policy("Exponential policy", 201, EXPONENTIAL, TREATMENTS);
        speed.policy("Weibull policy", 9, WEIBULL, TREATMENTS);
        speed.policy("Weibull policy, with two slowings and their limits", 3, WEIBULL, WITH_PROTECTIONS);
        System.out.println(speed.table.build());
    }

    private void policy(String task, int repeats, Deterioration model, Treatments treatments) {
        time(
                task,
                repeats,
                () -> PolicyOptimizer.of(model, treatments)
                        .inspectionCost(5)
                        .poor("4", 1000)
                        .discountRate(0.05)
                        .solve()
                        .cost());
    }

    private void study(String task, Path file, Family... families) {
        time(task, 3, () -> {
            Inspections decks = Inspections.csv(file)
                    .asset("bridgeID")
                    .time("data_year")
                    .state("deck", MassachusettsDecks.SCALE)
                    .read();
            var study =
                    Study.of(decks).treatments(TREATMENTS).families(families).run();
            return study.report().toHtml().isEmpty()
                    ? Double.NaN
                    : study.optimal().cost();
        });
    }

    private void time(String task, int repeats, DoubleSupplier work) {
        double[] millis = new double[1 + repeats];
        double cost = 0;
        for (int i = 0; i < millis.length; i++) {
            long start = System.nanoTime();
            cost = work.getAsDouble();
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis, 1, millis.length);
        table.row(task, cost, millis[0], millis[1 + repeats / 2]);
    }
}
