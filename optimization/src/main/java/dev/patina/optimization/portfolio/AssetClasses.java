package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.InterruptibleLock;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.fleet.AssetKind;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An inventory sorted into classes, or kinds, each one model under one policy. Their nets are compiled when first needed. */
final class AssetClasses implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_KINDS = 10_000;
    private static final int MOST_ACTIONS = Long.SIZE;
    private static final double LARGEST_SIZE = 1e100;

    final Inventory inventory;
    final Policy policy;
    final int[] kindOf;
    final int mostActions;
    final long totalWeight;
    private final int weightBits;
    private final Map<String, Policy> groupPolicies;
    private final List<Kind> kinds = new ArrayList<>();
    private final InterruptibleLock lock = new InterruptibleLock();
    private transient @Nullable List<BenefitEstimator> compiled;

    private record Kind(Deterioration model, Policy policy) implements Serializable {}

    private AssetClasses(
            Inventory inventory, List<Deterioration> models, Policy policy, Map<String, Policy> groupPolicies) {
        this.inventory = inventory;
        this.policy = policy;
        this.groupPolicies = groupPolicies;
        kindOf = new int[models.size()];
        Map<Kind, Integer> known = new HashMap<>();
        @Nullable Kind last = null;
        for (int i = 0; i < kindOf.length; i++) {
            RatedAsset asset = inventory.assets().get(i);
            var kind = new Kind(models.get(i), groupPolicies.getOrDefault(asset.group(), policy));
            kindOf[i] = kind.equals(last) ? kindOf[i - 1] : known.computeIfAbsent(kind, k -> add(k, asset));
            last = kind;
            if (asset.size() > LARGEST_SIZE || asset.size() < 1 / LARGEST_SIZE) {
                throw new PatinaException("Asset '" + asset.id() + "' has the size " + Text.exact(asset.size())
                        + ". Choose a unit in which sizes lie between 1E-100 and 1E+100.");
            }
        }
        mostActions =
                kinds.stream().mapToInt(k -> k.policy.actions().size()).max().orElse(0);
        weightBits = 51
                - Math.getExponent(inventory.assets().stream()
                        .mapToDouble(RatedAsset::size)
                        .sum());
        totalWeight = inventory.assets().stream().mapToLong(this::weight).sum();
    }

    /** A size as a whole number, so that shares add up without rounding. */
    long weight(RatedAsset asset) {
        return Math.round(Math.scalb(asset.size(), weightBits));
    }

    static AssetClasses of(Inventory inventory, Function<RatedAsset, Deterioration> modelOf, Policy policy) {
        Map<Deterioration, Deterioration> distinct = new HashMap<>();
        List<Deterioration> models = new ArrayList<>();
        for (RatedAsset asset : inventory.assets()) {
            Parallel.checkInterrupt();
            Deterioration model = modelOf.apply(asset);
            if (model == null || !model.scale().equals(inventory.scale())) {
                throw new PatinaException("Asset '" + asset.id() + "' has "
                        + (model == null ? "no model" : "a model on the scale " + model.scale())
                        + ". Give it one on the inventory's scale, " + inventory.scale() + ".");
            }
            models.add(distinct.computeIfAbsent(model, Function.identity()));
            requireFew(distinct.size());
        }
        return new AssetClasses(inventory, models, policy, Map.of());
    }

    private static void requireFew(int kinds) {
        if (kinds > MOST_KINDS) {
            throw new PatinaException("A portfolio takes at most " + MOST_KINDS + " different pairs of a model and a"
                    + " policy. Round the covariates, so that like assets share a model.");
        }
    }

    private int add(Kind kind, RatedAsset first) {
        requireFew(kinds.size() + 1);
        if (kind.policy.actions().size() > MOST_ACTIONS) {
            throw new PatinaException("The policy of asset '" + first.id() + "' has "
                    + kind.policy.actions().size() + " actions, but a portfolio takes at most " + MOST_ACTIONS + ".");
        }
        LifeCycle.of(kind.model, kind.policy); // Refuses a policy that does not fit the model.
        kinds.add(kind);
        return kinds.size() - 1;
    }

    AssetClasses with(Policy other) {
        return new AssetClasses(inventory, models(), other, groupPolicies);
    }

    AssetClasses with(String group, Policy other) {
        List<String> groups =
                inventory.assets().stream().map(RatedAsset::group).distinct().toList();
        if (!groups.contains(group)) {
            throw new PatinaException(
                    "The inventory has no group '" + group + "'. Its groups are " + Text.quoted(groups) + ".");
        }
        Map<String, Policy> all = new HashMap<>(groupPolicies);
        all.put(group, other);
        return new AssetClasses(inventory, models(), policy, all);
    }

    private List<Deterioration> models() {
        return Arrays.stream(kindOf).mapToObj(kind -> kinds.get(kind).model).toList();
    }

    /** The warnings of each policy that some asset follows. */
    List<String> policyWarnings() {
        Set<Policy> seen = new HashSet<>();
        return kinds.stream()
                .filter(kind -> seen.add(kind.policy))
                .flatMap(kind -> LifeCycle.of(kind.model, kind.policy).warnings().stream())
                .distinct()
                .toList();
    }

    boolean allHaveGroupPolicies() {
        return inventory.assets().stream().allMatch(asset -> groupPolicies.containsKey(asset.group()));
    }

    int size() {
        return kindOf.length;
    }

    AssetKind netOf(int asset) {
        return compiled().get(kindOf[asset]).kind;
    }

    /** The net of each class, with the estimates of its works' benefit. All threads share them. */
    List<BenefitEstimator> compiled() {
        return lock.call(() -> {
            if (compiled == null) {
                List<RatedAsset> assets = inventory.assets();
                boolean[] unseen = new boolean[kinds.size()];
                for (int i = 0; i < size(); i++) {
                    unseen[kindOf[i]] |= assets.get(i).time() < inventory.start();
                }
                Map<Policy, Long> byPolicy =
                        kinds.stream().collect(Collectors.groupingBy(Kind::policy, Collectors.counting()));
                List<BenefitEstimator> estimators = new ArrayList<>();
                for (Kind kind : kinds) {
                    var net = new AssetKind(
                            Internals.of(LifeCycle.of(kind.model, kind.policy)).model(),
                            unseen[estimators.size()]
                                    ? Internals.of(LifeCycle.of(kind.model, Policy.none()))
                                            .model()
                                    : null);
                    long alike = byPolicy.getOrDefault(kind.policy, 0L);
                    HeapLimit.require(
                            (double) alike * net.stateSize() * PortfolioReplications.ENGINE_BYTES_A_CELL,
                            "The nets of " + alike + " models",
                            "round the covariates, so that like assets share a model");
                    estimators.add(new BenefitEstimator(net, kinds.size()));
                }
                compiled = estimators;
            }
            return compiled;
        });
    }
}
