package dev.patina.optimization.portfolio;

import dev.patina.internal.Text;
import dev.patina.maintenance.Inventory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a reader of a portfolio's result must know. */
final class PortfolioWarnings {
    private PortfolioWarnings() {}

    static List<String> of(PortfolioResult result) {
        PortfolioSettings settings = result.settings;
        Inventory inventory = settings.stock.inventory;
        List<String> warnings = new ArrayList<>(inventory.warnings());
        warnings.addAll(settings.stock.warnings(settings));
        List<String> resting = ids(inventory, settings.stock::restIsAssumed);
        if (!resting.isEmpty()) {
            warnings.add("Assets whose work is held back at the start by notWithin(): " + counted(resting)
                    + ". The date of their last work is unknown, so it counts from the earliest time at which they"
                    + " are known to have been in their state.");
        }
        List<String> dear = ids(
                inventory,
                a -> IntStream.range(0, settings.stock.mostActions())
                        .anyMatch(work -> result.counts.tooDear(a, work) > 0));
        if (!dear.isEmpty()) {
            warnings.add("Assets that may need work that costs more than a year's budget: " + counted(dear)
                    + ". Other work passes them by.");
        }
        double inVain = result.counts.inVain.doubleValue() / result.replications();
        if (inVain > 0) {
            warnings.add("Works that are paid for in vain in an average future: " + Text.rounded(inVain, 3)
                    + (settings.stock instanceof TreatedStock
                            ? ". Since its last rating, their asset had left the states that they are for. An inspection"
                                    + " before the work avoids that."
                            : ". They waited, and their asset left the states that they are for. More frequent"
                                    + " inspections, or crews that adapt (Crew.ADAPTS), avoid that."));
        }
        List<String> overruns = IntStream.rangeClosed(1, settings.years)
                .filter(year -> result.overrun(year).mean() > 0)
                .mapToObj(year ->
                        Text.rounded(result.overrun(year).mean(), 6) + " in " + (inventory.firstYear() + year - 1))
                .toList();
        if (!overruns.isEmpty()) {
            warnings.add("Committed work" + (settings.inspectionsInBudget ? " and inspections cost" : " costs")
                    + " more than the budget holds, and is done all the same. The excess is "
                    + String.join(", ", overruns) + ".");
        }
        warnings.addAll(ofOptimising(result));
        double first = inventory.assets().get(0).importance();
        if (settings.priority.ignoresImportance()
                && Double.isFinite(settings.moneyIn(1))
                && inventory.assets().stream().anyMatch(asset -> asset.importance() != first)) {
            warnings.add("The assets differ in importance, which the rule 'worst first' does not read. To use it, rank"
                    + " by benefit per cost or by risk.");
        }
        return List.copyOf(warnings);
    }

    private static List<String> ofOptimising(PortfolioResult result) {
        if (!result.hasOptimality()) {
            return result.settings.horizonValueYears > 0
                    ? List.of("The value at the horizon has no effect, since work is ranked by a rule.")
                    : List.of();
        }
        List<String> warnings = new ArrayList<>();
        if (!result.optimality().converged()) {
            warnings.add(
                    "The search for the prices of money stopped short of their optimum. The programme may be further"
                            + " from the best, and the bound lower, than they could be.");
        }
        if (result.settings.standIn != null) {
            warnings.add(
                    "Work is ranked by " + result.settings.standIn
                            + ", which did better than the optimised choice in trial"
                            + " futures. The optimiser's model fits these assets poorly, so a still better programme may exist.");
        }
        List<String> unused = result.kindsOfWork().stream()
                .filter(kind -> !result.counts.wasChosen(result.settings.stock, kind))
                .toList();
        if (!unused.isEmpty()) {
            warnings.add(
                    "These treatments were never chosen in any future, since they are not worth their cost or the money never sufficed: "
                            + Text.quoted(unused) + ".");
        }
        return warnings;
    }

    static List<String> ids(Inventory inventory, IntPredicate test) {
        return IntStream.range(0, inventory.assets().size())
                .filter(test)
                .mapToObj(a -> inventory.assets().get(a).id())
                .toList();
    }

    static String counted(List<String> ids) {
        return ids.size() + ". They include "
                + Text.quoted(ids.stream().limit(5).toList());
    }
}
