package dev.patina.optimization.portfolio;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.Sections.ComponentModel;
import dev.patina.optimization.policy.Treatments;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A whole inventory under a yearly budget.
 *
 * <pre>{@code
 * var portfolio = Portfolio.of(inventory, model, policy).budget(1_000).years(30).seed(1);
 * PortfolioResult result = portfolio.run(1_000);
 * Estimate poor = result.share(20, "4", "3");
 * LeastBudget needed = portfolio.leastBudget(Target.shareAtMost(0.05, "4", "3").inYear(20), 1_000);
 * }</pre>
 *
 * <p>Under a {@link Policy} each asset lives its life cycle, and the work that falls due in a year competes for that year's
 * money. Work that gets none waits while the asset deteriorates. With {@link Treatments}, a programme is chosen at the
 * start of each year from the latest ratings. Only such a portfolio has components, committed work, several budgets and
 * inflation, and can be optimised.
 *
 * <p>One seed gives one result on any number of threads. Instances are immutable: each setting returns a copy.
 */
public final class Portfolio implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_YEARS = 1000;
    private static final int MOST_BUDGETS = 6;
    private static final double SHORTEST_INTERVAL = 0.01;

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

    /** Assets that are rated as one piece and share one model, with work that is chosen from treatments. */
    public static Portfolio of(Inventory inventory, Deterioration model, Treatments treatments) {
        return of(inventory, (asset, component) -> model, treatments);
    }

    /** Assets with components, each of which follows the model under its name. */
    public static Portfolio of(Inventory inventory, Map<String, Deterioration> models, Treatments treatments) {
        return of(
                inventory,
                (asset, component) -> Mistakes.find("The map of models", "component", component, models),
                treatments);
    }

    /**
     * Assets and components with models of their own. The function is called here, with each asset and the name of each of
     * its components, which is empty for an asset that is rated as one piece. It may give up to 10,000 sets of models.
     */
    public static Portfolio of(
            Inventory inventory, BiFunction<RatedAsset, String, Deterioration> models, Treatments treatments) {
        var sections = new Sections(inventory, models, Internals.of(treatments));
        return new Portfolio(new PortfolioSettings(new TreatedStock(sections)), Execution.allCores());
    }

    /** The inventory. */
    public Inventory inventory() {
        return settings.stock.inventory;
    }

    /** The policy of the assets whose group has none of its own. */
    public Policy policy() {
        return settings.policies().policy;
    }

    /** Another policy for the assets whose group has none of its own. */
    public Portfolio policy(Policy policy) {
        return with(p -> p.stock = p.policies().with(policy));
    }

    /** A policy for one group of assets. */
    public Portfolio policy(String group, Policy policy) {
        return with(p -> p.stock = p.policies().with(group, policy));
    }

    /** At most this much is spent on work in each year, and what is left is lost. The default is no cap. */
    public Portfolio budget(double yearly) {
        return budget(Budget.yearly(yearly));
    }

    /** A budget that may vary by year, or carry over. */
    public Portfolio budget(Budget budget) {
        return budgets(List.of(budget));
    }

    /** The budget, or the first of several. */
    public Budget budget() {
        return settings.budget();
    }

    /**
     * Up to six budgets, which may be {@linkplain Budget#only only} for some treatments. A work is paid from any that may
     * fund it, also in parts. A search for a budget varies the first.
     */
    public Portfolio budgets(List<Budget> budgets) {
        if (budgets.isEmpty() || budgets.size() > MOST_BUDGETS) {
            throw new PatinaException(
                    "A portfolio takes 1 to " + MOST_BUDGETS + " budgets, not " + budgets.size() + ".");
        }
        if (budgets.size() > 1 || !budgets.get(0).treatments().isEmpty()) {
            budgets.forEach(settings.treated("A budget for some treatments, or a second one,")::fundedBy);
        }
        return with(p -> p.budgets = List.copyOf(budgets));
    }

    /** The budgets. */
    public List<Budget> budgets() {
        return settings.budgets;
    }

    /**
     * Work that is already decided. It is done in its year whatever the asset's state and the money, and the asset gets no
     * other work until then.
     */
    public Portfolio committed(Commitments work) {
        work.rows.on(settings.treated("Committed work").sections, settings.years, 0);
        return with(p -> p.committed = work.rows);
    }

    /**
     * Prices rise by this rate a year from the second year on; 3% is 0.03. Budgets and yearly figures are in each year's
     * prices. The discounted cost stays in the first year's, so its rate is the real one.
     */
    public Portfolio inflation(double rate) {
        settings.treated("Inflation");
        if (!(rate > -0.5 && rate < 1)) {
            throw new PatinaException(
                    "Inflation must be above -0.5 and below 1 (3% is 0.03), but is " + Text.exact(rate) + ".");
        }
        return with(p -> p.inflation = rate);
    }

    /** With treatments, the years from each of an asset's inspections to the next. The default is 2. */
    public Portfolio inspectEvery(double years) {
        settings.treated("An interval of the portfolio's own");
        if (Require.finite("The inspection interval", years) < SHORTEST_INTERVAL) {
            throw new PatinaException("The inspection interval must be at least " + SHORTEST_INTERVAL
                    + " years, but is " + Text.exact(years) + ".");
        }
        return with(p -> p.inspectionYears = years);
    }

    /** With treatments, what an inspection of one asset costs, whatever its size. The default is 0. */
    public Portfolio inspectionCost(double cost) {
        settings.treated("An inspection cost of the portfolio's own");
        return with(p -> p.inspectionCost = Require.nonNegative("The inspection cost", cost));
    }

    /** Pays for inspections first, from the budgets that are not only for some treatments. By default they are outside. */
    public Portfolio inspectionsInBudget() {
        settings.treated("Paying for inspections from the budget");
        return with(p -> p.inspectionsInBudget = true);
    }

    /**
     * Makes the one model uncertain: the futures take turns to follow these equally likely ones, such as draws from a fit,
     * so that bands include that uncertainty. Work is still chosen by the portfolio's own model.
     */
    public Portfolio draws(List<Deterioration> models) {
        if (settings.stock.models().size() > 1) {
            throw new PatinaException(
                    "The portfolio has " + settings.stock.models().size() + " models, so one list of"
                            + " draws does not fit. Give a function of the asset and the component.");
        }
        return draws((asset, component) -> models);
    }

    /**
     * The same for several models, as in {@code (asset, component) -> fit.draws(asset.covariates(), 200, 1)}. It is called
     * here, for the first asset with each model. All lists must be equally long, and a future takes the same place in each.
     */
    public Portfolio draws(BiFunction<RatedAsset, String, List<Deterioration>> models) {
        List<List<Deterioration>> byModel = new ArrayList<>();
        for (ComponentModel own : settings.stock.models()) {
            List<Deterioration> drawn = List.copyOf(models.apply(own.example(), own.component()));
            byModel.add(drawn);
            if (drawn.isEmpty()
                    || drawn.size() != byModel.get(0).size()
                    || drawn.stream()
                            .anyMatch(model -> !model.scale().equals(inventory().scale()))) {
                throw new PatinaException("Asset '" + own.example().id() + "' has " + drawn.size()
                        + " drawn models. Give" + " every asset as many as the first, at least one, on the scale "
                        + inventory().scale() + ".");
            }
        }
        return with(p -> p.draws = IntStream.range(0, byModel.get(0).size())
                .mapToObj(draw -> byModel.stream().map(drawn -> drawn.get(draw)).toList())
                .toList());
    }

    /**
     * An optimised programme also counts so many years after the horizon, which stops its last years from running the stock
     * down. For a share or the condition they have no work, and the default is 0. For a cost their work has no cap, and the
     * default is 50.
     */
    public Portfolio horizonValueYears(int years) {
        settings.treated("A value at the horizon");
        if (years < 0 || years > MOST_YEARS) {
            throw new PatinaException(
                    "The value at the horizon covers 0 to " + MOST_YEARS + " years, not " + years + ".");
        }
        return with(p -> p.horizonValueYears = years);
    }

    /** Chooses which work gets the money. The default is {@link Priority#worstFirst()}. */
    public Portfolio priority(Priority priority) {
        Priority.Goal goal = priority.goal;
        if (goal != null) {
            goal.byState(settings.treated("An optimised programme").inventory.scale());
        }
        return with(p -> {
            p.priority = priority;
            p.goal = goal;
        });
    }

    /** The priority. */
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
        int futures = futures(replications);
        PortfolioReplications.check(settings, futures, 1);
        PortfolioSettings priced = settings.stock instanceof TreatedStock stock ? stock.priced(settings) : settings;
        return new PortfolioResult(priced, PortfolioReplications.of(priced, futures, execution));
    }

    /** Simulates each of these yearly amounts in place of the budget's, on common random numbers. */
    public BudgetCurve curve(double[] budgets, long replications) {
        return BudgetCurve.of(this, budgets, futures(replications));
    }

    /** Finds the least yearly amount, in place of the budget's, that meets a target. It takes about 12 runs. */
    public LeastBudget leastBudget(Target target, long replications) {
        return LeastBudget.of(this, target, futures(replications));
    }

    /**
     * For an optimised programme, the least yearly amount at which it does as well as a ranking rule does with the present
     * budget, to within 1% and on common random numbers. It is empty if even the most that the rule spends is too little.
     */
    public OptionalDouble budgetToMatch(Priority rule, long replications) {
        if (!priority().optimizes() || rule.optimizes()) {
            throw new PatinaException("budgetToMatch() sets an optimised programme against a ranking rule, but the"
                    + " portfolio's priority is '" + priority() + "' and the other '" + rule + "'.");
        }
        return MatchingBudget.of(programmeYears(0), rule, futures(replications));
    }

    /** The same with this yearly amount in place of the first budget's. */
    Portfolio level(double amount) {
        List<Budget> budgets = new ArrayList<>(settings.budgets);
        budgets.set(0, budget().level(amount));
        return with(p -> p.budgets = List.copyOf(budgets));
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
        return "Portfolio of " + settings.stock.size() + " assets over " + settings.years + " years, with "
                + Budget.describe(settings.budgets) + ", " + settings.priority + ", seed " + settings.seed + "\n"
                + (settings.stock instanceof AssetClasses
                        ? policy()
                        : "Treatments: " + Text.quoted(settings.stock.kindsOfWork()));
    }
}
