package dev.patina.examples.cases;

import static dev.patina.distribution.Distribution.normal;
import static dev.patina.maintenance.Criterion.defect;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.DefectNetwork;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import java.util.List;

/**
 * A steel girder whose paint drives its corrosion, and whose corrosion drives its failure. All parameters are those of
 * Calvert, Neves, Andrews and Hamer (2021), Table 5 and sections 4.4 to 4.6.
 */
public final class SteelGirder {
    private static final Criterion CORRODED = defect("corrosion").in("C4");
    private static final Criterion FAILED = defect("failure").in("F2");
    private static final Distribution WAIT = normal(3, 0.5);

    private static final Action REPLACEMENT =
            Action.named("replacement").when(FAILED).waits(WAIT).cost(500).replaces();
    private static final Action CORROSION_REPAIR = Action.named("corrosion repair")
            .when(CORRODED)
            .waits(WAIT)
            .cost(200)
            .restore("corrosion", "C1")
            .restore("paintwork", "Pa1");
    private static final Action REPAINTING = Action.named("repainting").restore("paintwork", "Pa1");

    private SteelGirder() {}

    /** Prints what each strategy comes to. */
    public static void main(String[] args) {
        for (LifeCycle strategy :
                List.of(doNothing(), repaintEvery(5), repaintEvery(10), repaintWhenWorn(), neverRepaint())) {
            System.out.println(strategy + "\n\n" + strategy.totals(100_000) + "\n");
        }
    }

    /** The defects and their yearly rates. */
    public static DefectNetwork.Builder defects() {
        return DefectNetwork.builder()
                .defect("paintwork", ConditionScale.bestFirst("Pa1", "Pa2", "Pa3", "Pa4"))
                .defect("corrosion", ConditionScale.bestFirst("C1", "C2", "C3", "C4"), "paintwork")
                .defect("failure", ConditionScale.bestFirst("F1", "F2"), "corrosion")
                .rates("paintwork", 0.1761, 0.1553, 0.0335)
                .rates("corrosion", List.of("Pa1"), 0.0050, 0.0471, 0.0331)
                .rates("corrosion", List.of("Pa2"), 0.1818, 0.0471, 0.0331)
                .rates("corrosion", List.of("Pa3"), 0.4304, 0.1545, 0.0340)
                .rates("corrosion", List.of("Pa4"), 0.6918, 0.1545, 0.0340)
                .rates("failure", List.of("C1"), 0.0015)
                .rates("failure", List.of("C2"), 0.0036)
                .rates("failure", List.of("C3"), 0.0087)
                .rates("failure", List.of("C4"), 0.0156);
    }

    static LifeCycle doNothing() {
        return under();
    }

    static LifeCycle repaintEvery(double years) {
        return under(REPLACEMENT, CORROSION_REPAIR, REPAINTING.every(years).cost(25));
    }

    static LifeCycle repaintWhenWorn() {
        Criterion worn = defect("paintwork").in("Pa4");
        return under(
                REPLACEMENT, CORROSION_REPAIR, REPAINTING.when(worn).waits(WAIT).cost(50));
    }

    static LifeCycle neverRepaint() {
        return under(REPLACEMENT, CORROSION_REPAIR);
    }

    private static LifeCycle under(Action... actions) {
        Structure girder = Structure.of("steel girder", defects().build().component("girder"));
        return LifeCycle.of(girder, Policy.inspectEvery(normal(6, 1)).withActions(List.of(actions)))
                .years(35)
                .track("poor", CORRODED.or(FAILED));
    }
}
