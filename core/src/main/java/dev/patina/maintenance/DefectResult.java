package dev.patina.maintenance;

import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Profile;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The states of one defect over a life cycle, as a mean over the instances of its component. Immutable. */
public final class DefectResult {
    private final LifeCycleEstimates estimates;
    private final Component component;
    private final Defect defect;

    DefectResult(LifeCycleEstimates estimates, Component component, Defect defect) {
        this.estimates = estimates;
        this.component = component;
        this.defect = defect;
    }

    /** The defect's name. */
    public String name() {
        return defect.name();
    }

    /** Its states. */
    public ConditionScale scale() {
        return defect.deterioration().scale();
    }

    /** The time average of its true condition index. */
    public Estimate meanCondition() {
        return estimates.estimate(Kind.MEAN_CONDITION, component.name(), name());
    }

    /** Its true condition index in each year. */
    public Profile condition() {
        return estimates.profile(Kind.CONDITION, component.name(), name());
    }

    /** The probability in each year that it truly is in a state. */
    public Profile share(String state) {
        return estimates.profile(Kind.SHARE, names(state));
    }

    /** The years that it truly spends in a state. */
    public Estimate years(String state) {
        return estimates.estimate(Kind.YEARS, names(state));
    }

    /** The years in which a state is the one last revealed, by an inspection or by work. */
    public Estimate revealedYears(String state) {
        return estimates.estimate(Kind.REVEALED_YEARS, names(state));
    }

    /** A row for each state: the years in it, true and revealed. */
    public Table table() {
        var table = Table.builder(
                title("Years in each state"),
                "State",
                "True",
                "Standard error, true",
                "Revealed",
                "Standard error, revealed");
        for (String state : scale().states()) {
            Estimate truly = years(state);
            Estimate known = revealedYears(state);
            table.row(state, truly.mean(), truly.standardError(), known.mean(), known.standardError());
        }
        return table.build();
    }

    /** The shares of the states over time, stacked. Of more than 12 states, the rarest are drawn as one. */
    public Chart sharesChart() {
        return LifeCycleCharts.shares(
                title("Share of each state"),
                scale(),
                condition().times(),
                state -> share(state).means());
    }

    /**
     * The mean condition over time, with the states between which 80% of instances lie. It is drawn in ratings if they are
     * numbers; its table has the condition index.
     */
    public Chart conditionChart() {
        int worst = scale().size() - 1;
        double[] indices = condition().means();
        Table data = conditionChart(indexAxis(scale()::state), indices, state -> state)
                .table();
        if (scale().rating(0).isEmpty()) {
            return conditionChart(indexAxis(scale()::label), indices, state -> state)
                    .exporting(data);
        }
        double[] ratings = IntStream.rangeClosed(0, worst)
                .mapToDouble(state -> scale().rating(state).orElseThrow())
                .toArray();
        double[] means = new double[indices.length];
        for (int state = 0; state <= worst; state++) {
            double[] shares = share(scale().state(state)).means();
            for (int year = 0; year < means.length; year++) {
                means[year] += ratings[state] * shares[year];
            }
        }
        var range = Arrays.stream(ratings).summaryStatistics();
        Axis y = RatingUnits.axis("Rating", scale());
        return conditionChart(
                        range.getMin() < range.getMax() ? y.range(range.getMin(), range.getMax()) : y,
                        means,
                        state -> ratings[(int) state])
                .exporting(data);
    }

    private Axis indexAxis(IntFunction<String> name) {
        int worst = scale().size() - 1;
        return Axis.of("Condition index", "0 is " + name.apply(0) + ", " + worst + " is " + name.apply(worst))
                .range(0, worst)
                .reversed();
    }

    private Chart conditionChart(Axis y, double[] means, DoubleUnaryOperator ofIndex) {
        double[] years = condition().times();
        Series mean = LifeCycleCharts.banded(
                Series.line("Mean", years, means), "10% to 90% of lives", quantiles(0.1), quantiles(0.9), ofIndex);
        return Chart.of(title("Condition over time"), LifeCycleCharts.timeAxis(years), y, mean)
                .note(LifeCycleCharts.SNAPSHOTS);
    }

    /** The years in each state, true beside revealed. */
    public Chart yearsChart() {
        return yearsChart(scale()::label).exporting(yearsChart(scale()::state).table());
    }

    private Chart yearsChart(IntFunction<String> name) {
        return Chart.of(
                        title("Time in each state"),
                        Axis.categories(
                                "State",
                                IntStream.range(0, scale().size())
                                        .mapToObj(name)
                                        .toList()),
                        Axis.of("Time", "years"),
                        Series.bars("True", byState(this::years)),
                        Series.bars("Revealed", byState(this::revealedYears)))
                .note("The revealed state is the one that the last inspection found, or that work left behind.");
    }

    private double[] byState(Function<String, Estimate> estimate) {
        return scale().states().stream()
                .map(estimate)
                .mapToDouble(Estimate::mean)
                .toArray();
    }

    /** The first condition index at which the shares add up to {@code p}, in each year. */
    private double[] quantiles(double p) {
        double[] sums = new double[condition().times().length];
        double[] indices = new double[sums.length];
        for (int state = 0; state < scale().size() - 1; state++) {
            double[] shares = share(scale().state(state)).means();
            for (int year = 0; year < sums.length; year++) {
                sums[year] += shares[year];
                indices[year] += sums[year] < p - StateProbabilities.ROUNDING ? 1 : 0;
            }
        }
        return indices;
    }

    private String title(String what) {
        boolean onlyDefect = component.defects().size() == 1;
        boolean onlyComponent = estimates.structure().components().size() == 1;
        String whose = ((onlyComponent ? "" : component.name()) + " " + (onlyDefect ? "" : name())).strip();
        return whose.isEmpty() ? what : what + ": " + whose;
    }

    private String[] names(String state) {
        return new String[] {component.name(), name(), scale().state(scale().indexOf(state))};
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
