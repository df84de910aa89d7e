package dev.patina.examples;

import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Inventory;
import dev.patina.optimization.planning.InventoryPlanResult;
import dev.patina.optimization.portfolio.Optimality;
import dev.patina.optimization.portfolio.PortfolioChoice;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.simulation.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The keys of {@code portfolio --json}. */
final class PortfolioKeys {
    /** For the columns of the first year's programme, in their order. */
    private static final List<String> PROGRAMME =
            List.of("rank", "asset", "component", "rating", "rated", "treatment", "cost", "robustness", "reason");

    private PortfolioKeys() {}

    /** @param work what the plan's own work is called */
    static void add(Output output, Inspections records, InventoryPlanResult plan, String work) {
        PortfolioResult forecast = plan.forecast();
        Inventory inventory = plan.portfolio().inventory();
        output.field("assets", inventory.assets().size())
                .field(
                        "retired",
                        records.assets().stream().filter(Asset::retired).count())
                .field("scale", inventory.scale().states())
                .field("start", inventory.start())
                .field("firstYear", inventory.firstYear())
                .field(
                        "family",
                        plan.fits().values().stream()
                                .map(FitCommand::name)
                                .distinct()
                                .collect(Collectors.joining(", ")))
                .field("replications", forecast.replications())
                .field("initial", plan.initialShares())
                .field(
                        "years",
                        IntStream.rangeClosed(1, forecast.years())
                                .mapToObj(y -> year(plan, y))
                                .toList())
                .field(
                        "programme",
                        plan.programme().rows().stream()
                                .map(PortfolioKeys::project)
                                .toList());
        if (forecast.hasOptimality()) {
            Optimality optimality = forecast.optimality();
            output.field("objective", optimality.objective().mean())
                    .field("objectiveStandardError", optimality.objective().standardError())
                    .field("bound", optimality.bound())
                    .field("boundProven", optimality.proven())
                    .field(
                            "shadowPrices",
                            IntStream.rangeClosed(1, forecast.years())
                                    .mapToObj(optimality::shadowPrice)
                                    .toList());
        }
        if (plan.hasDecisions()) {
            output.field("leastBudget", plan.leastBudget().budget().orElse(Double.NaN))
                    .field("best", best(plan.bestChoice(), work));
        }
    }

    private static Map<String, Object> year(InventoryPlanResult plan, int year) {
        PortfolioResult result = plan.forecast();
        String[] poor = plan.poorStates().toArray(String[]::new);
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        estimates.put("spend", result.spend(year));
        estimates.put("meanCondition", result.condition(year));
        estimates.put("backlog", result.backlog(year));
        estimates.put("poorShare", result.share(year, poor));
        Map<String, Object> figures = new LinkedHashMap<>(Map.of("year", year));
        Map<String, Object> errors = new LinkedHashMap<>();
        estimates.forEach((name, estimate) -> {
            figures.put(name, estimate.mean());
            errors.put(name, estimate.standardError());
        });
        Estimate spread = plan.withFitUncertainty().share(year, poor);
        figures.put("poorShareBand", List.of(spread.quantile(0.1), spread.quantile(0.9)));
        figures.put("greatestSpend", result.spend(year).quantile(1));
        figures.put("overrun", result.overrun(year).mean());
        figures.put("inspectionCost", result.inspectionCost(year).mean());
        figures.put("standardErrors", errors);
        return figures;
    }

    /** Empty cells are left out. */
    private static Map<String, Object> project(List<Object> row) {
        Map<String, Object> project = new LinkedHashMap<>();
        IntStream.range(0, row.size())
                .filter(c -> !row.get(c).equals(""))
                .forEach(c -> project.put(PROGRAMME.get(c), row.get(c)));
        return project;
    }

    private static Map<String, Object> best(PortfolioChoice choice, String work) {
        Map<String, Object> best = new LinkedHashMap<>();
        best.put("policy", choice.policyName().equals("current") ? work : choice.policyName());
        best.put("priority", choice.portfolio().priority().name());
        best.put("gain", choice.gain().mean());
        best.put("standardError", choice.gain().standardError());
        return best;
    }
}
