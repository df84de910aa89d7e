package dev.patina.optimization.internal.pricing;

import dev.patina.optimization.internal.programme.Funding;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The shadow prices of money, with the bound that they prove.
 *
 * @param byBudget by budget and year, by how much one more unit of that year's money lowers the objective
 * @param overdrawn by year, the budgets that its inspections and committed work overrun
 * @param savings by year, what the best plan carries into the next, on average
 * @param exact whether all models are Markov chains
 */
public record Prices(
        double[][] byBudget, int[] overdrawn, double[] savings, double bound, boolean converged, boolean exact)
        implements Serializable {
    /** A gain that differs from a price by less than this share is a tie, to the precision of the prices. */
    static final double TIE = 1e-3;

    /** The price of a treatment that no budget may fund. */
    private static final double PROHIBITIVE = 1e100;

    /** What one more unit of money buys. It is nothing where that would only lessen an overrun. */
    public double marginal(int budget, boolean carriesOver, int year) {
        return Arrays.stream(overdrawn, year, carriesOver ? overdrawn.length : year + 1)
                        .anyMatch(set -> (set >> budget & 1) != 0)
                ? 0
                : byBudget[budget][year];
    }

    /** Of a set of budgets, the one whose money is cheapest in a year; -1 of none. */
    static int cheapest(double[][] byBudget, int payers, int year) {
        int cheapest = -1;
        for (int b = 0; b < byBudget.length; b++) {
            if ((payers >> b & 1) != 0 && (cheapest < 0 || byBudget[b][year] < byBudget[cheapest][year])) {
                cheapest = b;
            }
        }
        return cheapest;
    }

    /** By year and treatment, what a unit of its cost in the first year's prices counts in the objective. */
    static double[][] ofTreatments(double[][] byBudget, Funding funding, PlanObjective objective) {
        double[][] prices = new double[funding.years][];
        Arrays.setAll(
                prices,
                year -> Arrays.stream(funding.payers)
                        .map(payers -> cheapest(byBudget, payers, year))
                        .mapToDouble(b -> b < 0
                                ? PROHIBITIVE
                                : objective.ofMoney(year) + byBudget[b][year] * funding.priceLevel[year])
                        .toArray());
        return prices;
    }
}
