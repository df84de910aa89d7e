package dev.patina.optimization.portfolio;

import dev.patina.internal.Text;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A portfolio's result as charts. */
record PortfolioCharts(PortfolioResult result) {
    static final String MONEY = "cost units";
    static final Axis CONDITION = Axis.of("Mean condition index", "0 is best").reversed();
    static final Axis SHARE = Axis.of("Share of the inventory", "%");

    /** The means, times a factor, in a band from the 10% to the 90% quantile. */
    static Series band(String name, double[] x, List<Estimate> figures, double factor) {
        return Series.line(
                        name,
                        x,
                        figures.stream().mapToDouble(e -> factor * e.mean()).toArray())
                .interval(
                        "10% to 90% of futures",
                        figures.stream()
                                .mapToDouble(e -> factor * e.quantile(0.1))
                                .toArray(),
                        figures.stream()
                                .mapToDouble(e -> factor * e.quantile(0.9))
                                .toArray());
    }

    Chart spend() {
        Chart chart = Chart.of("Spend on work", time(), Axis.of("Spend", MONEY), band("Spend", 1, result::spend, 1));
        double[] budgets = IntStream.rangeClosed(1, result.years())
                .mapToDouble(result.settings::moneyIn)
                .toArray();
        return Double.isInfinite(budgets[0]) ? chart : chart.with(Series.line("Budget", years(1), budgets));
    }

    Chart backlog() {
        return Chart.of("Backlog", time(), Axis.of("Backlog", MONEY), band("Backlog", 1, result::backlog, 1))
                .note("The cost of the work that is due and unfunded at the end of each year.");
    }

    Chart condition() {
        return Chart.of("Mean condition", time(), CONDITION, band("Mean condition", 0, result::condition, 1));
    }

    Chart share(String... states) {
        return Chart.of(
                "Share in " + Text.quoted(List.of(states)),
                time(),
                SHARE,
                band("Share", 0, year -> result.share(year, states), 100));
    }

    Chart states() {
        List<Series> areas = result.settings.stock.inventory.scale().states().stream()
                .map(state -> Series.area(
                        state,
                        years(0),
                        IntStream.rangeClosed(0, result.years())
                                .mapToDouble(
                                        year -> 100 * result.share(year, state).mean())
                                .toArray()))
                .toList();
        return Chart.of("Shares of the states", time(), SHARE.range(0, 100), areas);
    }

    private Series band(String name, int first, IntFunction<Estimate> figure, double factor) {
        return band(
                name,
                years(first),
                IntStream.rangeClosed(first, result.years()).mapToObj(figure).toList(),
                factor);
    }

    private double[] years(int first) {
        return IntStream.rangeClosed(first, result.years()).asDoubleStream().toArray();
    }

    private Axis time() {
        return Axis.of("Years from " + Text.rounded(result.settings.stock.inventory.start(), 6))
                .range(0, result.years());
    }
}
