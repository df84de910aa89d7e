package dev.patina.net;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.PlaceInvariant;
import dev.patina.analysis.Reachability;
import dev.patina.simulation.Checks;
import dev.patina.simulation.Measure;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ParametersTest {
    private final NetBuilder net = PetriNet.builder("shop");
    private final Place up = net.place("up");
    private final Place down = net.place("down");

    private PetriNet repairShop() {
        net.tokens(up, net.parameter("units", 2));
        net.transition("fail")
                .delay("exponential", Map.of("rate", net.parameter("lambda", 1)))
                .infiniteServers()
                .input(up)
                .output(down);
        net.transition("repair")
                .delay(exponential(4))
                .servers(net.parameter("crews", 1))
                .input(down)
                .output(up);
        return net.build();
    }

    @Test
    void tokensRatesServersAndMeasuresFollowTheirParameters() {
        PetriNet shop = repairShop();
        PetriNet larger = shop.with(Map.of("units", 5.0, "crews", 5.0)).with("lambda", 2);
        var share = Measure.timeAverage(down.tokens().dividedBy(shop.parameter("units")));
        // One crew: the weights of 0, 1 and 2 units down are 1, 1/2 and 1/8. A crew each: independent units.
        assertThat(ExactAnalysis.of(shop).longRun(share)).isCloseTo(0.75 / 1.625 / 2, within(1e-12));
        assertThat(ExactAnalysis.of(larger).longRun(share)).isCloseTo(2.0 / 6, within(1e-12));
        assertThat(larger.parameters())
                .containsExactly(Map.entry("units", 5.0), Map.entry("lambda", 2.0), Map.entry("crews", 5.0));
        assertThat(larger.with(shop.parameters())).isEqualTo(shop);
        assertThat(Checks.copyOf(larger).with("units", 3).initialTokens(up)).isEqualTo(3);
    }

    @Test
    void aLaterFixedSettingReplacesABoundOne() {
        PetriNet shop = repairShop();
        NetBuilder edited = shop.toBuilder().tokens(up, 1);
        edited.edit(shop.transition("fail")).delay(exponential(4));
        PetriNet fixed = edited.build().with("units", 9).with("lambda", 9);
        assertThat(ExactAnalysis.of(fixed).longRun(Measure.timeAverage(up.tokens())))
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aValueThatDoesNotFitIsRefusedWithItsPlace() {
        PetriNet shop = repairShop();
        assertRefused(() -> shop.with("unit", 1), "no parameter 'unit'", "'units'");
        assertRefused(() -> shop.with("units", 1.5), "place 'up'", "whole number");
        assertRefused(() -> shop.with("lambda", -1), "'fail'", "rate");
        assertRefused(() -> shop.with("crews", 0), "'repair'", "servers");
        assertRefused(() -> shop.with("crews", Double.NaN), "'crews'");
        assertRefused(() -> net.tokens(up, down.tokens()), "not on the marking");
        var t = net.transition("t").delay("weibull", Map.of("scale", Expression.constant(1)));
        assertRefused(net::build, "'t'", "'shape'");
        t.delay("exponential", Map.of("rate", Expression.constant(1), "mean", Expression.constant(1)));
        assertRefused(net::build, "does not take 'mean'");
        t.delay(exponential(1)).speed(PetriNet.builder("other").parameter("x", 1));
        assertRefused(net::build, "parameter 'x'", "another net");
    }

    @Test
    void aBatchEntersAPlaceWithACapacityOnlyIfItFits() {
        net.capacity(down, 3).tokens(up, net.parameter("waiting", 2));
        NetBuilder byResets = net.build().toBuilder();
        byResets.transition("collect")
                .delay(exponential(1))
                .read(up)
                .reset(up)
                .reset(down, down.tokens().plus(up.tokens()));
        net.transition("collect")
                .delay(exponential(1))
                .read(up)
                .input(up, up.tokens())
                .output(down, up.tokens());
        for (PetriNet yard : List.of(byResets.build(), net.build())) {
            var graph = Reachability.of(yard).explore();
            assertThat(graph.markings()).isEqualTo(2);
            assertThat(graph.marking(1)).isEqualTo(Map.of(down, 2));
            assertThat(Reachability.of(yard.with("waiting", 4)).explore().markings())
                    .isEqualTo(1);
        }
    }

    @Test
    void aVaryingArcIsReadBeforeTheFiringAndIsAbsentAtWeightZero() {
        net.tokens(up, 7).tokens(down, 1);
        Place limit = net.place("limit");
        net.transition("double")
                .delay(deterministic(1))
                .input(up, down.tokens())
                .output(down, down.tokens())
                .inhibitor(up, limit.tokens())
                .read(limit, limit.tokens());
        assertThat(Checks.firings(net, 9)).isEqualTo("double@1 double@2 double@3");
        assertThat(Checks.simulate(net, 9, Measure.finalValue(down.tokens()), 1).mean())
                .isEqualTo(8);
        assertThat(Checks.firings(net.tokens(limit, 7), 9)).isEmpty();
        net.transition("odd").delay(deterministic(1)).input(up, up.tokens().dividedBy(2));
        assertRefused(() -> Checks.firings(net, 9), "'odd'", "input arc at 'up' is 3.5", "whole number");
    }

    @Test
    void serversCountSetsOfAVaryingWeightAndAParameterKeepsInvariants() {
        net.tokens(up, 7).tokens(down, 2);
        var take =
                net.transition("take").delay(exponential(1)).infiniteServers().input(up, down.tokens());
        assertThat(ExactAnalysis.of(net.build()).meanTimeToAbsorption())
                .isCloseTo(1 / 3.0 + 1 / 2.0 + 1, within(1e-12));
        take.delay(uniform(1, 2));
        assertRefused(net::build, "'take'", "needs an exponential delay");

        var packing = PetriNet.builder("packing");
        packing.transition("pack")
                .delay(exponential(1))
                .input(packing.place("loose", 6), packing.parameter("size", 2))
                .output(packing.place("boxes"));
        assertThat(PlaceInvariant.of(packing.build().with("size", 3))).hasToString("[loose + 3 * boxes = 6]");
        var jam = Measure.firstPassage(packing.build().dead());
        assertThat(ExactAnalysis.of(packing.build().with("size", 4)).meanTime(jam))
                .isCloseTo(1, within(1e-12));
    }
}
