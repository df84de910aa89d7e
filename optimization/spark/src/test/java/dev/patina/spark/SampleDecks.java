package dev.patina.spark;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.optimization.portfolio.Priority;
import java.util.stream.IntStream;

/** Generated decks with an illustrative model. */
final class SampleDecks {
    static final ConditionScale SCALE = ConditionScale.bestFirst("good", "fair", "poor");
    static final Policy POLICY = Policy.inspectEvery(triangular(1, 2, 3))
            .inspectionCost(0.3)
            .action(Action.named("repair").in("poor").cost(10).restoreTo("good"));

    private SampleDecks() {}

    static Deterioration model(double life) {
        return Deterioration.chain(SCALE, weibull(scale(life), shape(2)), exponential(0.2));
    }

    static Portfolio portfolio(int assets) {
        var decks = IntStream.range(0, assets)
                .mapToObj(i -> RatedAsset.of("deck " + i, SCALE.state(i % 3), 2020 - i % 2)
                        .size(i == 0 ? 1000 : 0.7 + i % 5))
                .toList();
        return Portfolio.of(Inventory.of(SCALE, decks), model(10), POLICY)
                .budget(1.5 * assets)
                .priority(Priority.benefitPerCost())
                .discountRate(0.03)
                .seed(7);
    }

    /** CSV keeps every digit. */
    static String allOf(PortfolioResult result) {
        return result.yearlyTable().toCsv()
                + result.workProgramme().toCsv()
                + result.unaffordable().toCsv()
                + result.discountedCost().mean();
    }
}
