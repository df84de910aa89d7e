package dev.patina.optimization.portfolio;

import dev.patina.internal.Text;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.time.Year;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A portfolio's work and money as tables, in calendar years. */
final class ProgrammeTables {
    private static final String ROBUSTNESS = "Chosen under plausible fits";
    private static final String IN_YEAR = "Chance of work in that year";
    private static final String OF_TREATMENT = "Chance of that treatment";

    private final PortfolioResult result;
    private final PortfolioSettings settings;
    private final Inventory inventory;
    private final int firstYear;
    private final boolean wholeYears;

    ProgrammeTables(PortfolioResult result) {
        this.result = result;
        settings = result.settings;
        inventory = settings.stock.inventory;
        firstYear = inventory.firstYear();
        wholeYears = inventory.assets().stream().allMatch(asset -> asset.time() == Math.rint(asset.time()));
    }

    Table firstYear() {
        List<ListedWork> list = result.firstYear();
        var table = Table.builder(
                        "First year's programme",
                        "Rank",
                        "Asset",
                        "Component",
                        "Rating",
                        "Rated",
                        "Treatment",
                        "Cost",
                        ROBUSTNESS,
                        "Why it ranks here")
                .percent(ROBUSTNESS, 0);
        for (int i = 0; i < list.size(); i++) {
            ListedWork work = list.get(i);
            boolean tied = (i > 0
                            && list.get(i - 1).score() == work.score()
                            && list.get(i - 1).asset() != work.asset())
                    && Double.isFinite(work.score());
            table.row(
                    i + 1,
                    work.asset().id(),
                    work.component(),
                    inventory.scale().label(work.state()),
                    date(work.ratedAt()),
                    work.treatment(),
                    work.cost(),
                    work.robustness(),
                    reason(work, list.get(list.size() - 1).score())
                            + (tied ? "; a tie, so by importance and id" : "")
                            + (work.share() < 1 - 1e-9
                                    ? "; on " + Text.rounded(100 * work.share(), 3) + "% of the asset"
                                    : ""));
        }
        return table.build();
    }

    private String reason(ListedWork work, double lastScore) {
        if (Double.isNaN(work.score())) {
            return "Committed";
        } else if (work.cost() == 0) {
            return "It costs nothing";
        } else if (settings.chooser().optimizes()) {
            return "Gain per cost " + Text.rounded(work.score() / lastScore, 3) + " times the last line's";
        } else if (settings.chooser().readsOnlyTheState()) {
            return "Worst first: rated " + inventory.scale().label(work.state());
        }
        return "Score " + Text.rounded(work.score(), 3) + " by "
                + settings.chooser().name();
    }

    /** A year, with the month unless all ratings have only a year. Records without a calendar have none. */
    private String date(double time) {
        int year = (int) Math.floor(time);
        if (inventory.start() == 0) {
            return "";
        }
        if (wholeYears) {
            return Integer.toString(year);
        }
        var first = Year.of(Math.max(1, Math.min(9999, year)));
        int day = Math.min(first.length(), 1 + (int) ((time - year) * first.length() + 1e-6));
        return String.format(Locale.ROOT, "%d-%02d", year, first.atDay(day).getMonthValue());
    }

    Table laterYears() {
        record Line(RatedAsset asset, int year, int inYear, String treatment, int ofTreatment) {}
        AssetCounts counts = result.counts;
        List<Line> lines = new ArrayList<>();
        for (int a = 0;
                settings.programme() > 1 && settings.stock.mostActions() > 0 && a < settings.stock.size();
                a++) {
            int asset = a;
            int year = likeliest(1, settings.programme(), y -> counts.starts(asset, y));
            int work = likeliest(0, settings.stock.mostActions(), w -> counts.fundedLater(asset, w));
            if (counts.starts(asset, year) > 0) {
                lines.add(new Line(
                        inventory.assets().get(asset),
                        year,
                        counts.starts(asset, year),
                        settings.stock.action(asset, work),
                        counts.fundedLater(asset, work)));
            }
        }
        lines.sort(Comparator.comparingInt((Line line) -> -line.ofTreatment)
                .thenComparingInt(Line::year)
                .thenComparing(line -> line.asset.id()));
        var table = Table.builder(
                        "Work in later years",
                        "Asset",
                        "Rating",
                        "Likeliest treatment",
                        OF_TREATMENT,
                        "Likeliest year",
                        IN_YEAR)
                .percent(IN_YEAR, 0)
                .percent(OF_TREATMENT, 0);
        double futures = result.replications();
        lines.forEach(line -> table.row(
                line.asset.id(),
                inventory.scale().label(inventory.scale().indexOf(line.asset.rating())),
                line.treatment,
                line.ofTreatment / futures,
                firstYear + line.year,
                line.inYear / futures));
        return table.build();
    }

    Table spend() {
        List<String> kinds = result.kindsOfWork();
        int budgets = settings.budgets.size() > 1 ? settings.budgets.size() : 0;
        boolean overruns = IntStream.rangeClosed(1, settings.years)
                .anyMatch(y -> result.overrun(y).mean() > 0);
        List<String> columns = new ArrayList<>(List.of("Year"));
        kinds.forEach(kind -> columns.add("On " + kind));
        columns.addAll(List.of("All work", "Inspections"));
        IntStream.range(0, budgets)
                .forEach(b -> columns.add("From " + settings.budgets.get(b).label(b)));
        columns.addAll(overruns ? List.of("Beyond the budget") : List.of());
        var table = Table.builder("Spend by year and kind of work", columns);
        IntStream.rangeClosed(1, settings.years).forEach(year -> {
            List<Estimate> sums = new ArrayList<>();
            kinds.forEach(kind -> sums.add(result.spendOn(kind, year)));
            sums.addAll(List.of(result.spend(year), result.inspectionCost(year)));
            IntStream.range(0, budgets).forEach(b -> sums.add(result.spendFrom(b, year)));
            sums.addAll(overruns ? List.of(result.overrun(year)) : List.of());
            table.row(
                    Stream.concat(Stream.of(firstYear + year - 1), sums.stream().map(Estimate::mean))
                            .toList());
        });
        return table.build();
    }

    /** The first of the commonest. */
    private static int likeliest(int from, int to, IntUnaryOperator count) {
        return IntStream.range(from, to)
                .reduce((best, other) -> count.applyAsInt(other) > count.applyAsInt(best) ? other : best)
                .orElseThrow();
    }
}
