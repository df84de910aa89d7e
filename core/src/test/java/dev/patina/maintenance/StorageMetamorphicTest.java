package dev.patina.maintenance;

import static dev.patina.testing.lifecycle.PlainCaseAdapter.AS_STATED;
import static dev.patina.testing.lifecycle.RandomCases.forAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.internal.Internals;
import dev.patina.testing.lifecycle.PlainCaseAdapter;
import dev.patina.testing.lifecycle.RandomCases.Delays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A trip through JSON changes nothing. */
class StorageMetamorphicTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7|6");

    @Test
    void aStoredStructureAndPolicyAreEqualAndCompileToTheSameNet() {
        var awkward = new PlainCaseAdapter(1 / 3.0, 1e-7, name -> "\"</\\é橋" + name);
        for (Delays delays : Delays.values()) {
            forAll(30, delays, cases -> {
                for (PlainCaseAdapter adapter : List.of(AS_STATED, awkward)) {
                    LifeCycle life = adapter.lifeCycle(cases.get());
                    Structure structure = Structure.fromJson(life.structure().toJson());
                    Policy policy = Policy.fromJson(life.policy().toJson());
                    assertThat(structure).isEqualTo(life.structure()).hasSameHashCodeAs(life.structure());
                    assertThat(policy).isEqualTo(life.policy()).hasSameHashCodeAs(life.policy());
                    assertThat(LifeCycle.of(structure, policy).net())
                            .isEqualTo(LifeCycle.of(life.structure(), life.policy())
                                    .net());
                }
            });
        }
    }

    @Test
    void aStoredInventoryIsEqual() {
        for (int seed = 0; seed < 50; seed++) {
            var random = new SplittableRandom(seed);
            Inventory inventory = Inventory.of(
                    SCALE,
                    IntStream.range(0, 5).mapToObj(i -> asset("A" + i, random)).toList());
            inventory =
                    random.nextBoolean() ? inventory.start(2031.25).warnedBy(List.of("Sizes are assumed.")) : inventory;
            Inventory loaded = Inventory.fromJson(inventory.toJson());
            assertThat(loaded).isEqualTo(inventory).hasSameHashCodeAs(inventory).isNotEqualTo(inventory.start(2040));
            assertThat(loaded.assets()).usingRecursiveComparison().isEqualTo(inventory.assets());
        }
    }

    private static RatedAsset asset(String id, SplittableRandom random) {
        RatedAsset asset = random.nextBoolean()
                ? piece(id, random)
                : aged(RatedAsset.of(id, SCALE, List.of(piece("deck", random), piece("pier", random))), random);
        asset = random.nextBoolean() ? asset.size(random.nextDouble(1, 9)).group("steel") : asset;
        asset = random.nextBoolean()
                ? asset.importance(0).covariate("code", "01").covariate("span", 0.1)
                : asset;
        asset = random.nextBoolean() ? Internals.of(asset).fromRecords() : asset;
        return random.nextBoolean() ? asset.covariate("span", random.nextDouble()) : asset;
    }

    private static RatedAsset piece(String id, SplittableRandom random) {
        RatedAsset asset = aged(
                RatedAsset.of(id, List.of("9", "8", "6", "7|6").get(random.nextInt(4)), random.nextDouble(2020, 2030)),
                random);
        return random.nextBoolean() ? asset.quantities(List.of(random.nextDouble(), 0.0, 2.0)) : asset;
    }

    private static RatedAsset aged(RatedAsset asset, SplittableRandom random) {
        double years = random.nextInt(2) * random.nextDouble(9);
        return List.of(asset, asset.yearsInState(years), asset.yearsInStateAtLeast(years))
                .get(random.nextInt(3));
    }
}
