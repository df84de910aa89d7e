package dev.patina.optimization.planning;

import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.internal.CopyOnWrite;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.portfolio.Commitments;
import dev.patina.optimization.portfolio.Priority;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of an {@link InventoryPlan}. A number that is NaN was not given. */
final class PlanSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;

    @Nullable
    Treatments treatments;

    @Nullable
    StockPolicy policy;

    @Nullable
    Commitments committed;

    @Nullable
    Priority priority;

    @Nullable
    String poor;

    @Nullable
    Integer firstYear;

    @Nullable
    Integer horizonValueYears;

    List<Budget> budgets = List.of(Budget.unlimited());
    boolean optimal;
    double poorCost = Double.NaN;
    double inflation;
    double discountRate = 0.05;
    int years = 30;
    double interval = Double.NaN;
    double maxInterval = Double.NaN;
    double inspectionCost = Double.NaN;
    boolean inspectionsInBudget;
    double target = Double.NaN;
    double limit = Double.NaN;
    List<Family> families = List.of();
    Likelihood likelihood = Likelihood.HISTORY;
    boolean forecastOnly;
    String source = "the records";
    boolean generated;
    long seed;

    void prioritise(@Nullable Priority given, boolean forPoor, double cost) {
        priority = given;
        optimal = forPoor;
        poorCost = cost;
    }

    /** Whether any setting is one that only a portfolio with treatments has. */
    boolean needProgramme() {
        return treatments != null
                || committed != null
                || optimal
                || (priority != null && priority.optimizes())
                || horizonValueYears != null
                || inflation != 0
                || inspectionsInBudget
                || budgets.size() > 1
                || !budgets.get(0).treatments().isEmpty();
    }
}
