package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The charts of a whole life cycle. */
final class LifeCycleCharts {
    static final String SNAPSHOTS =
            "Each point is the moment at which a year ends. If inspections fall on those moments,"
                    + " the line can lie above or below the average over all time.";

    private static final String MONEY = "cost units";
    private static final int MOST_BARS = 25;
    private static final int MOST_LAYERS = 12;
    private static final int COMMONEST = 6;

    private final LifeCycleResult result;
    private final LifeCycle.Fields settings;
    private final double[] years;

    LifeCycleCharts(LifeCycleResult result) {
        this.result = result;
        settings = result.estimates.settings();
        years = result.condition().times();
    }

    static Axis timeAxis(double[] years) {
        return Axis.of("Time", "years").range(0, years[years.length - 1]);
    }

    Chart condition() {
        List<ComponentResult> components = result.components();
        if (components.size() == 1 && components.get(0).defects().size() == 1) {
            return result.states().conditionChart();
        }
        Map<String, Profile> parts = new LinkedHashMap<>();
        if (components.size() == 1) {
            components.get(0).defects().forEach(defect -> parts.put(defect.name(), defect.condition()));
        } else {
            components.forEach(component -> parts.put(component.name(), component.condition()));
        }
        Chart indices = condition(
                        parts, Axis.of("Mean condition index", "0 is best").reversed(), index -> index)
                .note("Each defect counts its own states from 0. " + SNAPSHOTS);
        return RatingUnits.of(result.estimates.structure().components())
                .map(units -> condition(parts, RatingUnits.axis("Mean rating", units.scale()), units::rating)
                        .note(SNAPSHOTS)
                        .exporting(indices.table()))
                .orElse(indices);
    }

    private Chart condition(Map<String, Profile> parts, Axis y, DoubleUnaryOperator ofIndex) {
        List<Series> lines =
                new ArrayList<>(List.of(withDeviation(unused("All together", parts), result.condition(), ofIndex)));
        parts.forEach((name, profile) -> lines.add(Series.line(
                name, years, Arrays.stream(profile.means()).map(ofIndex).toArray())));
        return Chart.of("Condition over time", timeAxis(years), y, lines);
    }

    /** Gives a line a band between two limits in other units, which may turn them round. */
    static Series banded(Series line, String meaning, double[] ones, double[] others, DoubleUnaryOperator units) {
        double[] lows = new double[ones.length];
        double[] highs = new double[ones.length];
        Arrays.setAll(lows, i -> Math.min(units.applyAsDouble(ones[i]), units.applyAsDouble(others[i])));
        Arrays.setAll(highs, i -> Math.max(units.applyAsDouble(ones[i]), units.applyAsDouble(others[i])));
        return line.interval(meaning, lows, highs);
    }

    /** Stacks the shares of a scale's states. Too many colours cannot be told apart, so the rarest states are joined. */
    static Chart shares(String title, ConditionScale scale, double[] years, Function<String, double[]> byState) {
        Map<String, double[]> named = new LinkedHashMap<>();
        Map<String, double[]> worded = new LinkedHashMap<>();
        for (int state = 0; state < scale.size(); state++) {
            double[] share = percents(byState.apply(scale.state(state)));
            named.put(scale.state(state), share);
            worded.put(unused(scale.label(state), worded), share);
        }
        return layers(title, years, worded)
                .exporting(layers(title, years, named).table());
    }

    private static Chart layers(String title, double[] years, Map<String, double[]> shares) {
        if (shares.size() > MOST_LAYERS) {
            List<String> rare = shares.entrySet().stream()
                    .sorted(Comparator.comparingDouble(
                            state -> -Arrays.stream(state.getValue()).sum()))
                    .skip(COMMONEST)
                    .map(Map.Entry::getKey)
                    .toList();
            double[] others = new double[years.length];
            for (String state : rare) {
                double[] share = Objects.requireNonNull(shares.remove(state));
                Arrays.setAll(others, year -> others[year] + share[year]);
            }
            shares.put(unused(rare.size() + " other states", shares), others);
        }
        List<Series> layers = new ArrayList<>();
        shares.forEach((state, share) -> layers.add(Series.area(state, years, share)));
        return Chart.of(title, timeAxis(years), Axis.of("Probability", "%").range(0, 100), layers);
    }

    Chart tracked() {
        if (settings.tracked.isEmpty()) {
            throw new PatinaException("The life cycle tracks no criterion. Give it one with track().");
        }
        List<Series> lines = settings.tracked.keySet().stream()
                .map(name -> Series.line(
                        name, years, percents(result.probability(name).means())))
                .toList();
        String title =
                lines.size() == 1 ? "Chance of being " + lines.get(0).name() : "Chance of each tracked condition";
        return Chart.of(title, timeAxis(years), Axis.of("Probability", "%"), lines);
    }

    Chart cost() {
        Chart chart = Chart.of(
                "Cumulative cost",
                timeAxis(years),
                Axis.of("Cumulative cost", MONEY),
                withDeviation("Not discounted", result.cumulativeCost(), cost -> cost));
        return settings.discountRate == 0
                ? chart
                : chart.with(withDeviation(
                        "Discounted at " + Text.rounded(100 * settings.discountRate, 6) + "%",
                        result.cumulativeDiscountedCost(),
                        cost -> cost));
    }

    private Series withDeviation(String name, Profile profile, DoubleUnaryOperator units) {
        double[] means = profile.means();
        double[] deviations = profile.standardDeviations();
        double[] lows = new double[means.length];
        double[] highs = new double[means.length];
        Arrays.setAll(lows, i -> Math.max(0, means[i] - deviations[i]));
        Arrays.setAll(highs, i -> means[i] + deviations[i]);
        Series line = Series.line(name, years, Arrays.stream(means).map(units).toArray());
        return banded(line, "one standard deviation of lives", lows, highs, units);
    }

    Chart yearlyCost() {
        List<ComponentResult> components = result.components();
        Map<String, Profile> costs = new LinkedHashMap<>();
        if (components.size() == 1) {
            costs.putAll(components.get(0).costsByAction());
        } else {
            components.forEach(component -> costs.put(component.name(), component.cumulativeCost()));
        }
        if (settings.policy.fields.inspectionCost > 0) {
            costs.put(unused("Inspections", costs), result.estimates.profile(Kind.INSPECTION_COST_BY_YEAR));
        }
        return yearlyCost("Cost in each year", costs, result.cumulativeCost());
    }

    /** Stacks the yearly rises of cumulative costs, which add up to {@code total}. */
    static Chart yearlyCost(String title, Map<String, Profile> costs, Profile total) {
        double[] years = total.times();
        List<Series> layers = new ArrayList<>();
        (costs.isEmpty() ? Map.of("All work", total) : costs)
                .forEach((name, profile) -> layers.add(Series.area(name, years, rises(profile))));
        double top = roundedUp(Arrays.stream(rises(total)).max().orElse(0));
        return Chart.of(
                title,
                timeAxis(years),
                Axis.of("Mean cost, not discounted", MONEY).range(0, top),
                layers);
    }

    private static double[] rises(Profile cumulative) {
        double[] sums = cumulative.means();
        double[] rises = new double[sums.length];
        Arrays.setAll(rises, i -> i == 0 ? sums[0] : Math.max(0, sums[i] - sums[i - 1]));
        return rises;
    }

    /** A number at or above the value, on which an axis's ticks end evenly. */
    private static double roundedUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return DoubleStream.of(1, 1.5, 2, 2.5, 3, 4, 5, 6, 10)
                .map(digits -> digits * power)
                .filter(round -> round >= value && round > 0)
                .findFirst()
                .orElse(value > 0 ? value : 1);
    }

    /** Counts that spread widely are put in classes, of a width such as 2, 5 or 10. */
    Chart count(String action) {
        Estimate count = result.count(action);
        long least = Math.round(count.quantile(0));
        long most = Math.round(count.quantile(1));
        long width = 1;
        for (int i = 0; most / width - least / width >= MOST_BARS; i++) {
            width = i % 3 == 1 ? width * 5 / 2 : width * 2;
        }
        SortedMap<Double, Double> shares = count.shares();
        List<String> names = new ArrayList<>();
        DoubleStream.Builder sums = DoubleStream.builder();
        for (long from = least / width * width; from <= most; from += width) {
            names.add(width == 1 ? String.valueOf(from) : from + "-" + (from + width - 1));
            sums.add(shares.subMap(from - 0.5, from + width - 0.5).values().stream()
                    .mapToDouble(share -> share)
                    .sum());
        }
        return Chart.of(
                "Count of " + action,
                Axis.categories("Times done", names),
                Axis.of("Share of lives", "%"),
                Series.bars(action, percents(sums.build().toArray())));
    }

    Chart works() {
        Map<String, Estimate> times = new LinkedHashMap<>();
        result.components().forEach(component -> times.put(component.name(), component.yearsUnderWorks()));
        if (times.size() > 1) {
            times.put(unused("Any component", times), result.yearsUnderWorks());
        }
        double[] means = times.values().stream().mapToDouble(Estimate::mean).toArray();
        return Chart.of(
                        "Time under works",
                        Axis.categories("Component", List.copyOf(times.keySet())),
                        Axis.of("Mean time", "years"),
                        Series.bars("Under works", means))
                .note("Works that overlap count once.");
    }

    private static double[] percents(double[] shares) {
        return Arrays.stream(shares).map(share -> 100 * share).toArray();
    }

    /** The label, with a number if one of the user's names is the same. */
    private static String unused(String label, Map<String, ?> taken) {
        return IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> i == 1 ? label : label + " (" + i + ")")
                .filter(name -> !taken.containsKey(name))
                .findFirst()
                .orElseThrow();
    }
}
