package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.optimization.planning.InventoryPlan;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.portfolio.Commitments;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what money a portfolio has, and what is already claimed. */
final class MoneyOptions {
    @Option(
            names = "--budget",
            required = true,
            paramLabel = "B",
            description = "The most to spend on work in a year. Repeat it for each year; the last holds on.")
    private double[] budget = {};

    @Option(
            names = "--earmark",
            paramLabel = "TREATMENTS=B",
            description = "A further yearly budget, only for some treatments, as in 'seal|patch=2000000'.")
    private Map<String, Double> earmarks = new LinkedHashMap<>();

    @Option(names = "--carry-over", description = "Adds unspent money to the next year's.")
    private boolean carryOver;

    @Option(
            names = "--committed",
            paramLabel = "FILE",
            description = "Work that is already decided, with the columns asset, year, treatment and perhaps cost.")
    private @Nullable Path committed;

    @Option(names = "--inflation", paramLabel = "R", description = "The yearly rise in prices; 3%% is 0.03.")
    private double inflation;

    @Option(names = "--inspections-in-budget", description = "Pays for inspections from --budget, before any work.")
    private boolean inspectionsInBudget;

    /** Refuses bad amounts before any records are read. */
    List<Budget> budgets() {
        List<Budget> budgets = new ArrayList<>(List.of(Budget.yearly(budget)));
        earmarks.forEach((names, amount) -> {
            if (names.isBlank()) {
                throw new PatinaException("--earmark names no treatment. Write it as in 'seal|patch=2000000'.");
            }
            budgets.add(Budget.yearly(amount).only(names.split("\\|")).named(names));
        });
        return budgets.stream().map(one -> carryOver ? one.carryingOver() : one).toList();
    }

    InventoryPlan apply(InventoryPlan plan) {
        InventoryPlan funded = plan.budgets(budgets()).inflation(inflation);
        funded = committed == null ? funded : funded.committed(Commitments.read(committed));
        return inspectionsInBudget ? funded.inspectionsInBudget() : funded;
    }
}
