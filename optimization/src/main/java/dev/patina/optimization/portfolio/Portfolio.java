package dev.patina.optimization.portfolio;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Require;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A whole inventory under one yearly budget.
 *
 * <pre>{@code
 * var portfolio = Portfolio.of(inventory, model, policy).budget(1_000).years(30).seed(1);
 * PortfolioResult result = portfolio.run(1_000);
 * Estimate poor = result.share(20, "4", "3");
 * LeastBudget needed = portfolio.leastBudget(Target.shareAtMost(0.05, "4", "3").inYear(20), 1_000);
 * }</pre>
 *
 * <p>Each asset lives its life cycle, and the work that falls due in a year competes for that year's money. Work that
 * gets none waits while the asset deteriorates. Inspections are paid outside the budget.
 *
 * <p>One seed gives one result on any number of threads. Instances are immutable: each setting returns a copy.
 */
public final class Portfolio implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_YEARS = 1000;

    final PortfolioSettings settings;
    final transient Execution execution;

    private Portfolio(PortfolioSettings settings, Execution execution) {
        this.settings = settings;
        this.execution = execution;
    }

    /** Assets that share one model. The policy's costs are those of one unit of size. */
    public static Portfolio of(Inventory inventory, Deterioration model, Policy policy) {
        return of(inventory, asset -> model, policy);
    }

    /**
     * Assets with models of their own, as in {@code asset -> fit.model(asset.covariates())}. The function is called
     * here, once for each asset. It may give up to 10,000 different models.
     */
    public static Portfolio of(Inventory inventory, Function<RatedAsset, Deterioration> models, Policy policy) {
        return new Portfolio(new PortfolioSettings(AssetClasses.of(inventory, models, policy)), Execution.allCores());
    }

    /** The inventory. */
    public Inventory inventory() {
        return settings.classes.inventory;
    }

    /** The policy of the assets whose group has none of its own. */
    public Policy policy() {
        return settings.classes.policy;
    }

    /** Another policy for the assets whose group has none of its own. */
    public Portfolio policy(Policy policy) {
        return with(p -> p.classes = p.classes.with(policy));
    }

    /** A policy for one group of assets. */
    public Portfolio policy(String group, Policy policy) {
        return with(p -> p.classes = p.classes.with(group, policy));
    }

    /** At most this much is spent on work in each year, and what is left is lost. The default is no cap. */
    public Portfolio budget(double yearly) {
        return budget(Budget.yearly(yearly));
    }

    /** A budget that may vary by year, or carry over. */
    public Portfolio budget(Budget budget) {
        return with(p -> p.budget = Objects.requireNonNull(budget, "budget"));
    }

    /** The budget. */
    public Budget budget() {
        return settings.budget;
    }

    /** Chooses which work gets the money. The default is {@link Priority#worstFirst()}. */
    public Portfolio priority(Priority priority) {
        return with(p -> p.priority = Objects.requireNonNull(priority, "priority"));
    }

    /** The ranking rule. */
    public Priority priority() {
        return settings.priority;
    }

    /** Looks so many years ahead, at most 1,000. The default is 30. */
    public Portfolio years(int years) {
        if (years < 1 || years > MOST_YEARS) {
            throw new PatinaException("A portfolio runs for 1 to " + MOST_YEARS + " years, not " + years + ".");
        }
        return with(p -> p.years = years);
    }

    /** The work programme covers so many years, or the horizon if that is shorter. The default is 10. */
    public Portfolio programmeYears(int years) {
        return with(p -> p.programmeYears = Require.atLeast("The years of a work programme", 0, years));
    }

    /** A cost in year t counts as {@code cost / (1 + rate)^t} in the discounted cost. 5% is 0.05; the default is 0. */
    public Portfolio discountRate(double rate) {
        return with(p -> p.discountRate = Require.discountRate(rate));
    }

    /** Chooses the random numbers. An asset's own follow from this and its id. The default is 0. */
    public Portfolio seed(long seed) {
        return with(p -> p.seed = seed);
    }

    /** Chooses the threads or the cluster, and who hears of the replications done. The default is all cores. */
    public Portfolio execution(Execution execution) {
        return new Portfolio(settings, Objects.requireNonNull(execution, "execution"));
    }

    /** Simulates so many futures of the whole inventory. */
    public PortfolioResult run(long replications) {
        return new PortfolioResult(settings, PortfolioReplications.of(settings, futures(replications), execution));
    }

    /** Simulates each of these yearly amounts in place of the budget's, on common random numbers. */
    public BudgetCurve curve(double[] budgets, long replications) {
        return BudgetCurve.of(this, budgets, futures(replications));
    }

    /** Finds the least yearly amount, in place of the budget's, that meets a target. It takes about 12 runs. */
    public LeastBudget leastBudget(Target target, long replications) {
        return LeastBudget.of(this, target, futures(replications));
    }

    private static int futures(long replications) {
        return Require.intCount("The number of replications", 1, replications);
    }

    /** The same portfolio as one of several runs of equal length, whose progress is reported as a whole. */
    Portfolio asStep(int step, int steps) {
        return execution(execution.onProgress(
                (done, total) -> execution.listener().advanced(step * total + done, steps * total)));
    }

    private Portfolio with(Consumer<PortfolioSettings> change) {
        return new Portfolio(CopyOnWrite.changed(settings, change), execution);
    }

    /** An execution stays where it was made. */
    private Object readResolve() {
        return new Portfolio(settings, Execution.allCores());
    }

    @Override
    public String toString() {
        return "Portfolio of " + settings.classes.size() + " assets over " + settings.years + " years, with "
                + settings.budget + ", " + settings.priority + ", seed " + settings.seed + "\n" + policy();
    }
}
