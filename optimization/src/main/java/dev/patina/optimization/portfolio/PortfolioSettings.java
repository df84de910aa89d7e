package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.internal.pricing.Prices;
import dev.patina.optimization.internal.programme.CommitmentTable;
import dev.patina.optimization.internal.programme.Sections.ComponentModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that decides a portfolio's result. */
final class PortfolioSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;
    private static final int USUAL_YEARS_BEYOND = 50;

    AssetStock stock;
    /** The first is the one that a search for a budget varies. */
    List<Budget> budgets = List.of(Budget.unlimited());

    Priority priority = Priority.worstFirst();
    int years = 30;
    int programmeYears = 10;
    double discountRate;
    long seed;
    /** Equally likely values of the stock's models; none if those are certain. */
    List<List<Deterioration>> draws = List.of();

    double inflation;
    double inspectionYears = 2;
    double inspectionCost;
    boolean inspectionsInBudget;
    CommitmentTable committed = CommitmentTable.NONE;
    /** -1 for the default of the goal. */
    int horizonValueYears = -1;

    /** What a run measures, and the prices that it found. A rival rule keeps those of the optimised run. */
    Priority.@Nullable Goal goal;

    @Nullable
    Prices prices;

    PortfolioSettings(AssetStock stock) {
        this.stock = stock;
    }

    /** The years that the work programme covers. */
    int programme() {
        return Math.min(years, programmeYears);
    }

    int states() {
        return stock.inventory.scale().size();
    }

    Budget budget() {
        return budgets.get(0);
    }

    /** The new money of all budgets in a year, counted from 1. */
    double moneyIn(int year) {
        return budgets.stream().mapToDouble(budget -> budget.inYear(year)).sum();
    }

    int yearsBeyond() {
        return horizonValueYears >= 0 ? horizonValueYears : goal != null && goal.countsMoney() ? USUAL_YEARS_BEYOND : 0;
    }

    List<Deterioration> modelsOf(long replication) {
        return draws.isEmpty()
                ? stock.models().stream().map(ComponentModel::model).toList()
                : draws.get((int) (replication % draws.size()));
    }

    /** The stock, which must have treatments for a feature that opens the message. */
    TreatedStock treated(String feature) {
        if (stock instanceof TreatedStock treated) {
            return treated;
        }
        throw new PatinaException(feature + " needs a portfolio whose work is chosen from treatments, but this one"
                + " follows a policy. Start from Portfolio.of(inventory, model, treatments).");
    }

    AssetClasses policies() {
        if (stock instanceof AssetClasses classes) {
            return classes;
        }
        throw new PatinaException("This portfolio chooses its work from treatments, so it has no policy. For one that"
                + " has, start from Portfolio.of(inventory, model, policy).");
    }
}
