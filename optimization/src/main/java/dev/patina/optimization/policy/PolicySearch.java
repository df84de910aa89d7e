package dev.patina.optimization.policy;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Lists;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.policy.PolicyEvaluator.Outcome;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.SerializableFunction;
import dev.patina.optimization.search.Variable;
import dev.patina.simulation.Estimate;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds the policies that give the best mean condition for their discounted cost.
 *
 * <pre>{@code
 * Action patch = Action.named("patch").cost(200).suppressFor(deterministic(4));
 * var front = PolicySearch.of(lifeCycle)
 *         .intervalsByState(2, 20)
 *         .actionsByState(patch, repair)
 *         .limit("patch", 0, 4)
 *         .risk("failed", Criterion.state().in("3"), 0.05)
 *         .seed(1)
 *         .run();
 * Policy balanced = front.knee().solution();
 * }</pre>
 *
 * <p>The objectives are {@code meanCondition} and {@code discountedCost}, then {@code resilience} if work {@linkplain
 * #disrupts disrupts} traffic, then your own. Candidates share their random numbers, and the front's figures come from
 * fresh ones.
 *
 * <p>Instances are immutable: each setter returns a copy. One seed gives one front on any number of threads.
 */
public final class PolicySearch {
    private static final String INTERVAL = "interval";
    private static final String CONDITION = "meanCondition";
    private static final String COST = "discountedCost";
    private static final String RESILIENCE = "resilience";

    private final PolicyEvaluator evaluator;
    /** What is done to the search once it has its variables and its first objectives. */
    private final Function<Search<Outcome>, Search<Outcome>> additions;

    private final Function<Search<?>, Search<?>> settings;

    private PolicySearch(
            PolicyEvaluator evaluator,
            Function<Search<Outcome>, Search<Outcome>> additions,
            Function<Search<?>, Search<?>> settings) {
        this.evaluator = evaluator;
        this.additions = additions;
        this.settings = settings;
    }

    /**
     * A search that varies this life cycle's policy. What is not varied stays as it is. The search takes the life
     * cycle's seed and execution unless it is given its own.
     */
    public static PolicySearch of(LifeCycle lifeCycle) {
        lifeCycle.years(); // Refuses a life cycle with no horizon.
        return new PolicySearch(new PolicyEvaluator(lifeCycle, new PolicySpace(lifeCycle), List.of()), s -> s, s -> s);
    }

    /**
     * Varies the usual inspection interval, as {@code interval}, between these bounds, both included. The step is the
     * power of ten that cuts the range into at least 100 and fewer than 1,000 parts: 0.1 years for 2 to 20.
     */
    public PolicySearch interval(double minYears, double maxYears) {
        Variable.real(INTERVAL, minYears, maxYears); // Refuses bad bounds before a step is derived from them.
        BigDecimal range = BigDecimal.valueOf(maxYears).subtract(BigDecimal.valueOf(minYears));
        BigDecimal step = BigDecimal.ONE.scaleByPowerOfTen(range.precision() - range.scale() - 3);
        return interval(minYears, maxYears, step.doubleValue());
    }

    /** Varies the usual inspection interval in steps of your own, such as whole years. */
    public PolicySearch interval(double minYears, double maxYears, double stepYears) {
        return setting(years(INTERVAL, minYears, maxYears, stepYears), (p, c) -> p.inspectingEvery(c.get(INTERVAL)))
                .adding(search -> search.label(INTERVAL, "Inspection interval", "years"))
                .adding(search -> search.variables().size() > 1
                        ? search
                        : search.including(Map.of(INTERVAL, minYears)).including(Map.of(INTERVAL, maxYears)));
    }

    /**
     * Varies, under this name and in steps of a year, the {@linkplain Policy#intervalWhen interval after a finding}. It
     * comes after the policy's own rules, but before any that would leave it no case.
     */
    public PolicySearch intervalWhen(String name, Criterion finding, double minYears, double maxYears) {
        LifeCycle life = lifeCycle();
        return setting(years(name, minYears, maxYears, 1), (p, c) -> IntervalRules.with(p, finding, c.get(name), life))
                .adding(search -> search.label(name, name, "years"));
    }

    /** Varies the interval after each state of an asset's only defect, as {@code interval in STATE}. */
    public PolicySearch intervalsByState(double minYears, double maxYears) {
        PolicySearch search = this;
        for (String state : states(onlyDefect("intervalWhen"))) {
            search = search.intervalWhen(
                    "interval in " + state, Criterion.state().in(state), minYears, maxYears);
        }
        return search;
    }

    /**
     * Chooses one of these actions, or nothing, for each state of an asset's only defect, as {@code action in STATE}.
     * That replaces the actions' own states. An action need not be in the policy yet.
     */
    public PolicySearch actionsByState(Action... options) {
        List<String> scale = states(onlyDefect("actionsByState(component, defect, actions)"));
        PolicySearch search = this;
        for (String state : scale) {
            search = search.choosing("action in " + state, Criterion.state().in(state), state, options);
        }
        return search;
    }

    /**
     * The same for one defect of a structure, as {@code action for COMPONENT DEFECT in STATE}. The actions are done to
     * that component. If it has several defects, the choices replace the actions' criteria.
     */
    public PolicySearch actionsByState(String component, String defect, Action... options) {
        List<Defect> defects = named(lifeCycle().structure().components(), Component::name, "component", component)
                .defects();
        List<String> scale = states(named(defects, Defect::name, "defect", defect));
        Action[] placed = List.of(options).stream().map(a -> a.on(component)).toArray(Action[]::new);
        PolicySearch search = this;
        for (String state : scale) {
            String name = "action for " + component + " " + defect + " in " + state;
            search =
                    search.choosing(name, Criterion.defect(defect).in(state), defects.size() == 1 ? state : "", placed);
        }
        return search;
    }

    /** Chooses, under this name, one of these actions or nothing for a finding. That replaces their own criteria. */
    public PolicySearch actionWhen(String name, Criterion finding, Action... options) {
        return choosing(name, finding, "", options);
    }

    /** Varies {@linkplain Action#atMost how often} an action may be done, as {@code limit of ACTION}. */
    public PolicySearch limit(String action, int min, int max) {
        String name = "limit of " + action(action);
        Require.atLeast("The lower bound of '" + name + "'", 0, min);
        return setting(
                Variable.integer(name, min, max),
                (p, c) -> PolicySpace.changed(p, action, a -> a.atMost(c.integer(name))));
    }

    /** Adds a variable of your own, such as a calendar's period, and what it does to the policy. */
    public PolicySearch vary(Variable variable, Decision decision) {
        return with(evaluator.space().with(variable, Objects.requireNonNull(decision, "decision"), true));
    }

    private PolicySearch setting(Variable variable, Decision decision) {
        return with(evaluator.space().with(variable, decision, false));
    }

    /**
     * Says that each use of an action lowers the road network's functionality for so many days from its start, and so
     * adds the objective {@code resilience}: the mean functionality over the horizon. Several calls for one action
     * follow each other. Where works overlap, the lowest functionality holds, once.
     *
     * @param functionality 1 for normal traffic and 0 for none, as a traffic model or a publication gives it
     */
    public PolicySearch disrupts(String action, double days, double functionality) {
        return disrupts(RoadClosure.forDays(action(action), days), functionality);
    }

    /** The same for as long as each use of the action {@linkplain Action#takes takes}. */
    public PolicySearch disrupts(String action, double functionality) {
        return disrupts(RoadClosure.whileUnderWay(action(action)), functionality);
    }

    private PolicySearch disrupts(RoadClosure closure, double functionality) {
        Require.probability("The functionality during '" + closure.action() + "'", functionality);
        return with(new PolicyEvaluator(
                lifeCycle(), evaluator.space(), Lists.plus(evaluator.outages(), new Outage(closure, functionality))));
    }

    /** Bounds the chance that a criterion ever truly holds. Its 95% interval must lie within the bound. */
    public PolicySearch risk(String name, Criterion criterion, double mostChance) {
        String what = "The greatest chance of '" + name + "'";
        Require.positive(what, Require.probability(what, mostChance));
        // Tracking under a name that is taken would replace the criterion that another bound or objective reads.
        String tracked = Stream.iterate(name, taken -> taken + "'")
                .filter(free -> !lifeCycle().tracked().contains(free))
                .findFirst()
                .orElseThrow();
        return with(new PolicyEvaluator(lifeCycle().track(tracked, criterion), evaluator.space(), evaluator.outages()))
                .atMost(name, mostChance, totals -> totals.reached(tracked).probability());
    }

    /** Bounds any total, such as {@code LifeCycleTotals::totalCost}. Its 95% interval must lie within the bound. */
    public PolicySearch atMost(String name, double limit, SerializableFunction<LifeCycleTotals, Estimate> total) {
        Require.finite("The limit of '" + name + "'", limit);
        return adding(search -> search.meanAtMost(name, limit, outcome -> total.apply(outcome.totals())));
    }

    /** Adds any total, such as {@code LifeCycleTotals::yearsUnderWorks}, as one more objective. */
    public PolicySearch minimize(String name, SerializableFunction<LifeCycleTotals, Estimate> total) {
        return adding(search -> search.minimizeMean(name, outcome -> total.apply(outcome.totals())));
    }

    /** The candidates in a generation, and so the most points of the front: 4 to 10,000, by default 40. */
    public PolicySearch population(int size) {
        return checked(search -> search.population(size));
    }

    /** The most generations; by default 25 for one variable, and 100 for several. */
    public PolicySearch generations(int generations) {
        return checked(search -> search.generations(generations));
    }

    /** The life cycles simulated for a candidate near the front during the search; by default 5,000. */
    public PolicySearch replications(long replications) {
        return checked(search -> search.replications(replications));
    }

    /** The fresh life cycles behind each point of the front; by default 20,000. */
    public PolicySearch finalReplications(long replications) {
        return checked(search -> search.finalReplications(replications));
    }

    /** The seed of evolution and simulation; by default the life cycle's. */
    public PolicySearch seed(long seed) {
        return checked(search -> search.seed(seed));
    }

    /** Where candidates are simulated, and who hears of {@linkplain Search#execution progress}; by default as in the life cycle. */
    public PolicySearch execution(Execution execution) {
        return checked(search -> search.execution(execution));
    }

    /**
     * Puts policies, such as a {@link PolicyOptimizer#front}, in the first generation, moved within the bounds. They set
     * {@code interval}, {@code interval in STATE}, {@code action in STATE} and {@code limit of ACTION}; a search with any
     * other variable is refused when it runs.
     */
    public PolicySearch startFrom(List<OptimalPolicy> policies) {
        List<OptimalPolicy> given = List.copyOf(policies);
        return search(search -> {
            Search<?> started = search;
            for (OptimalPolicy policy : given) {
                started = started.including(policy.candidate(search.variables()));
            }
            return started;
        });
    }

    /** Any other setting of the {@link Search}, as in {@code search(s -> s.timeLimit(time).startFrom(earlier))}. */
    public PolicySearch search(UnaryOperator<Search<?>> setting) {
        return new PolicySearch(evaluator, additions, settings.andThen(setting));
    }

    /**
     * Runs the search. The points go from the best condition to the least cost; each one's solution is its policy.
     * The front warns of what the life cycle does under those policies, and of a variable that seems to have no effect.
     *
     * @throws PatinaException if a variable is sure to change nothing that can happen
     */
    public Front<Policy> run() {
        Search<?> search = search();
        List<String> idle = EffectCheck.run(evaluator.space());
        return search.run()
                .map(point -> evaluator.space().trimmed(point.candidate()))
                .warnedBy(
                        policy -> Lists.plusAll(idle, lifeCycle().policy(policy).warnings()));
    }

    private Search<?> search() {
        List<Variable> variables = evaluator.space().variables();
        if (variables.isEmpty()) {
            throw new PatinaException("The search has nothing to vary. Give it a range, such as interval(2, 20).");
        }
        Search<Outcome> search = Search.over(variables)
                .simulatedBy(evaluator)
                .minimizeMean(CONDITION, outcome -> outcome.totals().meanCondition())
                .minimizeMean(COST, outcome -> outcome.totals().discountedCost())
                .label(CONDITION, "Mean condition index", "0 is best")
                .label(COST, "Discounted cost", "cost units")
                .seed(Internals.of(lifeCycle()).seed())
                .execution(Internals.of(lifeCycle()).execution())
                .population(40)
                .generations(variables.size() == 1 ? 25 : 100);
        if (!evaluator.outages().isEmpty()) {
            search = search.maximizeMean(RESILIENCE, outcome -> Objects.requireNonNull(outcome.resilience()))
                    .label(RESILIENCE, "Resilience lost", "millionths", resilience -> 1e6 * (1 - resilience));
        }
        return settings.apply(additions.apply(search));
    }

    private static Variable years(String name, double min, double max, double step) {
        Variable variable = Variable.real(name, min, max).inStepsOf(step);
        Require.positive("The lower bound of '" + name + "'", min);
        return variable;
    }

    private PolicySearch choosing(String name, Criterion finding, String state, Action[] options) {
        Require.atLeast("The number of actions for '" + name + "'", 1, options.length);
        return with(evaluator.space().with(new ActionChoice(name, finding, state, List.of(options))));
    }

    private Defect onlyDefect(String instead) {
        List<Defect> defects = lifeCycle().structure().components().stream()
                .flatMap(component -> component.defects().stream())
                .toList();
        if (defects.size() > 1) {
            throw new PatinaException("'" + lifeCycle().structure().name() + "' has the defects "
                    + Text.quoted(defects.stream().map(Defect::name).toList()) + ". Say which with " + instead + ".");
        }
        return defects.get(0);
    }

    private static List<String> states(Defect defect) {
        return defect.deterioration().scale().states();
    }

    private String action(String name) {
        return named(evaluator.space().start().actions(), Action::name, "action", name)
                .name();
    }

    private static <T> T named(List<T> all, Function<T, String> nameOf, String kind, String name) {
        return all.stream()
                .filter(one -> nameOf.apply(one).equals(name))
                .findFirst()
                .orElseThrow(() -> Mistakes.unknown(
                        "The life cycle", kind, name, all.stream().map(nameOf).toList()));
    }

    private LifeCycle lifeCycle() {
        return evaluator.lifeCycle();
    }

    private PolicySearch with(PolicySpace space) {
        return with(new PolicyEvaluator(lifeCycle(), space, evaluator.outages()));
    }

    private PolicySearch with(PolicyEvaluator other) {
        return new PolicySearch(other, additions, settings);
    }

    private PolicySearch adding(UnaryOperator<Search<Outcome>> addition) {
        return new PolicySearch(evaluator, additions.andThen(addition), settings);
    }

    /** Refuses a bad value where it is given. */
    private PolicySearch checked(UnaryOperator<Search<?>> setting) {
        Objects.requireNonNull(setting.apply(Search.over(Variable.real(INTERVAL, 0, 1))));
        return search(setting);
    }

    @Override
    public String toString() {
        return evaluator.space().variables().isEmpty() ? "Policy search over nothing yet" : search().toString();
    }
}
