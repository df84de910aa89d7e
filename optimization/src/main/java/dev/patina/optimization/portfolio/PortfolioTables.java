package dev.patina.optimization.portfolio;

import dev.patina.maintenance.RatedAsset;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A portfolio's result as tables. */
final class PortfolioTables {
    private final PortfolioResult result;
    private final PortfolioSettings settings;
    private final AssetCounts counts;
    private final List<RatedAsset> assets;

    PortfolioTables(PortfolioResult result) {
        this.result = result;
        settings = result.settings;
        counts = result.counts;
        assets = settings.stock.inventory.assets();
    }

    static void addColumns(List<String> columns, String figure) {
        columns.addAll(List.of(figure, figure + ", standard error", figure + ", 10%", figure + ", 90%"));
    }

    static void addCells(List<Object> cells, Estimate figure) {
        cells.addAll(List.of(figure.mean(), figure.standardError(), figure.quantile(0.1), figure.quantile(0.9)));
    }

    Table brief() {
        var table = Table.builder(
                "Means of " + result.replications() + " futures with " + Budget.describe(settings.budgets) + ", "
                        + settings.priority,
                "Year",
                "Spend",
                "Backlog",
                "Assets waiting",
                "Mean condition");
        for (int year = 1; year <= settings.years; year++) {
            table.row(
                    year,
                    result.spend(year).mean(),
                    result.backlog(year).mean(),
                    result.assetsWaiting(year).mean(),
                    result.condition(year).mean());
        }
        return table.build();
    }

    Table yearly() {
        List<String> states = settings.stock.inventory.scale().states();
        List<String> columns = new ArrayList<>(List.of("Year", "Budget"));
        List.of("Spend", "Backlog", "Mean condition").forEach(figure -> addColumns(columns, figure));
        columns.addAll(List.of("Assets waiting", "Inspection cost"));
        states.forEach(state -> addColumns(columns, "Share in '" + state + "'"));
        var table = Table.builder("Year by year", columns);
        IntStream.rangeClosed(1, settings.years).forEach(year -> {
            double budget = settings.moneyIn(year);
            List<Object> cells = new ArrayList<>(List.of(year, Double.isInfinite(budget) ? Double.NaN : budget));
            addCells(cells, result.spend(year));
            addCells(cells, result.backlog(year));
            addCells(cells, result.condition(year));
            cells.add(result.assetsWaiting(year).mean());
            cells.add(result.inspectionCost(year).mean());
            states.forEach(state -> addCells(cells, result.share(year, state)));
            table.row(cells);
        });
        return table.build();
    }

    Table workProgramme() {
        int years = settings.programme();
        List<String> columns =
                new ArrayList<>(List.of("Asset", "Group", "Last rating", "Size", "Likeliest first work"));
        IntStream.rangeClosed(1, years).forEach(year -> columns.add("Due in year " + year));
        IntStream.rangeClosed(1, years).forEach(year -> columns.add("Funded in year " + year));
        // Rows share their boxed chances, which halves the table of a large inventory.
        Double[] chances = LongStream.rangeClosed(0, result.replications())
                .mapToObj(count -> (double) count / result.replications())
                .toArray(Double[]::new);
        var table = Table.builder("Work programme", columns);
        IntStream.range(0, assets.size()).boxed().sorted(this::bySoonestNeed).forEach(a -> {
            RatedAsset asset = assets.get(a);
            List<Object> cells =
                    new ArrayList<>(List.of(asset.id(), asset.group(), asset.rating(), asset.size(), firstWork(a)));
            IntStream.range(0, years).forEach(year -> cells.add(chances[counts.needs(a, year)]));
            IntStream.range(0, years).forEach(year -> cells.add(chances[counts.starts(a, year)]));
            table.row(cells);
        });
        return table.build();
    }

    private int bySoonestNeed(int one, int other) {
        int order = 0;
        for (int year = 0; order == 0 && year < settings.programme(); year++) {
            order = Integer.compare(counts.needs(other, year), counts.needs(one, year));
            order = order != 0 ? order : Integer.compare(counts.starts(other, year), counts.starts(one, year));
        }
        return order;
    }

    private String firstWork(int asset) {
        return IntStream.range(0, settings.stock.mostActions())
                .filter(work -> counts.firstNeeds(asset, work) > 0)
                .boxed()
                .max(Comparator.comparingInt(work -> counts.firstNeeds(asset, work)))
                .map(work -> settings.stock.action(asset, work))
                .orElse("");
    }

    Table unaffordable() {
        var table = Table.builder("Work that costs more than any year's budget", "Asset", "Action", "Cost", "Chance");
        for (int asset = 0; asset < assets.size(); asset++) {
            for (int work = 0; work < settings.stock.mostActions(); work++) {
                if (counts.tooDear(asset, work) > 0) {
                    table.row(
                            assets.get(asset).id(),
                            settings.stock.action(asset, work),
                            counts.dearest(asset, work),
                            (double) counts.tooDear(asset, work) / result.replications());
                }
            }
        }
        return table.build();
    }
}
