package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.simulation.Estimate;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The least yearly budget that meets a {@link Target}, and pays for the committed work.
 *
 * <p>It is found by bisection on common random numbers, to within 0.2%, assuming that more money does no harm. Its
 * {@link #chance()} comes from fresh random numbers. Instances are immutable.
 */
public final class LeastBudget {
    private static final double PRECISION = 0.002;
    private static final int MOST_HALVINGS = 40;
    /** Work is added up in the order of its rank, so the same work may not give the same last digit. */
    private static final double ROUNDING = 1 + 1e-9;

    private final Target target;
    private final OptionalDouble budget;
    private final PortfolioResult result;

    private LeastBudget(Target target, OptionalDouble budget, PortfolioResult result) {
        this.target = target;
        this.budget = budget;
        this.result = result;
    }

    static LeastBudget of(Portfolio portfolio, Target target, int replications) {
        PortfolioReplications.check(portfolio.settings, replications, 1);
        long fewest = (long) Math.ceil(1 / (1 - target.confidence()) / ROUNDING);
        if (replications < fewest) {
            throw new PatinaException("A confidence of " + Text.exact(target.confidence()) + " cannot be told from "
                    + replications + " replications. Give at least " + fewest + ", and better ten times that.");
        }
        int year = target.year(portfolio.settings);
        // A policy does not look ahead, so the years after the target's can be left out.
        Portfolio shortest = portfolio.settings.stock instanceof AssetClasses ? portfolio.years(year) : portfolio;
        var trials = new Trials(shortest.programmeYears(0), replications);
        OptionalDouble budget = bisect(trials, target);
        Portfolio check = portfolio
                .asStep(trials.done, trials.done + 1)
                .level(budget.orElse(Double.POSITIVE_INFINITY))
                .seed(Seeds.derive(portfolio.settings.seed, "check"));
        return new LeastBudget(target, budget, check.run(replications));
    }

    private static OptionalDouble bisect(Trials trials, Target target) {
        if (trials.meets(target, 0)) {
            return OptionalDouble.of(0);
        }
        OptionalDouble ample = ample(trials, target);
        if (ample.isEmpty()) {
            return ample;
        }
        double high = ample.getAsDouble();
        double least = narrow(trials, target, 0, high);
        if (least < high) {
            return OptionalDouble.of(least);
        }
        // A crew of backlog is sent only if its order is covered, even if it then does cheaper work.
        double low = high;
        while (!trials.meets(target, high)) {
            low = high;
            high = high > 0 ? 2 * high : 1;
        }
        return OptionalDouble.of(narrow(trials, target, low, high));
    }

    /** The least amount that was found to meet the target, or else {@code high}, which is not tried. */
    private static double narrow(Trials trials, Target target, double low, double high) {
        for (int i = 0; i < MOST_HALVINGS && high - low > PRECISION * high; i++) {
            double middle = (low + high) / 2;
            if (trials.meets(target, middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The most that any year of any future spends with no cap, which nearly always suffices; empty if no cap is no help. */
    private static OptionalDouble ample(Trials trials, Target target) {
        PortfolioResult free = trials.at(Double.POSITIVE_INFINITY);
        return target.metBy(free)
                ? IntStream.rangeClosed(1, free.years())
                        .mapToDouble(year -> ROUNDING * free.spendFrom(0, year).quantile(1))
                        .max()
                : OptionalDouble.empty();
    }

    /** The yearly amount. It is empty if the policy misses the target even with no cap. */
    public OptionalDouble budget() {
        return budget;
    }

    /** The chance of meeting the target's limit at that budget, or with no cap if there is none. */
    public Estimate chance() {
        return result.chanceOf(target);
    }

    /** The whole forecast behind {@link #chance()}, with its warnings. */
    public PortfolioResult result() {
        return result;
    }

    @Override
    public String toString() {
        String chance = Text.rounded(100 * chance().mean(), 3) + "% of " + result.replications() + " fresh futures";
        return budget.isPresent()
                ? "The least budget for " + target + ", is " + Text.rounded(budget.getAsDouble(), 6)
                        + " a year. It meets the limit in " + chance + "."
                : "No budget gives " + target + ". With no cap the limit holds in " + chance
                        + (result.settings.stock instanceof AssetClasses
                                ? ". Change the policy so that it acts sooner, or ease the target."
                                : ". Add treatments that act sooner, inspect more often, or ease the target.");
    }

    private static final class Trials {
        private static final int USUAL_RUNS = 14;

        private final Portfolio portfolio;
        private final int replications;
        private int done;
        private double unavoidable = Double.NaN;

        Trials(Portfolio portfolio, int replications) {
            this.portfolio = portfolio;
            this.replications = replications;
        }

        /** A budget that committed work overruns is not enough, unless even no cap on it would cover that work. */
        boolean meets(Target target, double amount) {
            PortfolioResult result = at(amount);
            if (!target.metBy(result) || result.totalOverrun() == 0) {
                return target.metBy(result);
            }
            unavoidable =
                    Double.isNaN(unavoidable) ? at(Double.POSITIVE_INFINITY).totalOverrun() : unavoidable;
            return result.totalOverrun() <= unavoidable * ROUNDING;
        }

        PortfolioResult at(double amount) {
            Portfolio step = portfolio.asStep(done, Math.max(USUAL_RUNS, done + 2));
            done++;
            return step.level(amount).run(replications);
        }
    }
}
