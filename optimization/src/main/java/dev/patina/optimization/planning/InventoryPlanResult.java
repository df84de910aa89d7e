package dev.patina.optimization.planning;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Fit;
import dev.patina.internal.Text;
import dev.patina.internal.json.Json.Brief;
import dev.patina.internal.json.Json.Nested;
import dev.patina.internal.json.JsonFormat;
import dev.patina.optimization.portfolio.BudgetCurve;
import dev.patina.optimization.portfolio.LeastBudget;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioChoice;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.report.Report;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an {@link InventoryPlan} found. Instances are immutable. */
public final class InventoryPlanResult {
    private static final int MOST_IDLE_FUTURES = 50;

    final PlanBasis basis;
    final @Nullable PlanDecisions decisions;

    private final PortfolioResult forecast;
    private final PortfolioResult uncertain;
    private final PortfolioResult idle;
    private final Table programme;

    InventoryPlanResult(PlanBasis basis, int replications) {
        this.basis = basis;
        forecast = basis.portfolio.run(replications);
        uncertain = basis.uncertain(basis.portfolio).run(replications);
        idle = basis.idle.run(Math.min(replications, MOST_IDLE_FUTURES));
        programme = uncertain.programme();
        decisions = basis.settings.forecastOnly ? null : PlanDecisions.of(basis, forecast);
    }

    /** The portfolio that was planned, to run with other settings. */
    public Portfolio portfolio() {
        return basis.portfolio;
    }

    /** The fit of each component by its name, or of the whole asset under the empty name. */
    public Map<String, Fit> fits() {
        return Collections.unmodifiableMap(basis.models.fits);
    }

    /** The states that count as poor. */
    public List<String> poorStates() {
        return basis.scale.poor();
    }

    /** The shares by size that were "good", "fair" and "poor" at the latest ratings. */
    public Map<String, Double> initialShares() {
        Map<String, Double> shares = new LinkedHashMap<>();
        shares.put("good", forecast.ratedShare(basis.scale.good().toArray(String[]::new)));
        shares.put("fair", forecast.ratedShare(basis.scale.fair().toArray(String[]::new)));
        shares.put("poor", forecast.ratedShare(basis.scale.poorStates()));
        return Collections.unmodifiableMap(shares);
    }

    /** The futures under the fitted models, with the bound if the programme is optimised. */
    public PortfolioResult forecast() {
        return forecast;
    }

    /** The futures with the uncertainty of the fits too. The report's bands and chances come from these. */
    public PortfolioResult withFitUncertainty() {
        return uncertain;
    }

    /** The futures if no money is spent. */
    public PortfolioResult doingNothing() {
        return idle;
    }

    /** The first year's work, as in {@link PortfolioResult#programme()}. */
    public Table programme() {
        return programme;
    }

    /** Whether other budgets and priorities were tried, which {@link InventoryPlan#forecastOnly()} leaves out. */
    public boolean hasDecisions() {
        return decisions != null;
    }

    /** The least budget that meets the target under the fitted models. */
    public LeastBudget leastBudget() {
        return requireDecisions().least();
    }

    /** What budgets around the plan's own would buy. */
    public BudgetCurve budgetCurve() {
        return requireDecisions().curve();
    }

    /** The priority, and without treatments the stock policy, that leaves the least poor. */
    public PortfolioChoice bestChoice() {
        return requireDecisions().choice();
    }

    private PlanDecisions requireDecisions() {
        if (decisions == null) {
            throw new PatinaException("This plan is only a forecast. Leave out forecastOnly().");
        }
        return decisions;
    }

    /** What a reader must know: about the plan first, and then about the fits and the records. */
    public List<String> warnings() {
        return Stream.concat(planWarnings().stream(), dataWarnings().stream())
                .distinct()
                .toList();
    }

    List<String> planWarnings() {
        List<String> warnings = new ArrayList<>();
        String generated = basis.settings.generated ? "These records are generated, and describe no real assets. " : "";
        warnings.add(
                basis.settings.treatments != null
                        ? generated.strip()
                        : generated + "The costs and effects of work are illustrative, with a replacement of average"
                                + " size at 1,000 cost units. Give a table of your own treatments before planning any"
                                + " spending.");
        warnings.addAll(forecast.warnings());
        warnings.removeAll(basis.portfolio.inventory().warnings());
        warnings.addAll(basis.warnings);
        if (basis.settings.inspectionsInBudget && basis.inspectionCost() == 0) {
            warnings.add("Inspections are paid from the budget, but cost nothing. Give them a cost.");
        }
        return warnings.stream()
                .filter(warning -> !warning.isEmpty())
                .distinct()
                .toList();
    }

    List<String> dataWarnings() {
        return Stream.of(
                        basis.portfolio.inventory().warnings(),
                        basis.records.account().warnings(),
                        basis.models.warnings)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The report: the answer and the bad news, the outlook, the money, the work, and what it all rests on. */
    public Report report() {
        return new PlanReport(this).build();
    }

    /** The forecasts, the programme and the warnings as JSON, in the format {@code patina-plan}. */
    public String toJson() {
        return JsonFormat.result(
                "patina-plan",
                "poor",
                poorStates(),
                "initial",
                initialShares(),
                "forecast",
                new Nested(forecast.toJson()),
                "withFitUncertainty",
                new Nested(uncertain.toJson()),
                "doingNothing",
                new Nested(idle.toJson()),
                "leastBudget",
                new Brief(
                        decisions == null ? Double.NaN : leastBudget().budget().orElse(Double.NaN)),
                "warnings",
                warnings());
    }

    /** The report's findings, without the {@link #warnings()}. */
    public String summary() {
        return String.join("\n\n", new PlanFindings(this).all());
    }

    @Override
    public String toString() {
        return summary() + Text.warningLines(warnings());
    }
}
