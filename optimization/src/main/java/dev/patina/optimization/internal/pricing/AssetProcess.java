package dev.patina.optimization.internal.pricing;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.optimization.internal.programme.EquivalentChain;
import dev.patina.optimization.internal.programme.TreatmentRules;
import java.util.Arrays;
import java.util.List;

/**
 * The Markov decision process of one unit of size of a class of assets, whose states are known each year. Limits on use
 * are left out, which can only lower its cost; so are slowing and suppressing, which can only raise it.
 *
 * @param inverseSize by which the set-up cost is spread over the units of size
 * @param tooDear the treatments that no year's money could ever pay for on one of its assets
 */
record AssetProcess(
        JointSpace space, List<EquivalentChain> chains, double importance, double inverseSize, long tooDear) {
    static final int NO_WORK = -1;

    /**
     * By year and joint state.
     *
     * @param value the least expected cost from the start of the year; the horizon has one too
     * @param afterWork the same once that year's work is done
     */
    record Solution(double[][] value, double[][] afterWork, int[][] option) {}

    double[][][] over(double years) {
        return chains.stream().map(chain -> chain.over(years)).toArray(double[][][]::new);
    }

    /**
     * The value at the horizon. Where the objective is a cost, work goes on at its plain price; otherwise there is none.
     */
    double[] atHorizon(PlanObjective objective) {
        double[] value = new double[space.size];
        double[][][] matrices = over(1);
        double[] prices = new double[space.rules.treatments.size()];
        for (int year = objective.valuedYears - 1; year >= objective.years; year--) {
            value = afterWork(objective, year, matrices, value);
            Arrays.fill(prices, objective.ofMoney(year));
            value = objective.countsMoney ? choose(value, prices, 0, new int[space.size]) : value;
        }
        return value;
    }

    /** Backward induction. The prices are by year and treatment, for a unit of money in the first year's prices. */
    Solution solve(PlanObjective objective, double[] atHorizon, double[][] prices) {
        int years = objective.years;
        var solution = new Solution(new double[years + 1][], new double[years][], new int[years][space.size]);
        double[][][] matrices = over(1);
        solution.value[years] = atHorizon;
        for (int year = years - 1; year >= 0; year--) {
            solution.afterWork[year] = afterWork(objective, year, matrices, solution.value[year + 1]);
            solution.value[year] = choose(solution.afterWork[year], prices[year], tooDear, solution.option[year]);
        }
        return solution;
    }

    private double[] afterWork(PlanObjective objective, int year, double[][][] matrices, double[] next) {
        double[] atEnd = new double[space.size];
        for (int joint = 0; joint < atEnd.length; joint++) {
            atEnd[joint] = importance * objective.ofState(space.worst[joint], year) + next[joint];
        }
        return space.times(matrices, atEnd, false);
    }

    private double[] choose(double[] afterWork, double[] prices, long barred, int[] chosen) {
        double[] costs = new double[space.works.length];
        for (int option = 0; option < costs.length; option++) {
            costs[option] = (space.works[option] & barred) == 0 ? 0 : Double.POSITIVE_INFINITY;
            for (long bits = space.works[option]; bits != 0; bits &= bits - 1) {
                costs[option] += prices[first(bits)] * cost(option, first(bits));
            }
        }
        double[] value = new double[space.size];
        for (int joint = 0; joint < value.length; joint++) {
            double least = afterWork[joint];
            int best = NO_WORK;
            for (int option : space.improving[joint]) {
                double cost = costs[option] + afterWork[space.after[option][joint]];
                if (cost < least) {
                    least = cost;
                    best = option;
                }
            }
            value[joint] = least;
            chosen[joint] = best;
        }
        return value;
    }

    private double cost(int option, int treatment) {
        TreatmentRules rules = space.rules;
        return rules.unitCost(treatment)
                + (space.dearestSetUp[option] == treatment ? rules.setUp(treatment) * inverseSize : 0);
    }

    /**
     * Follows a solution, and adds what it spends to an array by year and treatment. Returns its whole cost.
     *
     * @param arrivals by year and joint state, the size that joins then; a year without any has an empty array
     */
    double follow(Solution solution, double[][] arrivals, double[][] spend) {
        double total = 0;
        double[][][] matrices = over(1);
        double[] mass = new double[space.size];
        for (int year = 0; year < arrivals.length; year++) {
            for (int joint = 0; joint < arrivals[year].length; joint++) {
                mass[joint] += arrivals[year][joint];
                total += arrivals[year][joint] * solution.value[year][joint];
            }
            if (year < spend.length) {
                mass = space.times(matrices, treat(mass, solution.option[year], spend[year]), true);
            }
        }
        return total;
    }

    private double[] treat(double[] mass, int[] options, double[] spend) {
        double[] treated = new double[space.size];
        double[] byOption = new double[space.works.length];
        for (int joint = 0; joint < mass.length; joint++) {
            int option = options[joint];
            treated[option == NO_WORK ? joint : space.after[option][joint]] += mass[joint];
            if (option != NO_WORK) {
                byOption[option] += mass[joint];
            }
        }
        for (int option = 0; option < byOption.length; option++) {
            for (long bits = space.works[option]; bits != 0; bits &= bits - 1) {
                spend[first(bits)] += byOption[option] * cost(option, first(bits));
            }
        }
        return treated;
    }
}
