package dev.patina.formats;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.gumbel;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.normal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.DefectNetwork;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.maintenance.Structure;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.Map;

/** The made-up values that release 0.2.0 wrote to the samples of its stored formats. They use every setting. */
final class StoredModels {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7|6");
    private static final ConditionScale TWO = ConditionScale.bestFirst("sound", "worn");
    private static final Criterion WORN = Criterion.defect("paint").in("worn");

    private StoredModels() {}

    static Deterioration deterioration() {
        return Deterioration.graph(ConditionScale.bestFirst("9", "8", "7", "6", "5|4"))
                .move("9", "8", weibull(scale(12.5), shape(0.8)))
                .move("9", "7", exponential(0.01))
                .move("9", "6", gamma(scale(30), shape(2)))
                .move("9", "5", lognormal(5, 0.5))
                .move("8", "7", normal(9, 3))
                .move("8", "6", gumbel(20, scale(4)))
                .move("7", "6", uniform(2, 6))
                .move("7", "5", triangular(1, 5, 30))
                .move("6", "5", empirical(4, 2.5))
                .move("6", "9", deterministic(3))
                .build();
    }

    static Structure structure() {
        var slow = Deterioration.chain(TWO, exponential(0.1));
        var fast = Deterioration.chain(TWO, exponential(0.4));
        Defect paint = Defect.named("paint", slow)
                .startIn(Map.of("sound", 0.75, "worn", 0.25))
                .shortenedBy(Action.named("patch"), 0.1);
        Defect rust = Defect.named("rust", slow).ratesWhen(WORN, fast).notBeyond("paint");
        Defect crack = Defect.named("crack", slow)
                .sojournsWhen(WORN, fast)
                .speedWhen(WORN.not(), 0.5)
                .needs("worn", WORN);
        DefectNetwork network = DefectNetwork.builder()
                .step(0.5)
                .defect("joint", TWO)
                .defect("seat", TWO, "joint")
                .probabilities("joint", new double[][] {{0.75, 0.25}, {0, 1}})
                .probabilities("seat", List.of("sound"), new double[][] {{1, 0}, {0, 1}})
                .probabilities("seat", List.of("worn"), new double[][] {{0.5, 0.5}, {0, 1}})
                .build();
        return Structure.of(
                "Mill \"Road\" bridge",
                Component.named("girder", paint, rust, crack).count(3).beside("girder"),
                network.component("bearing").partOf("girder"));
    }

    static Policy policy() {
        Action grease =
                Action.named("grease").on("bearing").every(4).cost(2).slowBy(uniform(0.25, 0.5), deterministic(2));
        Action patch = Action.named("patch")
                .on("girder")
                .when(WORN)
                .preventive()
                .alongside()
                .atMost(2)
                .notWithin(3)
                .cost(50)
                .costWhen(Criterion.defect("rust").orWorse("worn"), 80)
                .setUpCost(7.5)
                .restore("paint", Map.of("sound", 0.9))
                .suppressFor(triangular(1, 2, 4))
                .protecting("rust")
                .onNeighbours(WORN)
                .beneath(grease, Criterion.always());
        Action renew = Action.named("renew")
                .on("girder")
                .when(Criterion.done(patch, 2)
                        .and(WORN.not().or(Criterion.defect("bearing", "seat").in("worn"))))
                .replaces()
                .renews(patch)
                .cancels(patch)
                .waits(deterministic(0.5))
                .takes(exponential(10))
                .takesWhen(WORN, deterministic(0.25))
                .onNeighboursInNeed();
        return Policy.inspectEvery(triangular(5, 6, 7))
                .intervalWhen(WORN, 2)
                .inspectionCost(4)
                .misrating("paint", new double[][] {{0.75, 0.25}, {0, 1}})
                .crew(Crew.REPLANS)
                .withActions(List.of(renew, patch, grease));
    }

    static Policy simplePolicy() {
        return Policy.inspectEvery(2)
                .misrating(new double[][] {{1, 0}, {0.5, 0.5}})
                .action(Action.named("repair")
                        .in("worn")
                        .when(Criterion.state().in("worn"))
                        .restoreTo("sound"));
    }

    static Inventory inventory() {
        RatedAsset deck = RatedAsset.of("deck", "8", 2023.5).yearsInState(4).quantities(List.of(10.0, 80.0, 0.5));
        RatedAsset pier = RatedAsset.of("pier", "6", 2024).yearsInStateAtLeast(9);
        return Inventory.of(
                        SCALE,
                        List.of(
                                RatedAsset.of("A1", SCALE, List.of(deck, pier))
                                        .size(410)
                                        .importance(2)
                                        .group("steel"),
                                RatedAsset.of("Pont d'Été", "9", 2022)
                                        .covariate("span", 12.5)
                                        .covariate("code", "01")))
                .start(2025)
                .warnedBy(List.of("Sizes are assumed."));
    }

    static Budget budget() {
        return Budget.yearly(6e7, 62_500_000.25)
                .carryingOver()
                .named("preservation")
                .only("seal", "patch");
    }

    static Front<?> front() {
        return Search.over(Variable.choice("of", "steel", "timber"))
                .minimize("cost", c -> 10 - 5 * c.get("of"))
                .maximizeMean("life", c -> Estimate.of(50 - 20 * c.get("of"), 50 - 20 * c.get("of")))
                .run();
    }

    static Chart chart() {
        double[] years = {2027, 2028};
        Series poor = Series.line("Poor", years, new double[] {0.1, 0.2})
                .interval("90%", new double[] {0, 0.1}, new double[] {0.2, 0.3});
        return Chart.of("Share poor", Axis.years("Year"), Axis.percent("Share"), poor)
                .note("Made up.");
    }
}
