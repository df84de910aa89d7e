package dev.patina.formats;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.distribution.CommonsMath;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.maintenance.Structure;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a loaded model tells of its settings, and what cannot be stored or loaded. */
class ModelSettingsTest {
    private static final Criterion WORN = Criterion.defect("paint").in("worn");

    @Test
    void aPolicyAndItsActionsTellTheirSettings() {
        Policy policy = Policy.fromJson(Format.POLICY.sample());
        assertThat(List.of(policy.inspectionCost(), policy.crew())).containsExactly(4.0, Crew.REPLANS);
        assertThat(policy.intervalWhen()).containsExactly(entry(WORN, deterministic(2)));
        assertThat(policy.misratings())
                .containsExactly(entry("paint", List.of(List.of(0.75, 0.25), List.of(0.0, 1.0))));

        Action renew = policy.actions().get(0);
        assertThat(List.of(renew.corrective(), renew.exclusive(), renew.replacement(), renew.visitsNeighbours()))
                .containsOnly(true);
        assertThat(List.of(renew.renewed(), renew.cancelled())).containsOnly(List.of("patch"));
        assertThat(List.of(renew.waits(), renew.takes())).containsExactly(deterministic(0.5), exponential(10));
        assertThat(renew.takesWhen()).containsExactly(entry(WORN, deterministic(0.25)));
        assertThat(renew.mostUses()).isEmpty();
        assertThat(renew.period()).isEmpty();

        Action patch = policy.actions().get(1);
        assertThat(List.of(patch.corrective(), patch.exclusive(), patch.replacement(), patch.visitsNeighbours()))
                .containsOnly(false);
        assertThat(List.of(patch.cost(), patch.setUpCost(), patch.notWithin())).containsExactly(50.0, 7.5, 3.0);
        assertThat(patch.component()).contains("girder");
        assertThat(patch.criterion()).contains(WORN);
        assertThat(patch.mostUses()).hasValue(2);
        assertThat(patch.costWhen())
                .containsExactly(entry(Criterion.defect("rust").orWorse("worn"), 80.0));
        assertThat(patch.restorations()).containsExactly(entry("paint", Map.of("sound", 0.9)));
        assertThat(patch.suppression()).contains(triangular(1, 2, 4));
        assertThat(patch.protectedDefects()).containsExactly("rust");
        assertThat(patch.onNeighbours()).containsExactly(entry("patch", WORN));
        assertThat(patch.beneath()).containsExactly(entry("grease", Criterion.always()));

        Action grease = policy.actions().get(2);
        assertThat(grease.period()).hasValue(4);
        assertThat(grease.slowingShare()).contains(uniform(0.25, 0.5));
        assertThat(grease.slowingYears()).contains(deterministic(2));
        assertThat(StoredModels.simplePolicy().actions().get(0).states()).containsExactly("worn");
    }

    @Test
    void componentsAndDefectsTellTheirSettings() {
        List<Component> components =
                Structure.fromJson(Format.STRUCTURE.sample()).components();
        assertThat(components.get(0).count()).isEqualTo(3);
        assertThat(components.get(0).beside()).containsExactly("girder");
        assertThat(components.get(1).partOf()).contains("girder");
        List<Defect> defects = components.get(0).defects();
        var fast = Deterioration.chain(defects.get(0).deterioration().scale(), exponential(0.4));
        assertThat(defects.get(0).start()).isEqualTo(Map.of("sound", 0.75, "worn", 0.25));
        assertThat(defects.get(0).shortenedBy()).containsExactly(entry("patch", 0.1));
        assertThat(defects.get(1).ratesWhen()).containsExactly(entry(WORN, fast));
        assertThat(defects.get(1).sojournsWhen()).isEmpty();
        assertThat(defects.get(1).notBeyond()).containsExactly("paint");
        assertThat(defects.get(2).sojournsWhen()).containsExactly(entry(WORN, fast));
        assertThat(defects.get(2).speedWhen()).containsExactly(entry(WORN.not(), 0.5));
        assertThat(defects.get(2).needs()).containsExactly(entry("worn", WORN));
        assertThat(defects.get(2)).isNotEqualTo(defects.get(2).startIn("worn"));
    }

    @Test
    void anAssetKeepsTheRatingThatAFinerScaleGaveIt() {
        var parts = List.of(RatedAsset.of("deck", "7", 2024), RatedAsset.of("pier", "6", 2024));
        RatedAsset bridge = RatedAsset.of("A1", ConditionScale.bestFirst("8", "7", "6"), parts);
        Inventory coarse = Inventory.of(ConditionScale.bestFirst("8", "7|6"), List.of(bridge));
        assertThat(Inventory.fromJson(coarse.toJson())).isEqualTo(coarse);
    }

    @Test
    void javaCodeIsRefusedByName() {
        Distribution mine = CommonsMath.adapt(new ChiSquaredDistribution(3));
        var model = Deterioration.chain(ConditionScale.bestFirst("good", "poor"), mine);
        assertThatThrownBy(model::toJson).hasMessageContaining("'" + mine + "' is Java code");
        assertThatThrownBy(Structure.of("s", Component.named("deck", model))::toJson)
                .hasMessageContainingAll("Component 'deck'", "Java code");
        assertThatThrownBy(Policy.none().action(Action.named("fix").waits(mine))::toJson)
                .hasMessageContainingAll("Action 'fix'", "Java code");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            "actions":[{"name":"a","cost":-1}]                   | /actions/0/cost: In action 'a', the cost must be
            "actions":[{"name":"a","cost":"1"}]                  | /actions/0/cost must be a number
            "actions":[{"name":"a","cost":null}]                 | /actions/0/cost must be a number
            "actions":[{"name":"a","atMost":1.5}]                | /actions/0/atMost must be a whole number
            "actions":[{"cost":1}]                               | It lacks /actions/0/name
            "actions":[{"name":"a","when":{}}]                   | /actions/0/when: A criterion needs exactly one
            "actions":[{"name":"a","waits":{"family":"wiebull"}}]| /actions/0/waits: 'wiebull' is not a distribution
            "inspectEvery":0                                     | /inspectEvery: The inspection interval must be above 0
            "misrating":[{"matrix":[[1]]},{"matrix":[[1]]}]      | /misrating/1: An earlier entry
            "inspectionCost":1,"inspectionCost":2                | Duplicate field
            """)
    void aMistakeNamesItsPath(String fields, String message) {
        assertThatThrownBy(() -> Policy.fromJson("{\"format\":\"patina-policy\",\"version\":1," + fields + "}"))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anotherFormatOrADatabasesNullIsRefused() {
        assertThatThrownBy(() -> Policy.fromJson(Format.INVENTORY.sample()))
                .hasMessageContaining("is not 'patina-policy'");
        assertThatThrownBy(() -> Policy.fromJson(null))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("is null");
        assertThatThrownBy(() -> Structure.fromJson(Format.STRUCTURE.sample().replace("[ 1 ]", "[ 2 ]")))
                .hasMessageContainingAll("/components/1", "one row for each");
    }
}
