package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.triangular;

import dev.patina.Execution;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.report.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Times portfolios of 50 years. Give it the Massachusetts file, and run it with -Xmx2g. Further arguments, such as
 * 39120x40, choose the assets and replications.
 */
public final class PortfolioSpeed {
    private static final int YEARS = 50;
    /** About two thirds of what the policy asks for, so that there is always a queue. */
    private static final double BUDGET_AN_ASSET = 5;
    /** Its costs are illustrative. */
    private static final Policy POLICY = Policy.inspectEvery(triangular(0.5, 2, 3.5))
            .inspectionCost(5)
            .action(Action.named("replacement").in("3").cost(1000).replaces())
            .action(Action.named("repair").in("4").cost(400).restoreTo("7"));

    private PortfolioSpeed() {}

    public static void main(String[] args) {
        Inspections records = PortfolioCheck.decks(Path.of(args[0]));
        Deterioration model = Calibration.of(records).fit(Family.WEIBULL).model();
        Inventory decks = records.inventory();
        List<String> cases =
                args.length > 1 ? List.of(args).subList(1, args.length) : List.of("3912x1000", "39120x40", "600000x2");
        var table = Table.builder(
                "Speed of portfolios over " + YEARS + " years",
                "Assets",
                "Replications",
                "Seconds",
                "ns an asset-year",
                "Live heap (MB)",
                "Share waiting at the end");
        for (String size : cases) {
            int assets = Integer.parseInt(size.split("x", -1)[0]);
            int replications = Integer.parseInt(size.split("x", -1)[1]);
            long before = liveHeap();
            Inventory inventory = assets == decks.assets().size() ? decks : generated(decks, assets);
            long started = System.nanoTime();
            Portfolio portfolio = Portfolio.of(inventory, model, POLICY)
                    .budget(BUDGET_AN_ASSET * assets)
                    .discountRate(0.05)
                    .years(YEARS);
            PortfolioResult result = portfolio.run(replications);
            double seconds = (System.nanoTime() - started) / 1e9;
            table.row(
                    assets,
                    replications,
                    seconds,
                    1e9 * seconds / assets / YEARS / replications,
                    (heapDuring(portfolio) - before) / 1e6,
                    result.assetsWaiting(YEARS).mean() / assets);
            if (result.workProgramme().toCsv().lines().count() != assets + 1) {
                throw new IllegalStateException("The work programme lacks assets.");
            }
        }
        System.out.println(table.build());
        System.out.println("Heap limit: " + Runtime.getRuntime().maxMemory() / (1 << 20) + " MB");
    }

    /** Assets with the pasts of randomly chosen decks, and sizes from 0.25 to 1.75. */
    private static Inventory generated(Inventory decks, int count) {
        var random = new SplittableRandom(1);
        return Inventory.of(
                decks.scale(),
                IntStream.range(0, count)
                        .mapToObj(i -> {
                            RatedAsset like = decks.assets()
                                    .get(random.nextInt(decks.assets().size()));
                            RatedAsset asset = RatedAsset.of("generated-" + i, like.rating(), like.time())
                                    .size(random.nextDouble(0.25, 1.75));
                            return like.entryKnown()
                                    ? asset.yearsInState(like.yearsInState())
                                    : asset.yearsInStateAtLeast(like.yearsInState());
                        })
                        .toList());
    }

    /** What is live when the first replication of a short second run ends, and so while all threads hold their assets. */
    private static long heapDuring(Portfolio portfolio) {
        var live = new AtomicLong();
        var execution = Execution.allCores().onProgress((done, total) -> {
            if (done == 1) {
                live.set(liveHeap());
            }
        });
        portfolio.execution(execution).run(execution.parallelism());
        return live.get();
    }

    private static long liveHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
