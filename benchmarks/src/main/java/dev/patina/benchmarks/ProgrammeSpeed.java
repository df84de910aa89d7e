package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.report.Table;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Times yearly programmes of whole bridges over 30 years. Give it the folder of Maryland's files, and -Xmx2g. */
public final class ProgrammeSpeed {
    private static final int YEARS = 30;
    private static final double BUDGET_A_BRIDGE = 60e6 / 5335;
    /** Illustrative, for a square metre of deck. */
    private static final Treatments PRICES = Treatments.parse("""
            treatment,component,in,to,cost,setup_cost
            replace,,4|3,new,2100,100000
            rehabilitate,,5|4,7,1400,50000
            renew,deck,4|3,new,650,30000
            overlay,deck,5,7,400,20000
            patch,deck,6,7,90,10000
            strengthen,superstructure,4,6,600,30000
            repair,superstructure,5,6,250,20000
            strengthen,substructure,4,6,500,30000
            repair,substructure,5,6,200,20000
            reline,culvert,5|4,7,700,20000
            """);

    private ProgrammeSpeed() {}

    public static void main(String[] args) {
        Inspections records = Inspections.fhwa(
                        List.of(Path.of(args[0], "MD07.txt.gz"), Path.of(args[0], "MD17.txt.gz")))
                .read()
                .sizeFrom("area");
        // The records say too little of culverts rated 9, so the rate of leaving that state is assumed for all.
        Map<String, Deterioration> models = new HashMap<>();
        records.components()
                .forEach((name, own) -> models.put(
                        name,
                        Calibration.of(own)
                                .fixed("9", exponential(0.4))
                                .fit(Family.EXPONENTIAL)
                                .model()));
        Inventory maryland = records.inventory();
        Priority optimal = Priority.minimizingShare("4", "3");
        var table = Table.builder(
                "Speed of programmes over " + YEARS + " years", "Bridges", "Priority", "Replications", "Seconds");
        for (int[] size : new int[][] {{5335, 1}, {5335, 200}, {53_350, 200}, {600_000, 1}}) {
            Inventory inventory = copies(maryland, size[0]);
            for (Priority priority : size[1] == 1 ? List.of(optimal) : List.of(Priority.worstFirst(), optimal)) {
                long started = System.nanoTime();
                Portfolio.of(inventory, models, PRICES)
                        .budget(BUDGET_A_BRIDGE * size[0])
                        .years(YEARS)
                        .priority(priority)
                        .run(size[1]);
                table.row(size[0], priority, size[1], (System.nanoTime() - started) / 1e9);
            }
        }
        System.out.println(table.build());
    }

    private static Inventory copies(Inventory bridges, int count) {
        return Inventory.of(
                bridges.scale(),
                IntStream.range(0, count)
                        .mapToObj(i -> {
                            RatedAsset like =
                                    bridges.assets().get(i % bridges.assets().size());
                            return RatedAsset.of("copy-" + i, bridges.scale(), like.components())
                                    .size(like.size());
                        })
                        .toList());
    }
}
