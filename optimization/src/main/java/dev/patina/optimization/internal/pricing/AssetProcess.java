package dev.patina.optimization.internal.pricing;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.optimization.internal.programme.EquivalentChain;
import dev.patina.optimization.internal.programme.TreatmentRules;
import dev.patina.optimization.internal.treatment.Treatment.Terms;
import java.util.Arrays;
import java.util.List;

/**
 * The Markov decision process of one unit of size of a class of assets, whose states are known each year. Limits on use
 * are left out, which can only lower its cost.
 *
 * <p>To remember how long each protection lasts would multiply the states. So a protection is <em>rented</em> instead: in
 * any year, for its cost over the years that it lasts. Those of different parts add up. That is an approximation.
 *
 * <p>Prices are by year and treatment, for a unit of money in the first year's prices.
 *
 * @param inverseSize by which the set-up cost is spread over the units of size
 * @param barred the treatments that cannot be done, as if no year's money could pay for one of its assets
 */
record AssetProcess(
        JointSpace space, List<EquivalentChain> chains, double importance, double inverseSize, long barred) {
    private static final int NO_WORK = -1;

    /**
     * By year and joint state.
     *
     * @param value the least expected cost from the start of the year; the horizon has one too
     * @param rented the set of protections, once the year's other work is done
     */
    record Solution(double[][] value, int[][] option, long[][] rented) {}

    AssetProcess barring(long more) {
        return new AssetProcess(space, chains, importance, inverseSize, barred | more);
    }

    double[][][] over(double years) {
        return chains.stream().map(chain -> chain.over(years)).toArray(double[][][]::new);
    }

    /** The same over a year under a protection. */
    private double[][][] under(int protection) {
        double[][][] matrices = new double[chains.size()][][];
        double heldOff = terms(protection).meanHeldOff();
        Arrays.setAll(matrices, part -> chains.get(part).over(space.rules.covers(protection, part) ? 1 - heldOff : 1));
        return matrices;
    }

    private Terms terms(int treatment) {
        return space.rules.treatments.get(treatment).terms();
    }

    /** A year's share of a protection's cost. */
    double rent(int protection) {
        Terms terms = terms(protection);
        return (terms.cost() + terms.setUp() * inverseSize) / terms.wholeYears();
    }

    /** The value at the horizon. Where the objective is a cost, work goes on at its plain price; otherwise there is none. */
    double[] atHorizon(PlanObjective objective) {
        AssetProcess unbarred =
                new AssetProcess(space, chains, importance, inverseSize, objective.countsMoney ? 0 : -1);
        double[] value = new double[space.size];
        double[] prices = new double[space.rules.treatments.size()];
        for (int year = objective.valuedYears - 1; year >= objective.years; year--) {
            Arrays.fill(prices, objective.ofMoney(year));
            double[] afterWork = unbarred.afterWork(atEnd(objective, year, value), prices, new long[space.size]);
            value = unbarred.choose(afterWork, prices, new int[space.size]);
        }
        return value;
    }

    /** Backward induction. */
    Solution solve(PlanObjective objective, double[] atHorizon, double[][] prices) {
        int years = objective.years;
        var solution = new Solution(
                new double[years + 1][],
                new int[years][space.size],
                new long[years][space.protections == 0 ? 0 : space.size]);
        solution.value[years] = atHorizon;
        for (int year = years - 1; year >= 0; year--) {
            double[] atEnd = atEnd(objective, year, solution.value[year + 1]);
            solution.value[year] =
                    choose(afterWork(atEnd, prices[year], solution.rented[year]), prices[year], solution.option[year]);
        }
        return solution;
    }

    /**
     * The same where work is chosen only at inspections, so many years apart. Gives the cost from the end of a year: by the
     * further years to the next inspection, the year, and the joint state.
     */
    double[][][] betweenInspections(PlanObjective objective, double[] atHorizon, double[][] prices, int interval) {
        double[][][] atEnd = new double[interval][objective.years][];
        double[][] next = new double[interval][];
        Arrays.fill(next, atHorizon);
        for (int year = objective.years - 1; year >= 0; year--) {
            double[][] now = new double[interval][];
            for (int wait = 0; wait < interval; wait++) {
                atEnd[wait][year] = atEnd(objective, year, next[wait]);
                now[(wait + 1) % interval] = afterWork(atEnd[wait][year], prices[year], new long[space.size]);
            }
            now[0] = choose(now[0], prices[year], new int[space.size]);
            next = now;
        }
        return atEnd;
    }

    private double[] atEnd(PlanObjective objective, int year, double[] next) {
        double[] atEnd = new double[space.size];
        for (int joint = 0; joint < atEnd.length; joint++) {
            atEnd[joint] = importance * objective.ofState(space.worst[joint], year) + next[joint];
        }
        return atEnd;
    }

    /** What a year under a protection saves from each joint state, beside the expected cost of a year without any. */
    double[] saving(int protection, double[] atEnd, double[] unprotected) {
        double[] saving = space.times(under(protection), atEnd, false);
        Arrays.setAll(saving, joint -> unprotected[joint] - saving[joint]);
        return saving;
    }

    /** The expected cost from the start of a year, with the protections that pay, which it notes. */
    private double[] afterWork(double[] atEnd, double[] prices, long[] rented) {
        double[] plain = space.times(over(1), atEnd, false);
        if ((space.protections & ~barred) == 0) {
            return plain;
        }
        double[] value = plain.clone();
        for (int part = TreatmentRules.WHOLE; part < space.rules.parts(); part++) {
            double[] most = new double[space.size];
            long[] best = new long[space.size];
            for (long bits = space.protections & ~barred; bits != 0; bits &= bits - 1) {
                int k = first(bits);
                double[] saving = space.rules.partOf(k) == part ? saving(k, atEnd, plain) : new double[0];
                double rent = prices[k] * rent(k);
                for (int joint = 0; joint < saving.length; joint++) {
                    if ((space.allowed[joint] >>> k & 1) != 0 && saving[joint] - rent > most[joint]) {
                        most[joint] = saving[joint] - rent;
                        best[joint] = 1L << k;
                    }
                }
            }
            for (int joint = 0; joint < value.length; joint++) {
                value[joint] -= most[joint];
                rented[joint] |= best[joint];
            }
        }
        return value;
    }

    private double[] choose(double[] afterWork, double[] prices, int[] chosen) {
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
        double[] mass = new double[space.size];
        for (int year = 0; year < arrivals.length; year++) {
            for (int joint = 0; joint < arrivals[year].length; joint++) {
                mass[joint] += arrivals[year][joint];
                total += arrivals[year][joint] * solution.value[year][joint];
            }
            if (year < spend.length) {
                mass = age(treat(mass, solution.option[year], spend[year]), solution.rented[year], spend[year]);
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

    private double[] age(double[] mass, long[] rented, double[] spend) {
        double[] plain = mass.clone();
        double[] aged = new double[space.size];
        for (long bits = Arrays.stream(rented).reduce(0, (a, b) -> a | b); bits != 0; bits &= bits - 1) {
            int k = first(bits);
            double[] covered = new double[space.size];
            for (int joint = 0; joint < mass.length; joint++) {
                covered[joint] = (rented[joint] >>> k & 1) * mass[joint];
                plain[joint] -= covered[joint];
            }
            spend[k] += rent(k) * Arrays.stream(covered).sum();
            add(aged, space.times(under(k), covered, true));
        }
        add(aged, space.times(over(1), plain, true));
        return aged;
    }

    private static void add(double[] sum, double[] added) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += added[i];
        }
    }
}
