package dev.patina.optimization.portfolio;

import dev.patina.internal.fleet.AssetEngine;
import java.util.Arrays;

/**
 * Adds up one replication as a row: its totals; for the start and for each year the figures and the share of each state;
 * and for each year the spend on each kind of work, from each budget and beyond them. Assets run ahead of each other, so a change of state is booked to its year and summed at the end.
 */
final class YearlyFigures implements AssetEngine.Listener {
    static final int MEAN_CONDITION = 0;
    static final int DISCOUNTED_COST = 1;
    static final int OBJECTIVE = 2;

    static final int SPEND = 0;
    static final int BACKLOG = 1;
    static final int WAITING = 2;
    static final int INSPECTIONS = 3;
    static final int CONDITION = 4;
    static final int SHARES = 5;

    private static final int TOTALS = 3;

    private final PortfolioSettings settings;
    private final int states;
    private final int kinds;
    private final int width;
    private final double force;
    private final double totalWeight;
    private final long[] changes;
    private double[] row = {};
    private double size;
    private long weight;

    YearlyFigures(PortfolioSettings settings) {
        this.settings = settings;
        states = settings.states();
        kinds = settings.stock.kindsOfWork().size();
        width = width(settings);
        force = Math.log1p(settings.discountRate);
        totalWeight = settings.stock.totalWeight;
        changes = new long[(settings.years + 1) * states];
    }

    static int width(PortfolioSettings settings) {
        return spendColumn(settings, settings.stock.kindsOfWork().size(), settings.years + 1, 0);
    }

    /** Where a year's item of spend stands: first the kinds of work, then the budgets, and last the overrun. */
    static int spendColumn(PortfolioSettings settings, int kinds, int year, int item) {
        return column(settings.states(), settings.years + 1, 0)
                + (year - 1) * (kinds + settings.budgets.size() + 1)
                + item;
    }

    /** Where a figure of a year stands in a row. Year 0 is the start. */
    static int column(int states, int year, int figure) {
        return TOTALS + year * (SHARES + states) + figure;
    }

    void open() {
        row = new double[width];
        Arrays.fill(changes, 0);
    }

    /** What follows is about an asset of this size. */
    void turnTo(double ownSize, long ownWeight) {
        size = ownSize;
        weight = ownWeight;
    }

    void startsIn(int state) {
        changes[state] += weight;
        row[MEAN_CONDITION] += (double) weight * state * settings.years;
    }

    @Override
    public void moved(int from, int to, double time) {
        int year = (AssetEngine.yearOf(time) + 1) * states;
        changes[year + from] -= weight;
        changes[year + to] += weight;
        row[MEAN_CONDITION] += (double) weight * (to - from) * (settings.years - time);
    }

    @Override
    public void paid(double cost, boolean inspection, double time) {
        row[DISCOUNTED_COST] += size * cost * (force == 0 ? 1 : Math.exp(-force * time));
        if (inspection) {
            add(AssetEngine.yearOf(time) + 1, INSPECTIONS, size * cost);
        }
    }

    void add(int year, int figure, double amount) {
        row[column(states, year, figure)] += amount;
    }

    void addTotal(int total, double amount) {
        row[total] += amount;
    }

    void addSpend(int year, int kindOfWork, double amount) {
        row[spendColumn(settings, kinds, year, kindOfWork)] += amount;
    }

    void addBudgets(int year, double[] paid, double overrun) {
        int first = spendColumn(settings, kinds, year, kinds);
        System.arraycopy(paid, 0, row, first, paid.length);
        row[first + paid.length] = overrun;
    }

    double[] close() {
        row[MEAN_CONDITION] /= totalWeight * settings.years;
        for (int year = 0; year <= settings.years; year++) {
            double condition = 0;
            for (int state = 0; state < states; state++) {
                int at = year * states + state;
                changes[at] += year == 0 ? 0 : changes[at - states];
                add(year, SHARES + state, changes[at] / totalWeight);
                condition += (double) state * changes[at];
            }
            add(year, CONDITION, condition / totalWeight);
        }
        return row;
    }
}
