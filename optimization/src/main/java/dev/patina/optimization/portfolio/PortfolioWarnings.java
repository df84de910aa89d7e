package dev.patina.optimization.portfolio;

import dev.patina.internal.Text;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a reader of a portfolio's result must know. */
final class PortfolioWarnings {
    private PortfolioWarnings() {}

    static List<String> of(PortfolioResult result) {
        PortfolioSettings settings = result.settings;
        Inventory inventory = settings.classes.inventory;
        List<String> warnings = new ArrayList<>(inventory.warnings());
        warnings.addAll(settings.classes.policyWarnings());
        List<String> resting = ids(inventory, a -> restIsAssumed(settings.classes, a));
        if (!resting.isEmpty()) {
            warnings.add("Assets whose work is held back at the start by notWithin(): " + counted(resting)
                    + ". The date of their last work is unknown, so it counts from the earliest time at which they"
                    + " are known to have been in their state.");
        }
        List<String> dear = ids(
                inventory,
                a -> IntStream.range(0, settings.classes.mostActions)
                        .anyMatch(work -> result.counts.tooDear(a, work) > 0));
        if (!dear.isEmpty()) {
            warnings.add("Assets that may need work that costs more than a year's budget: " + counted(dear)
                    + ". Other work passes them by.");
        }
        double inVain = result.counts.inVain.doubleValue() / result.replications();
        if (inVain > 0) {
            warnings.add("Works that are paid for in vain in an average future: " + Text.rounded(inVain, 3)
                    + ". They waited, and their asset left the states that they are for. More frequent inspections, or"
                    + " crews that adapt (Crew.ADAPTS), avoid that.");
        }
        double first = inventory.assets().get(0).importance();
        if (settings.priority.ignoresImportance()
                && Double.isFinite(settings.budget.inYear(1))
                && inventory.assets().stream().anyMatch(asset -> asset.importance() != first)) {
            warnings.add("The assets differ in importance, which the rule 'worst first' does not read. To use it, rank"
                    + " by benefit per cost or by risk.");
        }
        return List.copyOf(warnings);
    }

    /** Only building or repairing leads to the best state, so a known entry into that one dates the last work. */
    private static boolean restIsAssumed(AssetClasses classes, int a) {
        RatedAsset asset = classes.inventory.assets().get(a);
        double untouched = asset.yearsInState() + classes.inventory.start() - asset.time();
        return untouched < classes.netOf(a).longestRest()
                && !(asset.entryKnown() && classes.inventory.scale().indexOf(asset.rating()) == 0);
    }

    private static List<String> ids(Inventory inventory, IntPredicate test) {
        return IntStream.range(0, inventory.assets().size())
                .filter(test)
                .mapToObj(a -> inventory.assets().get(a).id())
                .toList();
    }

    private static String counted(List<String> ids) {
        return ids.size() + ". They include "
                + Text.quoted(ids.stream().limit(5).toList());
    }

    /** The warnings as lines that follow a result's text. */
    static String lines(List<String> warnings) {
        return warnings.stream().map(warning -> "\nWarning: " + warning).collect(Collectors.joining());
    }
}
