package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;

import dev.patina.Execution;
import dev.patina.analysis.ExactAnalysis;
import dev.patina.examples.cases.Cases;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.RareEvent;
import dev.patina.simulation.Sampling;
import dev.patina.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** What quasi-random sampling and splitting save. These need the estimates beside the times, so JMH is not used. */
final class PrecisionSpeed {
    private static final int LIVES = 65_536;
    private static final double WORSENING = 0.028;
    private static final double INSPECTING = 0.7;
    private static final Execution ONE_THREAD = Execution.threads(1);
    private static final List<String> THESIS_CASES = Cases.names().stream()
            .filter(name -> name.matches("(deck|bearing|cladding)-\\d"))
            .toList();

    private PrecisionSpeed() {}

    /** The time to a standard error goes with time × variance. The two ways take turns, so that both meet any noise. */
    static List<Table> quasiRandom(int seeds) {
        var table = Table.builder(
                "Time to a given standard error, independent / quasi-random. Target: 3 at least on either figure",
                "Case",
                "Time of a run, quasi-random / independent",
                "Gain on mean condition",
                "Gain on discounted cost");
        for (String name : THESIS_CASES) {
            Arrays.stream(Sampling.values())
                    .forEach(sampling -> Cases.named(name).sampling(sampling).totals(LIVES));
        }
        for (String name : THESIS_CASES) {
            LifeCycle life = Cases.named(name).execution(ONE_THREAD);
            Runs independent = new Runs(seeds);
            Runs quasi = new Runs(seeds);
            for (int seed = 0; seed < seeds; seed++) {
                independent.add(life, seed);
                quasi.add(life.sampling(Sampling.QUASI_RANDOM), seed);
            }
            double slower = quasi.medianSeconds() / independent.medianSeconds();
            table.row(
                    name,
                    Figures.of(slower),
                    Figures.of(independent.conditionVariance / quasi.conditionVariance / slower),
                    Figures.of(independent.costVariance / quasi.costVariance / slower));
        }
        return List.of(table.build());
    }

    /** Both models are illustrative, and exponential throughout so that the exact solver knows the answer. */
    static List<Table> rareEvents() {
        var table = Table.builder(
                "Rare events on one thread, in a cold JVM. Target: 10% in 10 s",
                "Event", "Paths a stage", "Exact", "Estimate", "Standard error (%)", "True error (%)", "Time (s)");
        NetBuilder builder = PetriNet.builder("queue");
        Place queue = builder.place("queue");
        builder.transition("arrive")
                .delay(exponential(0.25))
                .guard(queue.tokens().atMost(14))
                .output(queue);
        builder.transition("serve").delay(exponential(1)).input(queue);

        PetriNet net = builder.build();
        int paths = 100_000;
        rareEvent(
                table,
                "A queue reaches 15",
                paths,
                ExactAnalysis.of(net)
                        .probability(Measure.firstPassage(queue.tokens().atLeast(15)), 30),
                () -> Simulation.of(net).horizon(30).execution(ONE_THREAD).rareEvent(queue.tokens(), 15, paths));

        ConditionScale scale = ConditionScale.bestFirst("0", "1", "2", "3", "4", "5", "6", "failed");
        Deterioration model = Deterioration.chain(scale, Collections.nCopies(7, exponential(WORSENING)));
        Policy policy = Policy.inspectEvery(exponential(INSPECTING))
                .action(Action.named("repair").in("1", "2", "3", "4", "5", "6").restoreTo("0"));
        LifeCycle life = LifeCycle.of(model, policy).years(100).execution(ONE_THREAD);
        rareEvent(table, "An asset of 8 states fails", paths, exactFailure(), () -> life.rareEvent("failed", paths));
        return List.of(table.build());
    }

    /** The same asset as a net of one place, which holds its condition index. */
    private static double exactFailure() {
        NetBuilder net = PetriNet.builder("asset");
        Place index = net.place("index");
        Guard failed = index.tokens().atLeast(7);
        net.transition("worsen")
                .delay(exponential(WORSENING))
                .guard(failed.not())
                .output(index);
        net.transition("repair")
                .delay(exponential(INSPECTING))
                .guard(failed.not())
                .reset(index);
        return ExactAnalysis.of(net.build()).probability(Measure.firstPassage(failed), 100);
    }

    private static void rareEvent(Table.Builder table, String name, int paths, double exact, Supplier<RareEvent> run) {
        long start = System.nanoTime();
        Estimate estimate = run.get().probability().orElseThrow();
        double seconds = (System.nanoTime() - start) / 1e9;
        table.row(
                name,
                paths,
                String.format(Locale.ROOT, "%.3e", exact),
                String.format(Locale.ROOT, "%.3e", estimate.mean()),
                Figures.atMost(10, 100 * estimate.standardError() / estimate.mean()),
                Figures.of(100 * (estimate.mean() / exact - 1)),
                Figures.atMost(10, seconds));
    }

    private static final class Runs {
        private final double[] seconds;
        private double conditionVariance;
        private double costVariance;

        Runs(int seeds) {
            seconds = new double[seeds];
        }

        /** A run on one thread stays on the calling one, so its processor time is that of the run. */
        void add(LifeCycle life, int seed) {
            ThreadMXBean clock = ManagementFactory.getThreadMXBean();
            long start = clock.getCurrentThreadCpuTime();
            LifeCycleTotals totals = life.seed(seed).totals(LIVES);
            seconds[seed] = (clock.getCurrentThreadCpuTime() - start) / 1e9;
            conditionVariance += Math.pow(totals.meanCondition().standardError(), 2);
            costVariance += Math.pow(totals.discountedCost().standardError(), 2);
        }

        double medianSeconds() {
            return Arrays.stream(seconds).sorted().toArray()[seconds.length / 2];
        }
    }
}
