package dev.patina.optimization.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.RatedAsset;
import dev.patina.simulation.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A life cycle from a rated asset and a portfolio of that asset with no limit on money are one thing, by two engines. */
class OneAssetMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);

    @Test
    void theyAgreeExactlyWhereNothingIsLeftToChance() {
        for (long seed = 0; seed < 40 * EFFORT; seed++) {
            assertAgree(seed, true, 2);
        }
    }

    @Test
    void theyAgreeWithinFourStandardErrorsElsewhere() {
        for (long seed = 0; seed < 8 * EFFORT; seed++) {
            assertAgree(seed, false, 2000);
        }
    }

    private static void assertAgree(long seed, boolean certain, int lives) {
        var drawn = new RandomPortfolio(seed);
        drawn.certain = certain;
        drawn.capped = false;
        drawn.assets = all -> List.of(all.stream()
                .filter(asset -> asset.time() == 0)
                .findFirst()
                .orElse(RatedAsset.of("a", drawn.state(1), 0).yearsInState(1)));
        Portfolio portfolio = drawn.portfolio();
        PortfolioResult expected = portfolio.run(lives);
        LifeCycleTotals found = LifeCycle.of(drawn.model(), portfolio.policy())
                .startFrom(portfolio.inventory().assets().get(0))
                .years(RandomPortfolio.YEARS)
                .discountRate(0.05)
                .seed(~seed)
                .totals(lives);
        assertSame(found.discountedCost(), expected.discountedCost(), seed);
        assertSame(found.meanCondition(), expected.meanCondition(), seed);
    }

    private static void assertSame(Estimate found, Estimate expected, long seed) {
        double error = Math.hypot(found.standardError(), expected.standardError());
        assertThat(found.mean()).as("seed %d", seed).isCloseTo(expected.mean(), within(4 * error + 1e-9));
    }
}
