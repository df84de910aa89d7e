package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.InterruptibleLock;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.fleet.AssetKind;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.programme.Sections.ComponentModel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An inventory sorted into classes, or kinds, each one model under one policy. Their nets are compiled when first needed. */
final class AssetClasses extends AssetStock {
    private static final long serialVersionUID = 1;
    private static final int MOST_KINDS = 10_000;
    private static final int MOST_ACTIONS = Long.SIZE;
    /** What an engine takes for each cell of its saved state. */
    private static final long ENGINE_BYTES_A_CELL = 400;

    final Policy policy;
    final int[] kindOf;
    private final int mostActions;
    private final Map<Deterioration, Integer> modelNumbers = new HashMap<>();
    private final List<ComponentModel> distinctModels = new ArrayList<>();
    private final Map<String, Policy> groupPolicies;
    private final List<Kind> kinds = new ArrayList<>();
    private final InterruptibleLock lock = new InterruptibleLock();
    private transient @Nullable List<BenefitEstimator> compiled;

    private record Kind(Deterioration model, Policy policy) implements Serializable {}

    private AssetClasses(
            Inventory inventory, List<Deterioration> models, Policy policy, Map<String, Policy> groupPolicies) {
        super(
                inventory,
                inventory.assets().stream().mapToDouble(RatedAsset::size).toArray());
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
        }
        mostActions =
                kinds.stream().mapToInt(k -> k.policy.actions().size()).max().orElse(0);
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
        if (modelNumbers.putIfAbsent(kind.model, distinctModels.size()) == null) {
            distinctModels.add(new ComponentModel("", kind.model, first));
        }
        return kinds.size() - 1;
    }

    AssetClasses with(Policy other) {
        return new AssetClasses(inventory, modelOfEach(), other, groupPolicies);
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
        return new AssetClasses(inventory, modelOfEach(), policy, all);
    }

    private List<Deterioration> modelOfEach() {
        return Arrays.stream(kindOf).mapToObj(kind -> kinds.get(kind).model).toList();
    }

    /** The warnings of each policy that some asset follows, and what a policy does not read. */
    @Override
    List<String> warnings(PortfolioSettings settings) {
        Set<Policy> seen = new HashSet<>();
        List<String> warnings = kinds.stream()
                .filter(kind -> seen.add(kind.policy))
                .flatMap(kind -> LifeCycle.of(kind.model, kind.policy).warnings().stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        if (inventory.assets().stream()
                .anyMatch(a -> !a.components().isEmpty() || !a.quantities().isEmpty())) {
            warnings.add("Under a policy an asset is planned as one piece, by its rating. Its components and quantities"
                    + " count only in a portfolio with treatments.");
        }
        return warnings;
    }

    /** Only building or repairing leads to the best state, so a known entry into that one dates the last work. */
    @Override
    boolean restIsAssumed(int a) {
        RatedAsset asset = inventory.assets().get(a);
        double untouched = asset.yearsInState() + inventory.start() - asset.time();
        return untouched < netOf(a).longestRest()
                && !(asset.entryKnown() && inventory.scale().indexOf(asset.rating()) == 0);
    }

    boolean allHaveGroupPolicies() {
        return inventory.assets().stream().allMatch(asset -> groupPolicies.containsKey(asset.group()));
    }

    Policy policyOf(int asset) {
        return kinds.get(kindOf[asset]).policy;
    }

    private AssetKind netOf(int asset) {
        return compiled().get(kindOf[asset]).kind;
    }

    /** The net of each class, with the estimates of its works' benefit. All threads share them. */
    List<BenefitEstimator> compiled() {
        return lock.call(() -> {
            if (compiled == null) {
                compiled = compile(distinctModels.stream()
                                .map(ComponentModel::model)
                                .toList())
                        .stream()
                        .map(net -> new BenefitEstimator(net, kinds.size()))
                        .toList();
            }
            return compiled;
        });
    }

    /** The net of each class, with these in place of its {@link #models()}. */
    private List<AssetKind> compile(List<Deterioration> models) {
        boolean[] unseen = new boolean[kinds.size()];
        for (int i = 0; i < size(); i++) {
            unseen[kindOf[i]] |= inventory.assets().get(i).time() < inventory.start();
        }
        Map<Policy, Long> byPolicy = kinds.stream().collect(Collectors.groupingBy(Kind::policy, Collectors.counting()));
        List<AssetKind> nets = new ArrayList<>();
        for (Kind kind : kinds) {
            Deterioration model = models.get(modelNumbers.getOrDefault(kind.model, -1));
            var net = new AssetKind(
                    Internals.of(LifeCycle.of(model, kind.policy)).model(),
                    unseen[nets.size()]
                            ? Internals.of(LifeCycle.of(model, Policy.none())).model()
                            : null);
            long alike = byPolicy.getOrDefault(kind.policy, 0L);
            HeapLimit.require(
                    (double) alike * net.stateSize() * ENGINE_BYTES_A_CELL,
                    "The nets of " + alike + " models",
                    "round the covariates, so that like assets share a model");
            nets.add(net);
        }
        return nets;
    }

    /** A drawn model needs nets of its own. Work is still ranked by the fitted one, since the owner knows no other. */
    @Override
    Function<Runnable, LongFunction<double[]>> simulators(PortfolioSettings settings, AssetCounts counts) {
        List<AssetKind> fitted =
                compiled().stream().map(estimator -> estimator.kind).toList();
        return checkpoint -> settings.draws.isEmpty()
                ? new BudgetSimulator(settings, fitted, counts, checkpoint)::run
                : replication -> new BudgetSimulator(
                                settings, compile(settings.modelsOf(replication)), counts, checkpoint)
                        .run(replication);
    }

    @Override
    List<ListedWork> firstYear(PortfolioSettings settings) {
        return PolicyProgramme.firstYear(settings);
    }

    @Override
    int mostActions() {
        return mostActions;
    }

    @Override
    String action(int asset, int work) {
        return netOf(asset).action(work);
    }

    @Override
    List<String> kindsOfWork() {
        return kinds.stream()
                .flatMap(kind -> kind.policy.actions().stream())
                .map(Action::name)
                .distinct()
                .toList();
    }

    @Override
    List<ComponentModel> models() {
        return distinctModels;
    }

    @Override
    double[] ratedSizes() {
        double[] sizes = new double[inventory.scale().size()];
        inventory.assets().forEach(asset -> sizes[inventory.scale().indexOf(asset.rating())] += asset.size());
        return sizes;
    }

    @Override
    double bytesAThread() {
        long engineCells =
                compiled().stream().mapToLong(e -> e.kind.stateSize()).sum();
        return leastBytes() + (double) ParkedAsset.BYTES * size() + ENGINE_BYTES_A_CELL * engineCells;
    }

    @Override
    double leastBytes() {
        List<BenefitEstimator> nets = compiled();
        return 8.0
                * Arrays.stream(kindOf)
                        .mapToLong(kind -> nets.get(kind).kind.stateSize())
                        .sum();
    }
}
