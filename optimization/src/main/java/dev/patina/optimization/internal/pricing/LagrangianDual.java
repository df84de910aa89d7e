package dev.patina.optimization.internal.pricing;

import dev.patina.PatinaException;
import dev.patina.optimization.internal.pricing.ShorMinimizer.Minimum;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.PooledFunds;
import dev.patina.optimization.internal.programme.Sections;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dual of the linear program in which the budgets need hold only on average.
 *
 * <p>For any prices λ ≥ 0, g(λ) = the assets' least priced cost − Σ λ × budget is a lower bound on the objective of every
 * plan that keeps the budgets. g is concave, and its subgradient is the expected spend less the budget. Money that
 * carries over cannot gain in price, so there the variables are the falls in price from each year to the next.
 */
public final class LagrangianDual {
    private static final double TOLERANCE = 1e-7;
    private static final int MOST_VARIABLES = 500;
    private static final int ITERATIONS_A_VARIABLE = 200;
    /** Where several prices are best, as with no money, a trace more money picks the lowest. */
    private static final double TRACE = 1e-8;

    private final Funding funding;
    private final PlanObjective objective;
    private final ProcessGrid grid;
    private final Arrivals arrivals;
    private final List<double[]> atHorizon;
    private final int years;
    /** The budgets that have a cap. */
    private final int[] capped;
    /** By budget and year. */
    private final double[][] amounts;
    /** By year and set of budgets, the least that inspections and committed work take. */
    private final double[][] fixed;
    /** By year, the budgets that those claims overrun. */
    private final int[] overdrawn;

    private LagrangianDual(Sections sections, Funding funding, PlanObjective objective) {
        this.funding = funding;
        this.objective = objective;
        years = funding.years;
        capped = IntStream.range(0, funding.sources.size())
                .filter(b -> Double.isFinite(funding.sources.get(b).amounts().applyAsDouble(0)))
                .toArray();
        if (capped.length * years > MOST_VARIABLES) {
            throw new PatinaException("An optimised programme takes at most " + MOST_VARIABLES + " yearly budgets, not "
                    + capped.length + " for each of " + years + " years. Shorten it, or use a ranking rule.");
        }
        grid = new ProcessGrid(sections, sections.fitted(), funding);
        arrivals = new Arrivals(sections, funding, objective, grid);
        atHorizon = grid.processes.stream().map(p -> p.atHorizon(objective)).toList();
        fixed = new double[years][1 << funding.sources.size()];
        amounts = new double[funding.sources.size()][years];
        double everything = IntStream.range(0, sections.count())
                .mapToDouble(s -> sections.treatments.stream()
                        .mapToDouble(t ->
                                t.terms().cost() * sections.size[s] + t.terms().setUp())
                        .sum())
                .sum();
        var funds = new PooledFunds(funding);
        overdrawn = new int[years];
        for (int year = 0; year < years; year++) {
            funds.open(year);
            Arrays.setAll(fixed[year], funds::claimedFrom);
            overdrawn[year] = funds.overdrawn();
            funds.closeSpent();
        }
        // More than could ever be spent would only make the problem ill-conditioned.
        double[] usable = new double[years];
        Arrays.setAll(
                usable,
                year -> everything * funding.priceLevel[year]
                        + Arrays.stream(fixed[year]).sum());
        for (int b : capped) {
            Funding.Source source = funding.sources.get(b);
            Arrays.setAll(
                    amounts[b],
                    year -> Math.min(
                            source.amounts().applyAsDouble(year),
                            source.carriesOver() ? Arrays.stream(usable).sum() : usable[year]));
        }
    }

    /** The best prices that are found, and their bound. */
    public static Prices solve(Sections sections, Funding funding, PlanObjective objective) {
        return new LagrangianDual(sections, funding, objective).solve();
    }

    private Prices solve() {
        boolean exact = grid.chains.stream().allMatch(chain -> chain.exact);
        double[] free = new double[capped.length * years];
        double[] excess = new double[free.length];
        double unconstrained = value(free, excess);
        double money = Arrays.stream(excess).max().orElse(0);
        if (money <= 0) {
            return new Prices(prices(free), overdrawn, new double[years], unconstrained, true, exact);
        }
        // Units in which the value, the prices and the slopes are all about 1.
        double valueUnit = Math.max(withoutWork(), Double.MIN_NORMAL);
        double[] room = byVariable(amounts);

        double priceUnit = valueUnit / money;
        Minimum found = ShorMinimizer.minimize(
                (x, slope) -> {
                    double loss =
                            -value(Arrays.stream(x).map(v -> v * priceUnit).toArray(), slope);
                    for (int i = 0; i < x.length; i++) {
                        // The penalty on a negative price is exact, since no more than the budget can be left over.
                        double extra = TRACE * money - (x[i] < 0 ? 2 * room[i] + money : 0);
                        loss += extra * x[i] * priceUnit;
                        slope[i] = (extra - slope[i]) * priceUnit / valueUnit;
                    }
                    return loss / valueUnit;
                },
                free,
                TOLERANCE,
                ITERATIONS_A_VARIABLE * (free.length + 1));
        double[] best =
                Arrays.stream(found.x()).map(v -> Math.max(0, v) * priceUnit).toArray();
        return new Prices(
                prices(best),
                overdrawn,
                savings(best),
                Math.max(unconstrained, value(best, excess)),
                found.converged(),
                exact);
    }

    /**
     * Prices do not say how much to do of the work that just breaks even. The best plan mixes those at prices a little above
     * and below, with as much of the latter as the money so far allows, up to each year in which that runs out.
     */
    private double[] savings(double[] best) {
        double[] savings = new double[years];
        if (funding.carrying == 0) {
            return savings;
        }
        double[] lean = new double[best.length];
        double[] ample = new double[best.length];
        value(Arrays.stream(best).map(v -> v * (1 + Prices.TIE)).toArray(), lean);
        value(Arrays.stream(best).map(v -> v * (1 - Prices.TIE)).toArray(), ample);
        for (int i = 0; i < capped.length; i++) {
            int first = i * years;
            double spentOnTies = 0;
            for (int year = 0; year < years && (funding.carrying >> capped[i] & 1) != 0; year++) {
                double before = year == 0 ? 0 : ample[first + year - 1] - lean[first + year - 1];
                double share = 1;
                for (int at = first + year; at < first + years; at++) {
                    double ties = ample[at] - lean[at] - before;
                    share = ties > 0 ? Math.max(0, Math.min(share, (-lean[at] - spentOnTies) / ties)) : share;
                }
                spentOnTies += share * (ample[first + year] - lean[first + year] - before);
                savings[year] += Math.max(0, -lean[first + year] - spentOnTies);
            }
        }
        return savings;
    }

    private double withoutWork() {
        double[][] prohibitive = new double[years][funding.payers.length];
        Arrays.stream(prohibitive).forEach(row -> Arrays.fill(row, Float.MAX_VALUE));
        return cost(prohibitive, new double[years][funding.payers.length]);
    }

    /** By budget and year. */
    private double[][] prices(double[] variables) {
        double[][] prices = new double[amounts.length][years];
        for (int i = 0; i < capped.length; i++) {
            double[] own = prices[capped[i]];
            boolean carries = funding.sources.get(capped[i]).carriesOver();
            for (int year = years - 1; year >= 0; year--) {
                own[year] = variables[i * years + year] + (carries && year + 1 < years ? own[year + 1] : 0);
            }
        }
        return prices;
    }

    /** Amounts by budget and year, as each variable's constraint counts them. */
    private double[] byVariable(double[][] byBudget) {
        double[] sums = new double[capped.length * years];
        for (int at = 0; at < sums.length; at++) {
            int b = capped[at / years];
            boolean carried = funding.sources.get(b).carriesOver() && at % years > 0;
            sums[at] = byBudget[b][at % years] + (carried ? sums[at - 1] : 0);
        }
        return sums;
    }

    /** g, and its subgradient. */
    private double value(double[] variables, double[] subgradient) {
        double[][] prices = prices(variables);
        double[][] spend = new double[years][funding.payers.length];
        double value = cost(Prices.ofTreatments(prices, funding, objective), spend);
        double[][] excess = new double[amounts.length][years];
        for (int year = 0; year < years; year++) {
            for (int b : capped) {
                excess[b][year] -= amounts[b][year];
            }
            for (int payers = 1; payers < fixed[year].length; payers++) {
                excess[Prices.cheapest(prices, payers, year)][year] += fixed[year][payers];
            }
            for (int b : capped) {
                value += prices[b][year] * excess[b][year];
            }
            for (int k = 0; k < funding.payers.length; k++) {
                if (funding.payers[k] != 0) {
                    excess[Prices.cheapest(prices, funding.payers[k], year)][year] +=
                            spend[year][k] * funding.priceLevel[year];
                }
            }
        }
        System.arraycopy(byVariable(excess), 0, subgradient, 0, subgradient.length);
        return value;
    }

    private double cost(double[][] prices, double[][] spend) {
        double cost = arrivals.settled;
        for (int p = 0; p < atHorizon.size(); p++) {
            AssetProcess process = grid.processes.get(p);
            cost += process.follow(process.solve(objective, atHorizon.get(p), prices), arrivals.mass[p], spend);
        }
        return cost;
    }
}
