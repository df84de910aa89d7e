package dev.patina.optimization.internal.pricing;

import dev.patina.optimization.internal.programme.Funding;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The shadow prices of money, with the bound that they prove.
 *
 * @param byBudget by budget and year, by how much one more unit of that year's money lowers the objective
 * @param exact whether all models are Markov chains
 */
public record Prices(double[][] byBudget, double bound, boolean converged, boolean exact) implements Serializable {
    /** The price of a treatment that no budget may fund. */
    private static final double PROHIBITIVE = 1e100;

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
