package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.pricing.Prices;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The simulated futures of a {@link Portfolio}.
 *
 * <p>Years count from 1. Conditions, shares and the backlog are those at the end of a year, and year 0 gives the
 * condition and shares at the start. Conditions and shares are the true ones, and weigh assets by size. Every estimate
 * has its quantiles. Instances are immutable.
 */
public final class PortfolioResult implements Serializable {
    private static final long serialVersionUID = 1;

    final PortfolioSettings settings;
    final AssetCounts counts;
    private final double[][] rows;
    private transient @Nullable Map<String, Integer> positions;
    private transient volatile @Nullable List<ListedWork> firstYear;

    PortfolioResult(PortfolioSettings settings, PortfolioReplications runs) {
        this.settings = settings;
        counts = runs.counts;
        rows = runs.rows;
    }

    /** The horizon. */
    public int years() {
        return settings.years;
    }

    /** The number of futures. */
    public long replications() {
        return rows.length;
    }

    /** What the work that starts in a year costs. It passes the budget only by the {@link #overrun}. */
    public Estimate spend(int year) {
        return Estimate.of(values(within(year, 1, years()), YearlyFigures.SPEND));
    }

    /** The names of the actions, or of the treatments with their components. */
    public List<String> kindsOfWork() {
        return settings.stock.kindsOfWork();
    }

    /** The part of a year's spend that goes on one of the {@link #kindsOfWork()}. */
    public Estimate spendOn(String kindOfWork, int year) {
        if (!kindsOfWork().contains(kindOfWork)) {
            throw Mistakes.unknown("The portfolio", "kind of work", kindOfWork, kindsOfWork());
        }
        return spendItem(year, kindsOfWork().indexOf(kindOfWork));
    }

    /** What a budget pays in a year, by its position in {@link Portfolio#budgets()}, from 0. Inspections count if inside. */
    public Estimate spendFrom(int budget, int year) {
        if (budget < 0 || budget >= settings.budgets.size()) {
            throw new PatinaException(
                    "The portfolio has the budgets 0 to " + (settings.budgets.size() - 1) + ", not " + budget + ".");
        }
        return spendItem(year, kindsOfWork().size() + budget);
    }

    /** What committed work, and inspections that are inside the budget, cost beyond a year's budgets. */
    public Estimate overrun(int year) {
        return spendItem(year, kindsOfWork().size() + settings.budgets.size());
    }

    /** It is kept, since with draws it is chosen many times over. Two threads that ask at once get equal lists. */
    List<ListedWork> firstYear() {
        List<ListedWork> list = firstYear;
        if (list == null) {
            list = settings.stock.firstYear(settings);
            firstYear = list;
        }
        return list;
    }

    double totalOverrun() {
        return IntStream.rangeClosed(1, years())
                .mapToDouble(year -> overrun(year).mean())
                .sum();
    }

    private Estimate spendItem(int year, int item) {
        return Estimate.of(
                totals(YearlyFigures.spendColumn(settings, kindsOfWork().size(), within(year, 1, years()), item)));
    }

    /** The cost of the work that is due and unfunded. */
    public Estimate backlog(int year) {
        return Estimate.of(values(within(year, 1, years()), YearlyFigures.BACKLOG));
    }

    /** The number of assets in the backlog. */
    public Estimate assetsWaiting(int year) {
        return Estimate.of(values(within(year, 1, years()), YearlyFigures.WAITING));
    }

    /** The cost of a year's inspections, which by default is paid outside the budget. */
    public Estimate inspectionCost(int year) {
        return Estimate.of(values(within(year, 1, years()), YearlyFigures.INSPECTIONS));
    }

    /** The mean condition index, 0 for the best. */
    public Estimate condition(int year) {
        return Estimate.of(values(within(year, 0, years()), YearlyFigures.CONDITION));
    }

    /** The share of the inventory that is in any of these states. */
    public Estimate share(int year, String... states) {
        return Estimate.ofShares(shares(within(year, 0, years()), List.of(states)));
    }

    /** The share of the inventory that was in any of these states at its latest ratings. */
    public double ratedShare(String... states) {
        double[] sizes = settings.stock.ratedSizes();
        return Arrays.stream(states)
                        .mapToInt(settings.stock.inventory.scale()::indexOf)
                        .distinct()
                        .mapToDouble(state -> sizes[state])
                        .sum()
                / Arrays.stream(sizes).sum();
    }

    /** Whether the programme was optimised. */
    public boolean hasOptimality() {
        return settings.prices != null;
    }

    /** The objective of an optimised programme, with its bound and the prices of money. */
    public Optimality optimality() {
        Prices prices = settings.prices;
        if (prices == null) {
            throw new PatinaException(
                    "Work was ranked by " + settings.priority + ", so there is no bound. Optimise it with"
                            + " a priority such as Priority.minimizingShare(states).");
        }
        return new Optimality(settings, prices, Estimate.of(totals(YearlyFigures.OBJECTIVE)));
    }

    /** The mean condition index over the whole horizon. */
    public Estimate meanCondition() {
        return Estimate.of(totals(YearlyFigures.MEAN_CONDITION));
    }

    /** All costs of work and inspections, counted and discounted as in a life cycle. The backlog is not in it. */
    public Estimate discountedCost() {
        return Estimate.of(totals(YearlyFigures.DISCOUNTED_COST));
    }

    /** The share of the futures in which a target's limit holds, with Wilson's confidence interval. */
    public Estimate chanceOf(Target target) {
        return Estimate.ofTrials(target.successes(this), rows.length);
    }

    /** The chance that an asset has work due in a year of the work programme, whether new or from the backlog. */
    public double chanceOfNeed(String asset, int year) {
        return (double) counts.needs(position(asset), programmeYear(year)) / rows.length;
    }

    /** The chance that work on an asset is funded in a year of the work programme. */
    public double chanceOfWork(String asset, int year) {
        return (double) counts.starts(position(asset), programmeYear(year)) / rows.length;
    }

    /** A row for each year: each figure's mean, its standard error and its 10% and 90% quantiles, and the mean shares. */
    public Table yearlyTable() {
        return new PortfolioTables(this).yearly();
    }

    /**
     * The first year's work, by rank: each asset, its rating and the date of that, the treatment, its cost and why it ranks
     * there. It follows from the latest ratings, and not from the seed. If it is optimised and the models have draws, it
     * also has the share of up to 50 of those under which the same work is chosen, at the same prices.
     */
    public Table programme() {
        return new ProgrammeTables(this).firstYear();
    }

    /** For each asset that may get work in the rest of the programme's years, the likeliest treatment and year. */
    public Table laterWork() {
        return new ProgrammeTables(this).laterYears();
    }

    /** A row for each calendar year: the mean spend on each kind of work, on inspections, and from each budget. */
    public Table spendTable() {
        return new ProgrammeTables(this).spend();
    }

    /** The yearly figures, the programme and the warnings as JSON, in the format {@code patina-portfolio}. */
    public String toJson() {
        return PortfolioJson.of(this);
    }

    /** A row for each asset, the soonest need first: its likeliest first work, and its chances in each year. */
    public Table workProgramme() {
        return HeapLimit.within(
                "The work programme", "shorten it with programmeYears()", new PortfolioTables(this)::workProgramme);
    }

    /** A row for each work that was refused while it cost more than any year's budget. Check that it is empty. */
    public Table unaffordable() {
        return new PortfolioTables(this).unaffordable();
    }

    /** What a reader must know about the inventory, the policies and the settings. */
    public List<String> warnings() {
        return PortfolioWarnings.of(this);
    }

    /** The spend of each year beside the budget. */
    public Chart spendChart() {
        return new PortfolioCharts(this).spend();
    }

    /** The backlog of each year. */
    public Chart backlogChart() {
        return new PortfolioCharts(this).backlog();
    }

    /** The mean condition over time. */
    public Chart conditionChart() {
        return new PortfolioCharts(this).condition();
    }

    /** The mean share of each state over time. */
    public Chart statesChart() {
        return new PortfolioCharts(this).states();
    }

    /** The share that is in any of these states, over time. */
    public Chart shareChart(String... states) {
        return new PortfolioCharts(this).share(states);
    }

    double[] values(int year, int figure) {
        return totals(YearlyFigures.column(settings.states(), year, figure));
    }

    double[] totals(int column) {
        return each(row -> row[column]);
    }

    double[] shares(int year, List<String> states) {
        if (states.isEmpty()) {
            throw new PatinaException(
                    "Name the states whose share is wanted, from " + settings.stock.inventory.scale() + ".");
        }
        int[] columns = states.stream()
                .mapToInt(settings.stock.inventory.scale()::indexOf)
                .distinct()
                .map(state -> YearlyFigures.column(settings.states(), year, YearlyFigures.SHARES + state))
                .toArray();
        return each(row -> {
            double sum = 0;
            for (int column : columns) {
                sum += row[column];
            }
            return Math.min(1, sum);
        });
    }

    private double[] each(ToDoubleFunction<double[]> figure) {
        return Arrays.stream(rows).mapToDouble(figure).toArray();
    }

    private int programmeYear(int year) {
        if (year > settings.programme() && year <= years()) {
            throw new PatinaException("The work programme ends with year " + settings.programme() + ", before year "
                    + year + ". Lengthen it with programmeYears().");
        }
        return within(year, 1, years()) - 1;
    }

    private static int within(int year, int first, int last) {
        if (year < first || year > last) {
            throw new PatinaException("This figure is known for the years " + first + " to " + last
                    + ", counted from the inventory's start, and not for year " + year + ".");
        }
        return year;
    }

    private synchronized int position(String id) {
        if (positions == null) {
            positions = new HashMap<>();
            for (RatedAsset asset : settings.stock.inventory.assets()) {
                positions.put(asset.id(), positions.size());
            }
        }
        Integer position = positions.get(id);
        if (position == null) {
            throw new PatinaException("The inventory has no asset '" + id + "'.");
        }
        return position;
    }

    @Override
    public String toString() {
        return new PortfolioTables(this).brief() + Text.warningLines(warnings());
    }
}
