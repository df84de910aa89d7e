package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.immediate;
import static dev.patina.optimization.portfolio.RandomPortfolio.YEARS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.internal.Seeds;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Changes that must leave a forecast as it is. Both sides draw the same random numbers, so they agree to rounding. */
class PortfolioMetamorphicTest {
    private static final int CASES = 12 * Integer.getInteger("patina.effort", 1);
    private static final int REPLICATIONS = 4;

    private static void forAll(Consumer<RandomPortfolio> sort, Consumer<RandomPortfolio> check) {
        for (long seed = 0; seed < CASES; seed++) {
            var drawn = new RandomPortfolio(seed).with(sort);
            try {
                check.accept(drawn);
            } catch (AssertionError | RuntimeException failed) {
                throw new AssertionError("Seed " + seed + ": " + drawn.portfolio(), failed);
            }
        }
    }

    /** Checks that a change leaves the figures alone, in portfolios of a given sort. */
    private static void unchanged(Consumer<RandomPortfolio> sort, Consumer<RandomPortfolio> change) {
        forAll(sort, drawn -> {
            double[] before = figures(drawn);
            double[] after = figures(drawn.with(change));
            for (int i = 0; i < before.length; i++) {
                assertThat(after[i]).as("figure %d", i).isCloseTo(before[i], within(1e-6));
            }
        });
    }

    /** In the first unit of money, and at the ends of the first unit of time. */
    private static double[] figures(RandomPortfolio drawn) {
        PortfolioResult result = drawn.portfolio().run(REPLICATIONS);
        DoubleStream.Builder all = DoubleStream.builder();
        all.add(result.meanCondition().mean()).add(result.discountedCost().mean() / drawn.money);
        for (int year = drawn.time; year <= result.years(); year += drawn.time) {
            double spend = IntStream.rangeClosed(year - drawn.time + 1, year)
                    .mapToDouble(y -> result.spend(y).mean())
                    .sum();
            all.add(result.condition(year).mean()).add(spend / drawn.money);
            all.add(result.backlog(year).mean() / drawn.money);
        }
        return all.build().toArray();
    }

    private static void sometimesCertain(RandomPortfolio drawn) {
        drawn.certain = drawn.seed % 3 == 0;
    }

    @Test
    void theUnitOfMoneyDoesNotMatter() {
        unchanged(
                PortfolioMetamorphicTest::sometimesCertain,
                p -> p.money = new double[] {0.1, 0.007, 1e-9, 1e9 / 3}[(int) p.seed % 4]);
    }

    @Test
    void withNoCapTheUnitOfTimeDoesNotMatter() {
        unchanged(
                p -> {
                    sometimesCertain(p);
                    p.capped = false;
                    p.time = 2;
                },
                p -> p.time = 3);
    }

    @Test
    void theOrderOfAssetsDoesNotMatter() {
        unchanged(
                PortfolioMetamorphicTest::sometimesCertain,
                p -> p.assets = assets -> {
                    List<RatedAsset> reversed = new ArrayList<>(assets);
                    Collections.reverse(reversed);
                    return reversed;
                });
    }

    @Test
    void namesDoNotMatter() {
        unchanged(p -> p.certain = true, p -> p.prefix = "other ");
    }

    @Test
    void aFreeActionThatDoesNothingChangesNothing() {
        unchanged(
                p -> {
                    sometimesCertain(p);
                    p.rests = p.drawnEffects = false;
                },
                p -> p.policy = policy -> policy.action(Action.named("idle").every(p.seed % 2 == 0 ? 1 : 0.3)));
    }

    @Test
    void withNoCapAnActionThatDoesNothingAddsOnlyItsCost() {
        forAll(p -> p.rests = p.capped = p.drawnEffects = false, drawn -> {
            Portfolio plain = drawn.portfolio();
            var without = plain.run(REPLICATIONS);
            var with = plain.policy(
                            plain.policy().action(Action.named("idle").every(1).cost(7)))
                    .run(REPLICATIONS);
            double size = plain.inventory().assets().stream()
                    .mapToDouble(RatedAsset::size)
                    .sum();
            for (int year = 2; year <= YEARS; year++) {
                assertThat(with.condition(year).mean())
                        .isEqualTo(without.condition(year).mean());
                assertThat(with.spend(year).mean())
                        .isCloseTo(without.spend(year).mean() + 7 * size, within(1e-9));
            }
        });
    }

    @Test
    void aTinyWaitIsAsGoodAsNone() {
        unchanged(
                p -> {
                    p.wait = immediate();
                    p.rests = p.capped = false;
                },
                p -> p.wait = deterministic(1e-9));
    }

    @Test
    void withNoCapOneAssetIsTwoOfHalfItsSize() {
        unchanged(
                p -> {
                    p.certain = true;
                    p.capped = false;
                },
                p -> p.assets = assets -> assets.stream()
                        .flatMap(asset -> Stream.of("", " twin")
                                .map(half -> RatedAsset.of(asset.id() + half, asset.rating(), asset.time())
                                        .yearsInState(asset.yearsInState())
                                        .size(asset.size() / 2)))
                        .toList());
    }

    @Test
    void withNoCapANewAssetLivesItsLifeCycle() {
        forAll(PortfolioMetamorphicTest::sometimesCertain, drawn -> {
            drawn.capped = false;
            drawn.drawnEffects = false;
            drawn.assets =
                    assets -> List.of(RatedAsset.of("a", drawn.state(0), 0).yearsInState(0));
            Portfolio portfolio = drawn.portfolio();
            var result = portfolio.years(40).run(REPLICATIONS);
            var life = LifeCycle.of(drawn.model(), portfolio.policy())
                    .years(40)
                    .discountRate(0.05)
                    .seed(Seeds.derive(drawn.seed, Seeds.derive(0, "a")))
                    .totals(REPLICATIONS);
            assertThat(result.discountedCost().mean())
                    .isCloseTo(life.discountedCost().mean(), within(1e-8));
            assertThat(result.meanCondition().mean())
                    .isCloseTo(life.meanCondition().mean(), within(1e-10));
        });
    }

    @Test
    void aBudgetOfJustWhatIsSpentWithNoCapIsAsGoodAsNoCap() {
        forAll(PortfolioMetamorphicTest::sometimesCertain, drawn -> {
            Portfolio portfolio = drawn.portfolio();
            var free = portfolio.budget(Budget.unlimited()).run(1);
            double[] spend = Fleets.means(free, free::spend);
            // A crew of backlog is sent only if the work that it was called for is covered.
            spend[0] += 100;
            var tight = portfolio.budget(Budget.yearly(spend)).run(1);
            assertThat(Fleets.means(tight, tight::condition)).containsExactly(Fleets.means(free, free::condition));
            assertThat(Fleets.means(tight, tight::backlog)).containsOnly(0);
        });
    }

    @Test
    void theCapHoldsAndSharesAreShares() {
        forAll(PortfolioMetamorphicTest::sometimesCertain, drawn -> {
            drawn.money = 0.1;
            Portfolio portfolio = drawn.portfolio();
            var result = portfolio.run(REPLICATIONS);
            double[] saved = new double[REPLICATIONS];
            for (int year = 1; year <= YEARS; year++) {
                double[] spend = result.values(year, YearlyFigures.SPEND);
                for (int r = 0; r < REPLICATIONS; r++) {
                    double money = portfolio.budget().inYear(year) + saved[r];
                    assertThat(spend[r]).isBetween(0.0, money);
                    saved[r] = portfolio.budget().carriesOver() ? money - spend[r] : 0;
                }
                double sum = 0;
                for (String state : portfolio.inventory().scale().states()) {
                    var share = result.share(year, state);
                    assertThat(Arrays.asList(share.quantile(0), share.lower(), share.upper(), share.quantile(1)))
                            .allMatch(value -> value >= 0 && value <= 1);
                    sum += share.mean();
                }
                assertThat(sum).isCloseTo(1, within(1e-12));
            }
        });
    }
}
