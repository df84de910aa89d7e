package dev.patina.internal.asset;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.internal.Internals;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.asset.Fact.InState;
import dev.patina.internal.lifecycle.LifeCycleCompiler;
import dev.patina.internal.lifecycle.NetLayout;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.net.Place;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AssetModelTest {
    /** Every number of it depends on x. */
    private static AssetModel bridge(double x, String worn) {
        var scale = ConditionScale.bestFirst("good", "fair", "poor");
        var model = Deterioration.chain(scale, deterministic(10 * x), exponential(x));
        Criterion rusty = Criterion.defect("rust").orWorse(worn);
        Defect paint = Defect.named("paint", model).speedWhen(rusty, 1 + x);
        Defect rust = Defect.named("rust", model).startIn(Map.of("good", 1 - x, "fair", x));
        var structure = Structure.of(
                "bridge",
                Component.named("girder", paint, rust).count(3).partOf("span"),
                Component.named("span", model).count(2));
        Action patch = Action.named("patch")
                .on("girder")
                .preventive()
                .when(rusty)
                .cost(100 * x)
                .atMost((int) (10 * x))
                .restore("rust", Map.of("fair", x))
                .waits(deterministic(x));
        Action renew =
                Action.named("renew").on("girder").every(20 * x).replaces().suppressFor(exponential(x));
        Policy policy = Policy.inspectEvery(8 * x)
                .misrating("rust", new double[][] {{1 - x, x, 0}, {0, 1, 0}, {0, 0, 1}})
                .withActions(List.of(patch, renew));
        return Internals.of(LifeCycle.of(structure, policy)).model();
    }

    @Test
    void modelsThatDifferOnlyInNumbersHaveEqualStructures() {
        AssetModel model = bridge(0.25, "fair");
        assertThat(bridge(0.25, "fair")).isEqualTo(model);
        assertThat(bridge(0.5, "fair").structure()).isEqualTo(model.structure()).hasSameHashCodeAs(model.structure());
        assertThat(bridge(0.5, "fair").numbers()).isNotEqualTo(model.numbers());
        assertThat(bridge(0.25, "poor").structure()).isNotEqualTo(model.structure());
    }

    @Test
    void namesBecomeIndicesAndNumbersAreReadThroughSlots() {
        AssetModel model = bridge(0.25, "fair");
        ComponentSpec girder = model.structure().components().get(0);
        DefectSpec rust = girder.defects().get(1);
        ActionSpec patch = model.structure().actions().get(0);
        ActionSpec renew = model.structure().actions().get(1);
        assertThat(girder.parent()).isOne();
        assertThat(model.get(rust.start())).containsExactly(0.75, 0.25, 0.0);
        assertThat(model.get(rust.moves().get(1).delay().otherwise())).isEqualTo(exponential(0.25));
        assertThat(model.get(rust.misclassification()).get(0)).containsExactly(0.75, 0.25, 0.0);
        assertThat(girder.defects().get(0).misclassification()).isNull();
        assertThat(patch.trigger().when().terms()).containsExactly(new InState(0, 1, List.of(1, 2)));
        assertThat(model.get(patch.cost().otherwise())).isEqualTo(25);
        assertThat(model.get(patch.effects().restores().get(1))).containsExactly(0.0, 0.25, 0.0);
        assertThat(List.of(patch.trigger().precedence(), renew.trigger().precedence()))
                .containsExactly(1, 0);
        assertThat(renew.cancels()).containsExactly(0);
        assertThat(renew.effects().renews()).containsExactly(0);
    }

    @Test
    void theLayoutGivesTheNodesOfEachInstance() {
        NetLayout layout = LifeCycleCompiler.compile(bridge(0.25, "fair"), List.of(), Map.of(), List.of());
        assertThat(layout.instances())
                .extracting(NetLayout.InstanceNodes::component)
                .containsExactly(1, 0, 0, 0, 1, 0, 0, 0);
        Place good = layout.defects(1, 0).get(1).states().get(0);
        var shareGood = Measure.timeAverage(good.tokens());
        var renewals = Measure.firings(layout.actions(1).stream()
                .flatMap(a -> a.completions().stream())
                .toList());
        var result = Simulation.of(layout.net())
                .horizon(12.5)
                .measure(shareGood, renewals)
                .run(2);
        assertThat(result.get(shareGood).mean()).isEqualTo(2.5 / 12.5);
        assertThat(result.get(renewals).mean())
                .as("six girders in years 5 and 10")
                .isEqualTo(12);
    }
}
