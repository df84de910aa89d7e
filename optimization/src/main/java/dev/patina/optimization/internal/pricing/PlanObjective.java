package dev.patina.optimization.internal.pricing;

import dev.patina.PatinaException;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Sections;
import java.util.stream.IntStream;

/** What a programme minimises: a sum over the years of a figure for each asset's state at the year's end, and of money. */
public final class PlanObjective {
    /** The years of the plan, and those with the years that are valued after it. */
    final int years;

    final int valuedYears;
    final boolean countsMoney;

    private final double[] byState;
    private final double[] stateWeight;
    private final double discountRate;

    /**
     * @param byState the figure for a unit of size and of importance
     * @param countsMoney whether it is a discounted cost, with that of the work; otherwise it is a mean
     */
    public PlanObjective(
            Sections sections,
            Funding funding,
            double[] byState,
            boolean countsMoney,
            int beyond,
            double discountRate) {
        this.byState = byState.clone();
        this.countsMoney = countsMoney;
        this.discountRate = discountRate;
        years = funding.years;
        valuedYears = years + beyond;
        double total = sections.inventory.assets().stream()
                .mapToDouble(asset -> asset.size() * asset.importance())
                .sum();
        if (total == 0) {
            throw new PatinaException(
                    "Every asset has the importance 0, so there is nothing to optimise. Give some more.");
        }
        stateWeight = IntStream.range(0, valuedYears)
                .mapToDouble(year -> countsMoney ? Math.pow(1 + discountRate, -year - 1) : 1 / (total * valuedYears))
                .toArray();
    }

    /** What it counts if a unit of size and of importance ends a year in a state. */
    public double ofState(int state, int year) {
        return byState[state] * stateWeight[year];
    }

    /** What it counts for a unit of money, in the first year's prices, that is spent at the start of a year. */
    public double ofMoney(int year) {
        return countsMoney ? Math.pow(1 + discountRate, -year) : 0;
    }
}
