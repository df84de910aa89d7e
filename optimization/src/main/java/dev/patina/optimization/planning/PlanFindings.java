package dev.patina.optimization.planning;

import static dev.patina.optimization.planning.Wording.format;
import static dev.patina.optimization.planning.Wording.money;
import static dev.patina.optimization.planning.Wording.percent;

import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.optimization.portfolio.PortfolioChoice;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.optimization.portfolio.Target;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a plan shows, in sentences for an owner. */
final class PlanFindings {
    /** A share must move by this much to be news. */
    private static final double NOTABLE = 0.02;

    private final InventoryPlanResult plan;
    private final PlanBasis basis;
    private final PortfolioResult forecast;
    private final String[] poor;
    private final int last;

    PlanFindings(InventoryPlanResult plan) {
        this.plan = plan;
        basis = plan.basis;
        forecast = plan.forecast();
        poor = basis.scale.poorStates();
        last = forecast.years();
    }

    List<String> all() {
        List<String> findings =
                new ArrayList<>(List.of(answer(), String.join(" ", badNews()), target(), limit(), work()));
        if (forecast.hasOptimality()) {
            findings.add(forecast.optimality().toString());
        }
        if (plan.decisions != null) {
            findings.addAll(List.of(leastBudget(plan.decisions), otherPriorities(plan.decisions)));
        }
        return findings.stream().filter(finding -> !finding.isEmpty()).toList();
    }

    /** The money of all budgets in the first year. */
    double budget() {
        return basis.portfolio.budgets().stream()
                .mapToDouble(budget -> budget.inYear(1))
                .sum();
    }

    private double meanBudget() {
        return IntStream.rangeClosed(1, last)
                .mapToDouble(year -> basis.portfolio.budgets().stream()
                        .mapToDouble(budget -> budget.inYear(year))
                        .sum())
                .average()
                .orElseThrow();
    }

    private boolean budgetIsLevel() {
        return basis.portfolio.budgets().stream()
                .allMatch(budget -> IntStream.rangeClosed(1, last).allMatch(y -> budget.inYear(y) == budget.inYear(1)));
    }

    /** The ranking rule that chose the work, unless the optimiser did. */
    Optional<Priority> rule() {
        return forecast.hasOptimality() ? forecast.optimality().rule() : Optional.of(basis.portfolio.priority());
    }

    String answer() {
        Estimate spread = plan.withFitUncertainty().share(last, poor);
        return format(
                "With %s and %s, the share in poor condition (%s) goes from %s at the latest ratings to %s at the end of %s."
                        + " In 8 of 10 futures it is then %s. With no work it would be %s.",
                Double.isInfinite(budget())
                        ? "no cap on spending"
                        : money(budget())
                                + (budgetIsLevel()
                                        ? " a year"
                                        : " in the first year, " + money(meanBudget()) + " a year on average,"),
                rule().map(rule -> "work ranked by " + rule).orElse("an optimised programme"),
                basis.scale.poorLabel(),
                percent(forecast.ratedShare(poor)),
                percent(forecast.share(last, poor).mean()),
                basis.yearName(last),
                percent(spread.quantile(0.1)).equals(percent(spread.quantile(0.9)))
                        ? "about that"
                        : "from " + percent(spread.quantile(0.1)) + " to " + percent(spread.quantile(0.9)),
                percent(plan.doingNothing().share(last, poor).mean()));
    }

    /** What gets worse under the plan. */
    List<String> badNews() {
        ConditionScale scale = basis.scale.scale();
        List<String> news = new ArrayList<>();
        if (change(poor) > NOTABLE / 4) {
            news.add("The plan does not hold today's condition: more of the inventory ends up poor.");
        }
        IntStream.range(basis.scale.firstFair(), basis.scale.firstPoor())
                .boxed()
                .max(Comparator.comparingDouble(state -> change(scale.state(state))))
                .filter(state -> change(scale.state(state)) > NOTABLE)
                .ifPresent(
                        state -> news.add("The share rated " + scale.label(state) + " rises " + span(scale.state(state))
                                + (state == basis.scale.firstPoor() - 1 ? ", one step from poor." : ".")));
        String[] good = basis.scale.good().toArray(String[]::new);
        if (change(good) < -NOTABLE) {
            news.add("The share in good condition falls " + span(good) + ".");
        }
        if (!forecast.hasOptimality()
                && forecast.backlog(last).mean() > 1.1 * forecast.backlog(1).mean()) {
            news.add(format(
                    "Work that is due and unfunded grows from %s in %s to %s.",
                    money(forecast.backlog(1).mean()),
                    basis.yearName(1),
                    money(forecast.backlog(last).mean())));
        }
        return news;
    }

    private double change(String... states) {
        return forecast.share(last, states).mean() - forecast.ratedShare(states);
    }

    private String span(String... states) {
        return "from " + percent(forecast.ratedShare(states)) + " to "
                + percent(forecast.share(last, states).mean());
    }

    String target() {
        double gap = forecast.share(basis.targetYear(), poor).mean() - basis.targetShare();
        return format(
                "The target is at most %s poor at the end of %s. The forecast is %.1f points %s it, and meets it in %s.",
                percent(basis.targetShare()),
                basis.yearName(basis.targetYear()),
                100 * Math.abs(gap),
                gap > 0 ? "above" : "below",
                futures(plan.withFitUncertainty().chanceOf(basis.target())));
    }

    private static String futures(Estimate chance) {
        return format("%.0f of %d futures", chance.mean() * chance.replications(), chance.replications());
    }

    /** The chance that the share poor is above the limit at the end of a year. */
    double chanceOverLimit(int year) {
        return 1
                - plan.withFitUncertainty()
                        .chanceOf(Target.shareAtMost(basis.limit(), poor).inYear(year))
                        .mean();
    }

    String limit() {
        int worst = IntStream.rangeClosed(1, last)
                .reduce((best, year) -> chanceOverLimit(year) > chanceOverLimit(best) ? year : best)
                .orElseThrow();
        return (chanceOverLimit(worst) == 0
                        ? format(
                                "In none of %d futures does the share poor pass %s in any year.",
                                forecast.replications(), percent(basis.limit()))
                        : format(
                                "The chance that the share poor is above %s is greatest in %s, at %.0f%%.",
                                percent(basis.limit()),
                                basis.yearName(worst),
                                Math.ceil(100 * chanceOverLimit(worst) - 1e-9)))
                + (basis.records.federal() && Double.isNaN(basis.settings.limit)
                        ? " That is the federal limit, which counts only the deck area on the National Highway System"
                                + " (23 CFR 490.411)."
                        : "");
    }

    String work() {
        return format(
                "The programme for %s has %s, for %s in all.",
                basis.yearName(1),
                Text.count(plan.programme().rows().size(), "project"),
                money(Arrays.stream(plan.programme().numbers("Cost")).sum()));
    }

    String leastBudget(PlanDecisions made) {
        String which = basis.portfolio.budgets().size() > 1 ? " in the first budget" : "";
        return made.least().budget().isPresent()
                ? format(
                        "To meet the target in 9 of 10 futures under the fitted model takes %s a year%s%s. With the fit's"
                                + " uncertainty too, that meets it in %s.",
                        money(made.least().budget().getAsDouble()),
                        which,
                        basis.settings.committed == null ? "" : ", with the committed work",
                        futures(made.chanceAtLeast()))
                : format(
                        "No budget meets the target in 9 of 10 futures: with no cap%s it is met in %s. That takes work"
                                + " that acts sooner, more frequent inspections, or an easier target.",
                        which, futures(made.least().chance()));
    }

    String otherPriorities(PlanDecisions made) {
        PortfolioChoice choice = made.choice();
        Estimate gain = choice.gain();
        String baseline = "If the worst go first, " + percent(choice.baseline().mean())
                + " of the inventory is poor in an average year.";
        String best = gain.lower() > 0
                ? format(
                        " %s lowers that by %s points.",
                        choice.portfolio().priority().optimizes()
                                ? "The optimised programme"
                                : (choice.policyName().equals("current")
                                                ? "Ranking"
                                                : "The " + choice.policyName() + " policy, with ranking")
                                        + " by " + choice.portfolio().priority()
                                        + (choice.policyName().equals("current") ? "" : ","),
                        Text.rounded(100 * gain.mean(), 2))
                : " Nothing else that was tried leaves measurably less poor.";
        double saved = made.usual() - made.matching().orElse(Double.NaN);
        return baseline
                + best
                + (saved > 0
                        ? format(
                                " By its own objective, the optimised programme does as well as worst first for %s less a"
                                        + " year: %s in place of %s%s.",
                                money(saved),
                                money(made.matching().getAsDouble()),
                                money(made.usual()),
                                (basis.portfolio.budgets().size() > 1 ? " in the first budget" : "")
                                        + (budgetIsLevel() ? "" : ", on average"))
                        : "");
    }
}
