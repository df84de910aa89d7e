package dev.patina.optimization.internal.programme;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Seeds;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.internal.treatment.TreatmentTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An inventory as flat arrays. A <em>section</em> has one state for each <em>part</em>, or component. Most assets are one
 * section. One with quantities is cut into several, the worst of each component together.
 */
public final class Sections implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_TYPES = 10_000;
    /** A thinner section is the rounding error between two components' quantities. */
    private static final double THINNEST = 1e-9;

    public final Inventory inventory;
    public final List<Treatment> treatments;
    public final List<String> warnings;
    public final List<ComponentModel> models = new ArrayList<>();
    public final List<AssetType> types = new ArrayList<>();

    /** By asset, with one more for the end. */
    public final int[] firstSection;

    /** By section. */
    public final int[] asset;

    public final int[] type;
    public final double[] size;
    public final double[] importance;
    /** Its place among equals: by importance, then by id, and then the worse section first. */
    public final int[] tieRank;
    /** By section, with one more for the end. */
    public final int[] firstPart;

    /** By part. */
    public final int[] rating;

    public final RatedAsset[] rated;
    /** Keys its random numbers. A component with one rating has the same in all sections. */
    final long[] key;

    /** A model that some asset's component follows, with the first such asset. */
    public record ComponentModel(String component, Deterioration model, RatedAsset example) implements Serializable {}

    /** @param models for each part, its place in {@link #models} */
    public record AssetType(TreatmentRules rules, List<Integer> models) implements Serializable {}

    public Sections(Inventory inventory, BiFunction<RatedAsset, String, Deterioration> modelOf, TreatmentTable table) {
        this.inventory = inventory;
        List<RatedAsset> assets = inventory.assets();
        TreatmentTable own = table.within(assets.stream()
                .flatMap(a -> a.components().stream().map(RatedAsset::id))
                .distinct()
                .toList());
        treatments = own.on(inventory.scale());
        warnings = own.warningsOn(inventory.scale());
        double[][] cuts = assets.stream().map(Sections::cuts).toArray(double[][]::new);
        firstSection = new int[assets.size() + 1];
        int parts = 0;
        for (int a = 0; a < cuts.length; a++) {
            firstSection[a + 1] = firstSection[a] + cuts[a].length - 1;
            parts += (cuts[a].length - 1)
                    * Math.max(1, assets.get(a).components().size());
        }
        asset = new int[firstSection[cuts.length]];
        type = new int[asset.length];
        size = new double[asset.length];
        importance = new double[asset.length];
        firstPart = new int[asset.length + 1];
        rating = new int[parts];
        rated = new RatedAsset[parts];
        key = new long[parts];
        var known = new KnownTypes(modelOf);
        for (int a = 0; a < cuts.length; a++) {
            Parallel.checkInterrupt(a);
            add(a, cuts[a], known.of(assets.get(a)));
        }
        tieRank = new int[asset.length];
        int[] order = IntStream.range(0, asset.length)
                .boxed()
                .sorted(Comparator.comparingDouble((Integer s) -> -importance[s])
                        .thenComparing(s -> whole(s).id())
                        .thenComparing(Comparator.reverseOrder()))
                .mapToInt(s -> s)
                .toArray();
        for (int place = 0; place < order.length; place++) {
            tieRank[order[place]] = place;
        }
    }

    private void add(int a, double[] cuts, int ownType) {
        RatedAsset whole = inventory.assets().get(a);
        List<RatedAsset> parts = parts(whole);
        for (int i = 0; i + 1 < cuts.length; i++) {
            int section = firstSection[a] + i;
            asset[section] = a;
            type[section] = ownType;
            importance[section] = whole.importance();
            size[section] = whole.size() * (cuts[i + 1] - cuts[i]);
            firstPart[section + 1] = firstPart[section] + parts.size();
            double middle = (cuts[i] + cuts[i + 1]) / 2;
            for (int c = 0; c < parts.size(); c++) {
                int part = firstPart[section] + c;
                rated[part] = parts.get(c);
                boolean lots = !rated[part].quantities().isEmpty();
                rating[part] = lots
                        ? (int) edges(rated[part]).filter(edge -> edge < middle).count()
                        : inventory.scale().indexOf(rated[part].rating());
                key[part] = Seeds.derive(
                        Seeds.derive(Seeds.derive(0, whole.id()), lots ? rating[part] : -1), rated[part].id());
            }
        }
    }

    private static List<RatedAsset> parts(RatedAsset asset) {
        return asset.components().isEmpty()
                ? List.of(asset)
                : asset.components().stream()
                        .sorted(Comparator.comparing(RatedAsset::id))
                        .toList();
    }

    /** The share of a component that is in each state or a better one. */
    private static DoubleStream edges(RatedAsset part) {
        double[] sums = part.quantities().stream().mapToDouble(q -> q).toArray();
        for (int state = 1; state < sums.length; state++) {
            sums[state] += sums[state - 1];
        }
        return Arrays.stream(sums).map(sum -> sum / sums[sums.length - 1]);
    }

    /** The shares of an asset's size at which its sections meet, from 0 to 1. */
    private static double[] cuts(RatedAsset asset) {
        double[] last = {0};
        DoubleStream.Builder cuts = DoubleStream.builder().add(0);
        parts(asset).stream().flatMapToDouble(Sections::edges).sorted().forEachOrdered(edge -> {
            if (edge > last[0] + THINNEST && edge < 1 - THINNEST) {
                cuts.add(edge);
                last[0] = edge;
            }
        });
        return cuts.add(1).build().toArray();
    }

    public int count() {
        return asset.length;
    }

    public int states() {
        return inventory.scale().size();
    }

    /** The asset that a section belongs to. */
    public RatedAsset whole(int section) {
        return inventory.assets().get(asset[section]);
    }

    public TreatmentRules rules(int section) {
        return types.get(type[section]).rules;
    }

    /** The models in the order of {@link #models}. */
    public List<Deterioration> fitted() {
        return models.stream().map(ComponentModel::model).toList();
    }

    /** Numbers the models and the types as they are met. */
    private final class KnownTypes {
        private final BiFunction<RatedAsset, String, Deterioration> modelOf;
        private final Map<List<Object>, Integer> modelNumbers = new HashMap<>();
        private final Map<List<String>, TreatmentRules> rules = new HashMap<>();
        private final Map<List<Integer>, Integer> typeNumbers = new HashMap<>();

        KnownTypes(BiFunction<RatedAsset, String, Deterioration> modelOf) {
            this.modelOf = modelOf;
        }

        int of(RatedAsset whole) {
            List<String> names = whole.components().isEmpty()
                    ? List.of("")
                    : parts(whole).stream().map(RatedAsset::id).toList();
            return typeNumbers.computeIfAbsent(
                    names.stream().map(name -> model(whole, name)).toList(), numbers -> {
                        if (types.size() == MOST_TYPES) {
                            throw new PatinaException("A portfolio takes at most " + MOST_TYPES + " different sets of"
                                    + " models. Round the covariates, so that like assets share a model.");
                        }
                        types.add(new AssetType(
                                rules.computeIfAbsent(names, n -> new TreatmentRules(n, treatments, states())),
                                numbers));
                        return types.size() - 1;
                    });
        }

        private int model(RatedAsset whole, String component) {
            Deterioration model = modelOf.apply(whole, component);
            if (model == null || !model.scale().equals(inventory.scale())) {
                throw new PatinaException("Asset '" + whole.id() + "' has "
                        + (model == null ? "no model" : "a model on the scale " + model.scale())
                        + (component.isEmpty() ? "" : " for its component '" + component + "'")
                        + ". Give it one on the inventory's scale, " + inventory.scale() + ".");
            }
            return modelNumbers.computeIfAbsent(List.of(component, model), pair -> {
                models.add(new ComponentModel(component, model, whole));
                return models.size() - 1;
            });
        }
    }
}
