package dev.patina.maintenance;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Internals;
import dev.patina.internal.Lists;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.AssetParameters;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.LifeCycleSettings;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.RatedStart;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.internal.lifecycle.LifeCycleCompiler;
import dev.patina.internal.lifecycle.NetLayout;
import dev.patina.internal.measure.StoppingRule;
import dev.patina.net.PetriNet;
import dev.patina.net.Transition;
import dev.patina.report.Picture;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Precision;
import dev.patina.simulation.RareEvent;
import dev.patina.simulation.Sampling;
import dev.patina.simulation.Sweep;
import dev.patina.simulation.SweepResult;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An asset under a policy, simulated as a Petri net.
 *
 * <pre>{@code
 * LifeCycleResult result = LifeCycle.of(model, policy).years(150).discountRate(0.05).seed(1).run(50_000);
 * Estimate cost = result.discountedCost();
 * Estimate repairs = result.count("repair");
 * }</pre>
 *
 * <p>One seed gives one result on any number of threads. Instances are immutable: each setting returns a copy.
 */
@SuppressWarnings("exports")
public final class LifeCycle extends Opaque<LifeCycleSettings<LifeCycle, Action, Criterion>> {
    static final String ASSET = "asset";

    private static final long serialVersionUID = 1;
    private static final int MOST_YEARS = 10_000;
    private static final int MOST_MODELS = 10_000;

    private final Fields fields;

    private LifeCycle(Fields fields) {
        super(fields);
        this.fields = fields;
    }

    /** An asset of one component with one defect. A policy that does not fit it is refused, with all its mistakes. */
    public static LifeCycle of(Deterioration model, Policy policy) {
        return of(List.of(model), policy);
    }

    /**
     * An asset whose model is uncertain: the replications are shared evenly among up to 10,000 equally likely models,
     * such as draws from a fit. Deviations, quantiles and bands then include that uncertainty.
     */
    public static LifeCycle of(List<Deterioration> models, Policy policy) {
        if (models.isEmpty() || models.size() > MOST_MODELS) {
            throw new PatinaException(
                    "A life cycle takes from 1 to " + MOST_MODELS + " models, not " + models.size() + ".");
        }
        if (models.stream()
                .anyMatch(model -> !model.scale().equals(models.get(0).scale()))) {
            throw new PatinaException("All models of a life cycle must have the scale of the first, "
                    + models.get(0).scale() + ".");
        }
        return start(
                models.stream()
                        .map(model -> asset(Defect.named(Component.ONLY_DEFECT, model)))
                        .toList(),
                policy);
    }

    /** A whole structure. A policy that does not fit it is refused, with all its mistakes. */
    public static LifeCycle of(Structure structure, Policy policy) {
        return start(List.of(structure), policy);
    }

    private static LifeCycle start(List<Structure> structures, Policy policy) {
        return new LifeCycle(new Fields(structures)).policy(policy);
    }

    private static Structure asset(Defect defect) {
        return Structure.of(ASSET, Component.named(ASSET, defect));
    }

    /** The policy. */
    public Policy policy() {
        return fields.policy;
    }

    /** The same life cycle under another policy. */
    public LifeCycle policy(Policy policy) {
        PolicyCheck.run(structure(), policy);
        return with(f -> f.policy = policy);
    }

    /** The asset. That of a single model has one component, "asset", with one defect, "condition". */
    public Structure structure() {
        return fields.structures.get(0);
    }

    /** Runs for so many years, at most 10,000. An event at exactly that time does not happen. */
    public LifeCycle years(double years) {
        if (Require.positive("The years of a life cycle", years) > MOST_YEARS) {
            throw new PatinaException(
                    "A life cycle lasts at most " + MOST_YEARS + " years, not " + Text.exact(years) + ".");
        }
        return with(f -> f.years = years);
    }

    /** The horizon in years, which must have been set. */
    public double years() {
        if (fields.years == 0) {
            throw new PatinaException("The life cycle has no horizon. Give it one, such as years(100).");
        }
        return fields.years;
    }

    /** A cost in year t counts as {@code cost / (1 + rate)^t}. 5% is 0.05; the default is 0. */
    public LifeCycle discountRate(double rate) {
        return with(f -> f.discountRate = Require.discountRate(rate));
    }

    /** The yearly discount rate. */
    public double discountRate() {
        return fields.discountRate;
    }

    /** An asset with one defect starts in this state, newly entered, instead of the best. */
    public LifeCycle startIn(String state) {
        return startIn(Map.of(state, 1.0));
    }

    /** An asset with one defect starts in a drawn state. For several defects, use {@link Defect#startIn(Map)}. */
    public LifeCycle startIn(Map<String, Double> probabilities) {
        List<Component> components = structure().components();
        if (components.size() > 1 || components.get(0).defects().size() > 1) {
            throw new PatinaException("'" + structure().name() + "' has several defects. Give each its own startIn().");
        }
        return with(f -> {
            f.known = null;
            f.structures = f.structures.stream()
                    .map(structure -> Structure.of(
                            structure.name(), structure.component("").startIn(probabilities)))
                    .toList();
        });
    }

    /**
     * Starts at an asset's last rating, which becomes year 0, as a portfolio of that one asset does. The time already spent
     * in the state bears on the first sojourn and counts towards {@link Action#notWithin}. The rating orders work as an
     * inspection would, and the asset's size multiplies each cost.
     *
     * <p>Each component of a structure takes the rating of the asset's component of its name, and must have one defect.
     */
    public LifeCycle startFrom(RatedAsset asset) {
        var known = new KnownAsset(asset);
        return with(f -> {
            f.known = known;
            f.structures = f.structures.stream().map(known::start).toList();
        });
    }

    /** Chooses what an action does to the sojourn under way. The default is {@link Sojourn#CONTINUE}. */
    public LifeCycle sojourn(Sojourn sojourn) {
        return with(f -> f.sojourn = Objects.requireNonNull(sojourn, "sojourn"));
    }

    /** Also measures, under this name, how long a criterion holds, how long it is known to, and when it first does. */
    public LifeCycle track(String name, Criterion criterion) {
        var check = new StructureCheck(structure());
        check.criterion("The tracked criterion '" + Require.name("A criterion's name", name) + "'", criterion, null);
        check.mistakes.report("The life cycle");
        Map<String, Criterion> tracked = new LinkedHashMap<>(fields.tracked);
        tracked.put(name, criterion);
        return with(f -> f.tracked = tracked);
    }

    /** The names of the tracked criteria, in the order in which they were given. */
    public List<String> tracked() {
        return List.copyOf(fields.tracked.keySet());
    }

    /** Also takes these measures of the {@link #net()}. Read them with {@link LifeCycleTotals#get}. */
    public LifeCycle measure(Measure<?>... measures) {
        return with(f -> f.measures = Lists.plusAll(f.measures, List.of(measures)));
    }

    /** Chooses the random numbers. The default is 0. */
    public LifeCycle seed(long seed) {
        return with(f -> f.seed = seed);
    }

    /** Chooses independent or quasi-random lives. The latter give a discounted cost several times sooner. */
    public LifeCycle sampling(Sampling sampling) {
        return with(f -> f.sampling = Objects.requireNonNull(sampling, "sampling"));
    }

    /** Chooses the threads, and who hears of the replications done. The default is all cores. */
    public LifeCycle execution(Execution execution) {
        return with(f -> f.execution = Objects.requireNonNull(execution, "execution"));
    }

    /** Settings that can have no effect, such as work that improves nothing or an action that is never chosen. */
    public List<String> warnings() {
        return PolicyWarnings.of(fields);
    }

    /** The net that is simulated, to draw, trace or extend. Of several models, it is that of the first. */
    public PetriNet net() {
        return fields.compile(0).net();
    }

    /** The transitions of the {@link #net()} at which an action ends, and so is counted and paid. */
    public List<Transition> completions(String action) {
        Action found = Lookup.named(policy().actions(), Action::name, action, "The policy", "action");
        return fields.compile(0).actions(policy().actions().indexOf(found)).stream()
                .flatMap(nodes -> nodes.completions().stream())
                .toList();
    }

    /** Simulates so many lives, with yearly profiles and distributions. */
    public LifeCycleResult run(long replications) {
        return new LifeCycleResult(runs(replications).run(true));
    }

    /** Simulates the same lives as {@link #run}, faster, and keeps only their totals. */
    public LifeCycleTotals totals(long replications) {
        return new LifeCycleTotals(runs(replications).run(false));
    }

    /** As {@link #run}, until a figure such as {@code LifeCycleTotals::discountedCost} is precise enough. */
    public LifeCycleResult runUntil(Function<? super LifeCycleResult, Estimate> figure, Precision precision) {
        return new LifeCycleResult(
                rounds().runUntil(r -> figure.apply(new LifeCycleResult(r)), Internals.of(precision), true));
    }

    /** As {@link #totals}, until a figure is precise enough. */
    public LifeCycleTotals totalsUntil(Function<? super LifeCycleTotals, Estimate> figure, Precision precision) {
        return new LifeCycleTotals(
                rounds().runUntil(r -> figure.apply(new LifeCycleTotals(r)), Internals.of(precision), false));
    }

    /**
     * The chance that an asset with one defect ever reaches a state or a worse one, where that is too small for {@link
     * #track}. Each state on the way is a stage of {@link dev.patina.simulation.Simulation#rareEvent}.
     */
    public RareEvent rareEvent(String state, long paths) {
        return rareEvent("", "", state, paths);
    }

    /** The chance that a defect ever reaches a state or a worse one, on any instance of its component. */
    public RareEvent rareEvent(String component, String defect, String state, long paths) {
        return runs(paths).rareEvent(component, defect, state);
    }

    /** A round gives each model the same number of lives. */
    private LifeCycleRuns rounds() {
        int models = fields.structures.size();
        return runs((StoppingRule.FIRST_ROUND + models - 1) / models * models);
    }

    /** Simulates this policy and another on common random numbers, which makes their differences far more precise. */
    public PolicyComparison compare(Policy other, long replications) {
        return runs(replications).compare(policy(other).fields);
    }

    /** The costs, times and rates that {@link #sweep} and {@link #sensitivity} vary, by name. A random time is its mean. */
    public Map<String, Double> parameters() {
        return new LifeCycleParameters(fields).values();
    }

    /** A figure such as {@code LifeCycleTotals::discountedCost} at other {@link #parameters}, on common random numbers. */
    public SweepResult sweep(Sweep sweep, Function<? super LifeCycleTotals, Estimate> figure, long replications) {
        var parameters = new LifeCycleParameters(fields);
        return sweep.run(point -> figure.apply(new LifeCycle(parameters.with(point)).totals(replications)));
    }

    /** Lowers and raises each of the {@link #parameters} in turn by a share such as 0.1, and ranks them by their effect. */
    public Sensitivity sensitivity(double share, long replications) {
        return Sensitivity.of(
                fields, share, other -> new LifeCycle(other).runs(replications).compare(fields));
    }

    /** The totals without simulation, if every delay is exponential or Erlang, the inspection interval included. */
    public ExactTotals exact() {
        years();
        return ExactTotals.of(fields);
    }

    /** The {@link #net()} drawn in panels: one for the inspections, and one for each defect and action of a component. */
    public Picture picture() {
        return new LifeCyclePicture(structure().name(), fields.compile(0));
    }

    private LifeCycleRuns runs(long replications) {
        years();
        return new LifeCycleRuns(
                fields, Require.atLeast("The number of replications", 1, replications), fields.execution());
    }

    private LifeCycle with(Consumer<Fields> change) {
        return new LifeCycle(CopyOnWrite.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Life cycle of '" + structure().name() + "'"
                + (fields.years == 0 ? "" : " over " + Text.exact(fields.years) + " years") + ", discounted at "
                + Text.exact(fields.discountRate) + ", seed " + fields.seed + "\n"
                + (fields.known == null ? "" : fields.known.asset() + "\n") + policy();
    }

    static final class Fields extends CopyOnWrite implements LifeCycleSettings<LifeCycle, Action, Criterion> {
        private static final long serialVersionUID = 1;

        List<Structure> structures;

        @Nullable
        KnownAsset known;

        Policy policy = Policy.none();
        double years;
        double discountRate;
        Sojourn sojourn = Sojourn.CONTINUE;
        Map<String, Criterion> tracked = Map.of();
        List<Measure<?>> measures = List.of();
        Sampling sampling = Sampling.INDEPENDENT;
        long seed;

        /** Set only in the copies that a study of the parameters runs. */
        List<AssetParameters.Change> changes = List.of();

        /** It stays where it was made: a copy that was sent elsewhere runs on all cores there. */
        transient @Nullable Execution execution;

        Fields(List<Structure> structures) {
            this.structures = structures;
        }

        @Override
        public AssetModel model() {
            return resolver(0).model(sojourn);
        }

        /** The net of one of its equally likely models. */
        NetLayout compile(int model) {
            var resolver = resolver(model);
            Map<String, Proposition<Fact>> criteria = new LinkedHashMap<>();
            tracked.forEach((name, criterion) -> criteria.put(name, resolver.criterion(criterion, null)));
            AssetModel asset = AssetParameters.apply(resolver.model(sojourn), size(), changes);
            List<RatedStart> starts = known == null ? List.of() : known.starts(structures.get(model), asset);
            return LifeCycleCompiler.compile(asset, starts, criteria, policy.fields.closures);
        }

        private ModelResolver resolver(int model) {
            return new ModelResolver(structures.get(model), policy, size());
        }

        private double size() {
            return known == null ? 1 : known.asset().size();
        }

        @Override
        public long seed() {
            return seed;
        }

        @Override
        public Execution execution() {
            return execution == null ? Execution.allCores() : execution;
        }

        @Override
        public Map<Criterion, Distribution> intervalRules() {
            Map<Criterion, Distribution> rules = new LinkedHashMap<>();
            policy.fields.intervals.forEach(rule -> rules.put(rule.when(), rule.value()));
            return rules;
        }

        @Override
        public Criterion trigger(Action action) {
            return action.fields.trigger();
        }

        @Override
        public Action withTrigger(Action action, Criterion trigger) {
            return action.withoutStates().when(trigger);
        }

        @Override
        public List<Action> preferredTo(Action action) {
            List<Action> rivals = policy.actions().stream()
                    .filter(a -> a.fields.competes())
                    .filter(a -> component(a).equals(component(action)))
                    .sorted(Comparator.comparing(a -> a.fields.preventive))
                    .toList();
            return rivals.subList(0, Math.max(0, rivals.indexOf(action))).stream()
                    .filter(a -> a.fields.mostUses == ActionFields.UNLIMITED && a.fields.rest == 0)
                    .toList();
        }

        @Override
        public boolean canBeHeldUp(Action action) {
            return policy.actions().stream()
                    .map(other -> other.fields)
                    .filter(other -> other.name.equals(action.name()) || other.cancels(action.fields))
                    .anyMatch(other -> other.waits() || other.takesTime());
        }

        @Override
        public boolean canHold(Criterion criterion, @Nullable Action seenBy) {
            return CriterionSolver.canHold(structures.get(0), criterion, seenBy == null ? null : component(seenBy));
        }

        @Override
        public LifeCycle withClosures(List<RoadClosure> closures) {
            return new LifeCycle(CopyOnWrite.changed(this, f -> f.policy = policy.withClosures(closures)));
        }

        private Component component(Action action) {
            return structures.get(0).component(action.fields.component);
        }
    }
}
