package dev.patina.optimization.planning;

import dev.patina.Execution;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Require;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.portfolio.Commitments;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.Priority;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * From inspection records to a plan for a whole inventory, with its report.
 *
 * <pre>{@code
 * InventoryPlanResult plan = InventoryPlan.of(records).treatments(prices).budget(2_000).years(5).forecastOnly().run(20);
 * Table nextYear = plan.programme();
 * plan.report().writeHtml(Path.of("plan.html"));
 * }</pre>
 *
 * <p>It fits a model to each component, builds a {@link Portfolio}, and runs that with and without the fit's uncertainty.
 * Without {@link #treatments} it uses illustrative ones. Instances are immutable: each setting returns a copy.
 */
public final class InventoryPlan {
    private final Inspections records;
    private final PlanSettings settings;
    private final Execution execution;

    private InventoryPlan(Inspections records, PlanSettings settings, Execution execution) {
        this.records = records;
        this.settings = settings;
        this.execution = execution;
    }

    /** A plan for the assets of these records, with the sizes and importances that they have been given. */
    public static InventoryPlan of(Inspections records) {
        return new InventoryPlan(Objects.requireNonNull(records, "records"), new PlanSettings(), Execution.allCores());
    }

    /** The owner's treatments. With them, the programme is {@link #optimal()} unless a priority is given. */
    public InventoryPlan treatments(Treatments treatments) {
        return with(s -> s.treatments = Objects.requireNonNull(treatments, "treatments"));
    }

    /** The illustrative work that stands in for treatments. The default is the corrective policy. */
    public InventoryPlan policy(StockPolicy policy) {
        return with(s -> s.policy = Objects.requireNonNull(policy, "policy"));
    }

    /** At most this much is spent in each year. The default is no cap. */
    public InventoryPlan budget(double yearly) {
        return budgets(List.of(Budget.yearly(yearly)));
    }

    /** One budget or several, as in {@link Portfolio#budgets(List)}. */
    public InventoryPlan budgets(List<Budget> budgets) {
        Require.atLeast("The number of budgets", 1, budgets.size());
        return with(s -> s.budgets = List.copyOf(budgets));
    }

    /** Work that is already decided, as in {@link Portfolio#committed}. */
    public InventoryPlan committed(Commitments work) {
        return with(s -> s.committed = Objects.requireNonNull(work, "work"));
    }

    /** The yearly rise in prices, as in {@link Portfolio#inflation}. */
    public InventoryPlan inflation(double rate) {
        return with(s -> s.inflation = Require.finite("Inflation", rate));
    }

    /** The real yearly discount rate. The default is 0.05. */
    public InventoryPlan discountRate(double rate) {
        return with(s -> s.discountRate = Require.discountRate(rate));
    }

    /** The horizon. The default is 30. */
    public InventoryPlan years(int years) {
        return with(s -> s.years = Require.atLeast("The years of a plan", 1, years));
    }

    /** The plan begins with this calendar year. The default is the year after the latest rating. */
    public InventoryPlan firstYear(int year) {
        return with(s -> s.firstYear = year);
    }

    /** A ranking rule, or an objective of your choice. */
    public InventoryPlan priority(Priority priority) {
        return with(s -> s.prioritise(Objects.requireNonNull(priority, "priority"), false, Double.NaN));
    }

    /** Optimises the programme for the mean share that is poor. */
    public InventoryPlan optimal() {
        return with(s -> s.prioritise(null, true, Double.NaN));
    }

    /** Optimises the programme for its discounted cost, where a year in poor condition costs this for a unit of size. */
    public InventoryPlan poorCost(double cost) {
        return with(s -> s.prioritise(null, true, Require.positive("The cost of a year in poor condition", cost)));
    }

    /** The years after the horizon that an optimised programme counts, as in {@link Portfolio#horizonValueYears}. */
    public InventoryPlan horizonValueYears(int years) {
        return with(s -> s.horizonValueYears = Require.atLeast("The years after the horizon", 0, years));
    }

    /** A fixed interval between inspections. The default is about 2 years. */
    public InventoryPlan inspectEvery(double years) {
        return with(s -> s.interval = Require.positive("The inspection interval", years));
    }

    /** Caps the interval. The default is 2 years for federal records, and otherwise no cap. */
    public InventoryPlan maxInterval(double years) {
        return with(s -> s.maxInterval = Require.positive("The longest inspection interval", years));
    }

    /** What an inspection of one asset costs. The default is 0 with treatments, and otherwise illustrative. */
    public InventoryPlan inspectionCost(double cost) {
        return with(s -> s.inspectionCost = Require.nonNegative("The inspection cost", cost));
    }

    /** Pays for inspections from the budget, before any work. */
    public InventoryPlan inspectionsInBudget() {
        return with(s -> s.inspectionsInBudget = true);
    }

    /** This rating or worse is poor. The default is the worst third of the scale, which is 4 or worse on the federal one. */
    public InventoryPlan poor(String rating) {
        PlanningScale.of(records.scale(), rating);
        return with(s -> s.poor = rating);
    }

    /** The most that should be poor in year 20, or in the last if sooner, with 90% confidence. The default is 0.05. */
    public InventoryPlan target(double share) {
        return with(s -> s.target = Require.probability("A target's share (5% is 0.05)", share));
    }

    /** A share poor that should never be passed. The default is 0.1 for federal records, and otherwise the target. */
    public InventoryPlan limit(double share) {
        return with(s -> s.limit = Require.probability("The limit on the share poor (10% is 0.1)", share));
    }

    /** The families that are fitted, of which the best by AIC is used. The default is all. */
    public InventoryPlan families(Family... families) {
        return with(s -> s.families = List.of(families));
    }

    /** The likelihood of the fits. */
    public InventoryPlan likelihood(Likelihood likelihood) {
        return with(s -> s.likelihood = Objects.requireNonNull(likelihood, "likelihood"));
    }

    /** Leaves out the other budgets, the least budget and the other priorities, which take most of the time. */
    public InventoryPlan forecastOnly() {
        return with(s -> s.forecastOnly = true);
    }

    /** What the report calls the records, such as their file's name. */
    public InventoryPlan source(String name) {
        return with(s -> s.source = Require.name("The name of the records", name));
    }

    /** Says in the report that the records are generated, and describe no real assets. */
    public InventoryPlan generated() {
        return with(s -> s.generated = true);
    }

    /** Chooses the random numbers. The first year's programme does not depend on them. The default is 0. */
    public InventoryPlan seed(long seed) {
        return with(s -> s.seed = seed);
    }

    /** Chooses the threads or the cluster, and who hears of the progress of each run. The default is all cores. */
    public InventoryPlan execution(Execution execution) {
        return new InventoryPlan(records, settings, Objects.requireNonNull(execution, "execution"));
    }

    /** Makes the plan, with so many futures behind its forecast. A large inventory's other budgets get fewer, down to 50. */
    public InventoryPlanResult run(long replications) {
        int futures = Require.intCount("The number of replications of a plan", 2, replications);
        return new InventoryPlanResult(new PlanBasis(records, settings, execution), futures);
    }

    private InventoryPlan with(Consumer<PlanSettings> change) {
        return new InventoryPlan(records, CopyOnWrite.changed(settings, change), execution);
    }

    @Override
    public String toString() {
        return "Plan over " + settings.years + " years, with " + settings.budgets + ", on " + records;
    }
}
