package dev.patina.optimization.portfolio;

import dev.patina.internal.json.Json;
import dev.patina.internal.json.Json.Brief;
import dev.patina.internal.json.JsonFormat;
import dev.patina.simulation.Estimate;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A portfolio's result as JSON. */
record PortfolioJson(PortfolioResult result) {
    static String of(PortfolioResult result) {
        var json = new PortfolioJson(result);
        PortfolioSettings settings = result.settings;
        return JsonFormat.result(
                "patina-portfolio",
                "scale",
                settings.stock.inventory.scale().states(),
                "replications",
                result.replications(),
                "priority",
                settings.priority.name(),
                "meanCondition",
                figure(result.meanCondition()),
                "discountedCost",
                figure(result.discountedCost()),
                "optimality",
                result.hasOptimality() ? json.optimality(result.optimality()) : null,
                "years",
                IntStream.rangeClosed(1, result.years()).mapToObj(json::year).toList(),
                "programme",
                result.firstYear().stream().map(json::work).toList(),
                "warnings",
                result.warnings());
    }

    private static Map<String, @Nullable Object> figure(Estimate estimate) {
        return Json.object(
                "mean", new Brief(estimate.mean()),
                "standardError", new Brief(estimate.standardError()),
                "low", new Brief(estimate.quantile(0.1)),
                "high", new Brief(estimate.quantile(0.9)));
    }

    private Map<String, @Nullable Object> year(int year) {
        var inventory = result.settings.stock.inventory;
        return Json.object(
                "year", inventory.firstYear() + year - 1,
                "spend", figure(result.spend(year)),
                "spendOn", Json.objectOf(result.kindsOfWork(), kind -> figure(result.spendOn(kind, year))),
                "overrun", figure(result.overrun(year)),
                "inspectionCost", figure(result.inspectionCost(year)),
                "backlog", figure(result.backlog(year)),
                "condition", figure(result.condition(year)),
                "shares", Json.objectOf(inventory.scale().states(), state -> figure(result.share(year, state))));
    }

    private Map<String, @Nullable Object> work(ListedWork work) {
        return Json.object(
                "asset",
                work.asset().id(),
                "component",
                work.component(),
                "state",
                result.settings.stock.inventory.scale().state(work.state()),
                "rated",
                new Brief(work.ratedAt()),
                "treatment",
                work.treatment(),
                "share",
                new Brief(work.share()),
                "cost",
                new Brief(work.cost()),
                "committed",
                Double.isNaN(work.score()),
                "robustness",
                new Brief(work.robustness()));
    }

    private Map<String, @Nullable Object> optimality(Optimality optimality) {
        return Json.object(
                "objective",
                figure(optimality.objective()),
                "bound",
                new Brief(optimality.bound()),
                "proven",
                optimality.proven(),
                "rule",
                optimality.rule().map(Priority::name).orElse(null),
                "shadowPrices",
                IntStream.range(0, result.settings.budgets.size())
                        .mapToObj(budget -> IntStream.rangeClosed(1, result.years())
                                .mapToDouble(year -> optimality.shadowPrice(budget, year))
                                .toArray())
                        .toList());
    }
}
