package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static dev.patina.maintenance.Lives.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.simulation.Estimate;
import dev.patina.simulation.Sampling;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;

class KnownAssetTest {
    private static final RatedAsset NEW = RatedAsset.of("A1", "0", 2024.5);
    private static final Deterioration AGEING = chain(weibull(scale(10), shape(2)));

    private static double survival(double years, double scale) {
        return Math.exp(-Math.pow(years / scale, 2));
    }

    private static Estimate shareAfter4(List<Deterioration> models, RatedAsset asset, String state) {
        return LifeCycle.of(models, Policy.none())
                .startFrom(asset)
                .years(5)
                .run(20_000)
                .states()
                .share(state)
                .at(4);
    }

    @Test
    void aKnownTimeInStateGivesTheConditionalSurvival() {
        assertNear(shareAfter4(List.of(AGEING), NEW.yearsInState(8), "0"), survival(12, 10) / survival(8, 10));
        assertNear(shareAfter4(List.of(AGEING), NEW.yearsInState(45), "0"), survival(49, 10) / survival(45, 10));
        assertNear(
                shareAfter4(List.of(AGEING, chain(weibull(scale(20), shape(2)))), NEW.yearsInState(8), "0"),
                (survival(12, 10) / survival(8, 10) + survival(12, 20) / survival(8, 20)) / 2);
    }

    /** The integral of this survival function from t on is in proportion to erfc(t / 10). */
    @Test
    void aLeastTimeInStateGivesTheRatioOfTheIntegralsOfSurvival() {
        assertNear(shareAfter4(List.of(AGEING), NEW, "0"), Erfc.value(0.4));
        assertNear(shareAfter4(List.of(AGEING), NEW.yearsInStateAtLeast(8), "0"), Erfc.value(1.2) / Erfc.value(0.8));
        var quasi = LifeCycle.of(clockwork(10), Policy.none())
                .startFrom(NEW.yearsInStateAtLeast(2))
                .sampling(Sampling.QUASI_RANDOM);
        assertNear(quasi.years(8).totals(4096).meanCondition(), 0.5);
    }

    @Test
    void competingMovesHaveAllLastedAsLong() {
        var graph = Deterioration.graph(ConditionScale.bestFirst("0", "1", "2"))
                .move("0", "1", weibull(scale(10), shape(2)))
                .move("0", "2", weibull(scale(20), shape(2)))
                .build();
        double stays = survival(12, 10) / survival(8, 10) * survival(12, 20) / survival(8, 20);
        assertNear(shareAfter4(List.of(graph), NEW.yearsInState(8), "2"), (1 - stays) / 5);
        assertThatThrownBy(() -> LifeCycle.of(graph, Policy.none()).startFrom(NEW))
                .hasMessageContaining("needs the exact time");
    }

    @Test
    void onlyTheFirstSojournIsShortenedAndOneThatIsOverdueEndsAtOnce() {
        var fix = Policy.inspectEvery(5).action(Action.named("fix").in("1").restoreTo("0"));
        assertThat(times(
                        LifeCycle.of(clockwork(4), fix)
                                .startFrom(NEW.yearsInState(3))
                                .years(10),
                        "0 to 1"))
                .containsExactly(1.0, 9.0);
        for (RatedAsset overdue : List.of(NEW.yearsInState(7), NEW.yearsInStateAtLeast(7))) {
            assertThat(times(
                            LifeCycle.of(chain(uniform(2, 6)), fix)
                                    .startFrom(overdue)
                                    .years(4),
                            "0 to 1"))
                    .containsExactly(0.0);
        }
        var renew =
                Policy.none().action(Action.named("renew").every(0.5).atMost(1).replaces());
        assertThat(times(
                        LifeCycle.of(clockwork(4), renew)
                                .startFrom(NEW.yearsInState(3))
                                .years(5),
                        "0 to 1"))
                .containsExactly(4.5);
    }

    @Test
    void theRatingOrdersWorkAndTheSizeMultipliesEachCost() {
        Action fix = Action.named("fix").in("1").cost(10).setUpCost(3).restoreTo("0");
        var life = LifeCycle.of(
                        clockwork(99, 99),
                        Policy.inspectEvery(2).inspectionCost(1).action(fix))
                .startFrom(RatedAsset.of("A1", "1", 2024.5).yearsInState(3).size(100))
                .years(3);
        var result = life.run(1);
        assertThat(result.cumulativeCost().means()).containsExactly(1300, 1300, 1400, 1400);
        assertThat(result.report().toHtml())
                .contains("last rating of A1, in 2024. It was rated 1, and had been for 3.0 years");
        assertThat(life.startIn("1").run(1).cumulativeCost().means()).containsExactly(0, 0, 14, 14);
    }

    @Test
    void theTimeInStateCountsTowardsTheFirstRestOnly() {
        var policy = Policy.inspectEvery(1)
                .action(Action.named("wash").in("0").notWithin(5).cost(1).suppressFor(deterministic(1)));
        var life = LifeCycle.of(clockwork(99), policy).years(8);
        assertThat(life.startFrom(NEW.yearsInState(3)).run(1).cumulativeCost().means())
                .containsExactly(0, 0, 1, 1, 1, 1, 1, 2, 2);
        assertThat(life.startFrom(NEW.yearsInState(6)).run(1).cumulativeCost().means())
                .containsExactly(1, 1, 1, 1, 1, 2, 2, 2, 2);
    }

    @Test
    void eachComponentStartsFromItsOwnRating() {
        Deterioration model = clockwork(4, 6);
        RatedAsset deck = RatedAsset.of("deck", "0", 2024).yearsInState(3);
        RatedAsset pier = RatedAsset.of("pier", "1", 2024).yearsInState(4);
        RatedAsset whole = RatedAsset.of("A1", model.scale(), List.of(pier, deck));
        var life = LifeCycle.of(
                        Structure.of("bridge", Component.named("deck", model), Component.named("pier", model)),
                        Policy.none())
                .years(3);
        var result = life.startFrom(whole).run(1);
        assertThat(result.component("deck").condition().means()).containsExactly(0, 1, 1, 1);
        assertThat(result.component("pier").condition().means()).containsExactly(1, 1, 2, 2);
        assertThat(LifeCycle.of(model, Policy.none())
                        .startFrom(whole)
                        .years(3)
                        .run(1)
                        .condition()
                        .means())
                .containsExactly(1, 1, 2, 2);
        assertThatThrownBy(() -> life.startFrom(NEW)).hasMessageContaining("has no component 'deck'");
        assertThatThrownBy(() -> life.startFrom(
                        RatedAsset.of("A1", model.scale(), List.of(deck, RatedAsset.of("pier", "1", 2020)))))
                .hasMessageContaining("ratings of one time");
    }

    @Test
    void aNetThatStartsFromARatingCanBeSentElsewhere() {
        var life = LifeCycle.of(AGEING, Policy.none())
                .startFrom(NEW.yearsInStateAtLeast(8))
                .years(90);
        assertThatCode(() -> new ObjectOutputStream(OutputStream.nullOutputStream())
                        .writeObject(List.of(life, life.net(), life.run(2))))
                .doesNotThrowAnyException();
    }

    @Test
    void whatARatingCannotStartIsRefused() {
        assertThatThrownBy(() -> LifeCycle.of(AGEING, Policy.none()).startFrom(RatedAsset.of("A1", "7", 2024)))
                .hasMessageContaining("'A1' has the rating '7'");
        Defect rust = Defect.named("rust", AGEING);
        var two = Structure.of("s", Component.named("c", rust, Defect.named("paint", chain(exponential(1)))));
        assertThatThrownBy(() -> LifeCycle.of(two, Policy.none()).startFrom(NEW))
                .hasMessageContaining("several defects");
        var driven = Structure.of("s", Component.named("c", rust.speedWhen(Criterion.always(), 2)));
        assertThatThrownBy(() -> LifeCycle.of(driven, Policy.none()).startFrom(NEW))
                .hasMessageContaining("past is unknown");
    }
}
