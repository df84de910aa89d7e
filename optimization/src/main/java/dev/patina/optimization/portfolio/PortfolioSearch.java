package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.maintenance.Policy;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the policy and the ranking rule that make the most of a budget.
 *
 * <pre>{@code
 * Policy preventive = policy.action(Action.named("seal").preventive().in("6").cost(50).suppressFor(uniform(3, 5)));
 * PortfolioChoice best = PortfolioSearch.of(portfolio).policy("preventive", preventive).run(500);
 * Estimate gain = best.gain();
 * }</pre>
 *
 * <p>It tries every policy with every rule, on common random numbers. The seed and the execution are the portfolio's.
 * Instances are immutable: each setting returns a copy.
 */
public final class PortfolioSearch {
    private static final String CURRENT = "current";

    private final Portfolio portfolio;
    private final Map<String, Portfolio> policies;
    private final List<Priority> priorities;
    /** None, to minimise the mean condition. */
    private final List<String> states;

    private record Tried(String policy, Portfolio portfolio, double[] figures, Estimate cost, Estimate backlog) {}

    private PortfolioSearch(
            Portfolio portfolio, Map<String, Portfolio> policies, List<Priority> priorities, List<String> states) {
        this.portfolio = portfolio;
        this.policies = policies;
        this.priorities = priorities;
        this.states = states;
    }

    /**
     * A search among the portfolio's policy, named "current", the three built-in rules, and the portfolio's rule. That
     * takes the place of a built-in one with its name.
     */
    public static PortfolioSearch of(Portfolio portfolio) {
        Map<String, Priority> rules = new LinkedHashMap<>();
        List.of(Priority.worstFirst(), Priority.benefitPerCost(), Priority.risk(), portfolio.priority())
                .forEach(rule -> rules.put(rule.name(), rule));
        return new PortfolioSearch(portfolio, Map.of(CURRENT, portfolio), List.copyOf(rules.values()), List.of());
    }

    /** Also tries this policy, for the assets whose group has none of its own. */
    public PortfolioSearch policy(String name, Policy policy) {
        Map<String, Portfolio> more = new LinkedHashMap<>(policies);
        if (more.put(Require.name("A policy's name", name), portfolio.policy(policy)) != null) {
            throw new PatinaException("The search already has a policy named '" + name + "'. Rename this one.");
        }
        return new PortfolioSearch(portfolio, more, priorities, states);
    }

    /** Also tries this ranking rule. */
    public PortfolioSearch priority(Priority priority) {
        if (priorities.stream().anyMatch(known -> known.name().equals(priority.name()))) {
            throw new PatinaException("The search already has a priority named '" + priority + "'. Rename this one.");
        }
        return new PortfolioSearch(portfolio, policies, Lists.plus(priorities, priority), states);
    }

    /** Minimises the share in these states, as a mean over the ends of all years. The default is the mean condition. */
    public PortfolioSearch minimizeShare(String... states) {
        Require.atLeast("The number of states whose share is minimised", 1, states.length);
        Arrays.stream(states).forEach(portfolio.inventory().scale()::indexOf);
        return new PortfolioSearch(portfolio, policies, priorities, List.of(states));
    }

    /** Simulates so many futures for each pair. As many fresh ones measure the gain, which choosing would flatter. */
    public PortfolioChoice run(long replications) {
        Require.atLeast("The number of replications of a search", 2, replications);
        int steps = policies.size() * priorities.size() + 2;
        List<Tried> tried = new ArrayList<>();
        policies.forEach((name, under) -> priorities.forEach(priority -> {
            Portfolio pair = under.priority(priority);
            PortfolioResult result =
                    pair.asStep(tried.size(), steps).programmeYears(0).run(replications);
            tried.add(new Tried(name, pair, figures(result), result.discountedCost(), result.backlog(result.years())));
        }));
        Tried baseline = tried.get(0);
        tried.sort(Comparator.comparingDouble(pair -> Estimate.of(pair.figures).mean()));
        Tried best = tried.get(0);
        double[] before = figures(fresh(baseline.portfolio.asStep(steps - 2, steps), replications));
        PortfolioResult after = fresh(best.portfolio.asStep(steps - 1, steps), replications);
        List<String> warnings = new ArrayList<>(after.warnings());
        if (policies.size() > 1 && portfolio.settings.policies().allHaveGroupPolicies()) {
            warnings.add("Every asset's group has a policy of its own, so the searched policies apply to no asset.");
        }
        return new PortfolioChoice(
                best.policy,
                best.portfolio,
                objective(),
                states.isEmpty() ? Estimate.of(before) : Estimate.ofShares(before),
                difference(before, figures(after)),
                table(tried, baseline),
                warnings);
    }

    private PortfolioResult fresh(Portfolio pair, long replications) {
        return pair.seed(Seeds.derive(portfolio.settings.seed, "gain"))
                .programmeYears(0)
                .run(replications);
    }

    private double[] figures(PortfolioResult result) {
        if (states.isEmpty()) {
            return result.totals(YearlyFigures.MEAN_CONDITION);
        }
        double[] means = new double[(int) result.replications()];
        for (int year = 1; year <= result.years(); year++) {
            double[] shares = result.shares(year, states);
            Arrays.setAll(means, i -> means[i] + shares[i] / result.years());
        }
        return means;
    }

    private static Estimate difference(double[] before, double[] after) {
        return Estimate.of(IntStream.range(0, before.length)
                .mapToDouble(i -> before[i] - after[i])
                .toArray());
    }

    private String objective() {
        return states.isEmpty() ? "Mean condition" : "Mean share in " + Text.quoted(states);
    }

    private Table table(List<Tried> tried, Tried baseline) {
        var table = Table.builder(
                "Policies and ranking rules",
                "Policy",
                "Ranking rule",
                objective(),
                "Gain over worst first",
                "Standard error of gain",
                "Discounted cost",
                "Last backlog");
        for (Tried pair : tried) {
            Estimate gain = difference(baseline.figures, pair.figures);
            table.row(
                    pair.policy,
                    pair.portfolio.priority().name(),
                    Estimate.of(pair.figures).mean(),
                    gain.mean(),
                    gain.standardError(),
                    pair.cost.mean(),
                    pair.backlog.mean());
        }
        return table.build();
    }

    @Override
    public String toString() {
        return "Search over the policies " + Text.quoted(policies.keySet()) + " and the rules " + priorities;
    }
}
