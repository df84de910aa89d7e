package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small inventories with illustrative models. */
final class Fleets {
    static final ConditionScale SCALE = ConditionScale.bestFirst("good", "fair", "poor", "failed");
    static final Deterioration RANDOM =
            Deterioration.chain(SCALE, weibull(scale(8), shape(2)), exponential(0.2), weibull(scale(4), shape(1.5)));
    /** Nothing moves within any test's horizon. */
    static final Deterioration STILL = every(1000);

    static final Action REPAIR = Action.named("repair").in("poor").cost(10).restoreTo("good");
    static final Action REPLACE = Action.named("replace").in("failed").cost(30).replaces();
    static final Policy YEARLY = Policy.inspectEvery(1).action(REPLACE).action(REPAIR);

    private Fleets() {}

    static Deterioration every(double years) {
        return Deterioration.chain(SCALE, deterministic(years), deterministic(years), deterministic(years));
    }

    /** An asset that has just entered its state. */
    static RatedAsset asset(String id, String rating) {
        return RatedAsset.of(id, rating, 2020).yearsInState(0);
    }

    static Inventory inventory(RatedAsset... assets) {
        return Inventory.of(SCALE, List.of(assets));
    }

    static Inventory inventory(int count, IntFunction<RatedAsset> asset) {
        return Inventory.of(SCALE, IntStream.range(0, count).mapToObj(asset).toList());
    }

    /** Assets of all states, sizes, ages and dates. */
    static Inventory mixed(int count) {
        return inventory(
                count,
                i -> RatedAsset.of("a" + i, SCALE.state(i % 7 % 4), 2020 - i % 3)
                        .yearsInStateAtLeast(i % 5)
                        .size(0.3 + i % 4)
                        .importance(1 + i % 3));
    }

    static double[] means(PortfolioResult result, IntFunction<Estimate> figure) {
        return IntStream.rangeClosed(1, result.years())
                .mapToDouble(year -> figure.apply(year).mean())
                .toArray();
    }

    /** Within 4 standard errors, which a right result misses once in 16,000 times. */
    static void assertNear(Estimate found, double expected) {
        assertThat(found.mean()).isCloseTo(expected, within(4 * found.standardError() + 1e-12));
    }
}
