package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

/**
 * If work is done at the start of a year and the budget need hold only on average, the best plan is a linear program
 * over the expected number of assets in each state that are treated. No forecast may beat it by 4 standard errors.
 */
class BudgetBoundMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final int YEARS = 5;
    private static final int STATES = 4;

    /** The rates are those of the Massachusetts decks, and the bounds come from an independent implementation. */
    @Test
    void noRuleBeatsTheBoundsOfTheMassachusettsDecks() {
        var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
        var model = chain(scale, 0.362887, 0.145398, 0.052077, 0.060431, 0.034931, 0.088529);
        int[] counts = {31, 340, 1452, 1074, 751, 120, 38};
        List<RatedAsset> decks = new ArrayList<>();
        for (int state = 0; state < counts.length; state++) {
            for (int i = 0; i < counts[state]; i++) {
                decks.add(RatedAsset.of("deck " + decks.size(), scale.state(state), 2016));
            }
        }
        Policy policy = Policy.inspectEvery(1)
                .action(Action.named("patch").in("6").cost(60).restoreTo("7"))
                .action(Action.named("repair").in("5").cost(150).restoreTo("7"))
                .action(Action.named("rehabilitate").in("4").cost(400).restoreTo("7"))
                .action(Action.named("replace").in("3").cost(1000).replaces());
        var portfolio = Portfolio.of(Inventory.of(scale, decks), model, policy).priority(Priority.benefitPerCost());
        double[][] bounds = {{10_000, 0.09224, 2.8486}, {15_000, 0.04294, 2.5735}, {20_000, 0.01566, 2.3721}};
        for (double[] bound : bounds) {
            PortfolioResult result = portfolio.budget(bound[0]).run(8L * EFFORT);
            assertAbove(mean(result, year -> result.shares(year, List.of("4", "3"))), bound[1], "share poor");
            assertAbove(mean(result, year -> result.values(year, YearlyFigures.CONDITION)), bound[2], "condition");
        }
    }

    @Test
    void noCrewOrIntervalBeatsTheBoundOfASmallInventory() {
        for (int seed = 0; seed < 15 * EFFORT; seed++) {
            var random = new SplittableRandom(seed);
            double[] rates = random.doubles(STATES - 1, 0.1, 1.2).toArray();
            double[] costs = {0, 1, random.nextInt(3, 12), random.nextInt(12, 40)};
            int[] targets = {0, 0, random.nextInt(2), random.nextInt(2)};
            double[] budgets =
                    random.ints(YEARS, 0, 3).mapToDouble(i -> 25 * i * i).toArray();
            int[] states = random.ints(40, 0, STATES - 1).toArray();
            Policy policy = Policy.inspectEvery(1 + random.nextInt(4)).crew(Crew.values()[seed % 3]);
            for (int s = 1; s < STATES; s++) {
                policy = policy.action(Action.named("treat " + s)
                        .in(SCALE.state(s))
                        .cost(costs[s])
                        .restoreTo(SCALE.state(targets[s])));
            }
            var assets = inventory(states.length, i -> RatedAsset.of("a" + i, SCALE.state(states[i]), 2020));
            var portfolio = Portfolio.of(assets, chain(SCALE, rates), policy)
                    .budget(Budget.yearly(budgets))
                    .priority(Priority.of("cheapest", need -> -need.cost()))
                    .years(YEARS)
                    .seed(seed);
            PortfolioResult result = portfolio.run(60);
            assertAbove(
                    mean(result, year -> result.values(year, YearlyFigures.CONDITION)),
                    leastCondition(states, yearlyMoves(rates), costs, targets, budgets),
                    portfolio.toString());
        }
    }

    private static Deterioration chain(ConditionScale scale, double... rates) {
        List<Distribution> sojourns =
                Arrays.stream(rates).mapToObj(rate -> exponential(rate)).toList();
        return Deterioration.chain(scale, sojourns);
    }

    /** exp(Q), as (I + Q / n)^n. */
    static double[][] yearlyMoves(double[] rates) {
        int steps = 1 << 24;
        RealMatrix step = MatrixUtils.createRealIdentityMatrix(STATES);
        for (int s = 0; s < rates.length; s++) {
            step.addToEntry(s, s, -rates[s] / steps);
            step.addToEntry(s, s + 1, rates[s] / steps);
        }
        return step.power(steps).getData();
    }

    /** The variable 2 (STATES year + state) counts the assets that are left alone, and the next those treated. */
    static double leastCondition(int[] states, double[][] moves, double[] costs, int[] targets, double[] budgets) {
        double[] objective = new double[2 * STATES * YEARS];
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int year = 0; year < YEARS; year++) {
            double[] spend = new double[objective.length];
            for (int s = 0; s < STATES; s++) {
                int state = s;
                int at = 2 * (STATES * year + s);
                double[] balance = new double[objective.length];
                balance[at] = 1;
                balance[at + 1] = 1;
                spend[at + 1] = costs[s];
                for (int other = 0; other < STATES; other++) {
                    objective[at] += other * moves[s][other];
                    objective[at + 1] += other * moves[targets[s]][other];
                    if (year > 0) {
                        balance[2 * (STATES * (year - 1) + other)] = -moves[other][s];
                        balance[2 * (STATES * (year - 1) + other) + 1] = -moves[targets[other]][s];
                    }
                }
                long start = year > 0
                        ? 0
                        : Arrays.stream(states).filter(found -> found == state).count();
                constraints.add(new LinearConstraint(balance, Relationship.EQ, start));
            }
            constraints.add(new LinearConstraint(spend, Relationship.LEQ, budgets[year]));
        }
        double least = new SimplexSolver()
                .optimize(
                        new LinearObjectiveFunction(objective, 0),
                        new LinearConstraintSet(constraints),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getValue();
        return least / YEARS / states.length;
    }

    /** The mean of a figure over the ends of all years. */
    private static Estimate mean(PortfolioResult result, IntFunction<double[]> figure) {
        double[] means = new double[(int) result.replications()];
        IntStream.rangeClosed(1, result.years())
                .mapToObj(figure)
                .forEach(values -> Arrays.setAll(means, r -> means[r] + values[r] / result.years()));
        return Estimate.of(means);
    }

    private static void assertAbove(Estimate found, double bound, String what) {
        assertThat(found.mean() + 4 * found.standardError()).as(what).isGreaterThanOrEqualTo(bound);
    }
}
