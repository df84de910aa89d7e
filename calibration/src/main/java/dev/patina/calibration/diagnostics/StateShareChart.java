package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/**
 * The shares of the states over the years since each history began: as inspected, and as the model forecasts for the
 * same inspections from the first rating alone.
 *
 * <p>A repair ends a history, and poor assets are repaired most, so the assets that remain look better than unrepaired
 * ones would. Each rating therefore counts 1 / p times, where p is the chance of having escaped repair so far, from the
 * share of each state's ratings that the next inspection found improved.
 */
final class StateShareChart {
    private static final int MOST_POINTS = 40;
    private static final int FEWEST_RATINGS = 20;

    private final List<String> states;
    private final List<Point> points;

    private static final class Point {
        final double[] observed;
        final double[] expected;
        double weight;
        double years;
        double ratings;

        Point(int states) {
            observed = new double[states];
            expected = new double[states];
        }
    }

    StateShareChart(Fit fit, Inspections records) {
        states = records.scale().states();
        Weighting weighting = Weighting.in(fit);
        List<History> histories = records.histories().stream()
                .filter(history -> fit.weight(history.asset()) > 0)
                .toList();
        if (histories.isEmpty()) {
            throw new PatinaException(
                    "Every history has the weight 0. Check the column '" + weighting.attribute() + "'.");
        }
        double[] unrepaired = unrepaired(records, weighting);
        double step = step(histories, weighting);
        double pairs = 0;
        TreeMap<Long, Point> byStep = new TreeMap<>();
        for (History history : histories) {
            Parallel.checkInterrupt();
            double weight = fit.weight(history.asset());
            double count = weighting.count(history.asset());
            pairs += count * (history.size() - 1);
            for (int i = 0; i < history.size(); i++) {
                double years = history.time(i) - history.time(0);
                long slot = i == 0 ? 0 : Math.max(1, Math.round(years / step));
                Point point = byStep.computeIfAbsent(slot, s -> new Point(states.size()));
                double[] chances = fit.forecast(history, 1, history.time(i));
                for (int k = 0; k < chances.length; k++) {
                    point.expected[k] += weight * chances[k];
                }
                point.observed[history.state(i)] += weight;
                point.weight += weight;
                point.years += weight * years;
                point.ratings += count;
                weight /= unrepaired[history.state(i)];
            }
        }
        int least = pairs < 20 * FEWEST_RATINGS ? 0 : FEWEST_RATINGS;
        points = byStep.values().stream().filter(p -> p.ratings >= least).toList();
    }

    Chart chart() {
        double[] years = points.stream().mapToDouble(p -> p.years / p.weight).toArray();
        List<Series> series = new ArrayList<>();
        for (int k = 0; k < states.size(); k++) {
            int state = k;
            String name = states.get(k) + " fitted";
            series.add(Series.line(
                    name,
                    years,
                    points.stream()
                            .mapToDouble(p -> 100 * p.expected[state] / p.weight)
                            .toArray()));
            series.add(Series.points(
                            states.get(k) + " observed",
                            years,
                            points.stream()
                                    .mapToDouble(p -> 100 * p.observed[state] / p.weight)
                                    .toArray())
                    .colourOf(name));
        }
        return Chart.of(
                        "Fitted and observed shares of the states",
                        Axis.of("Time since the first rating", "years"),
                        Axis.of("Share of assets", "%"),
                        series)
                .note("Lines are the model's forecast from each history's first rating alone. Points are what"
                        + " inspectors found at the same times, weighted to make up for the assets that were repaired."
                        + " The records say nothing of longer times.");
    }

    /** The median interval between inspections, or more if that would crowd the chart. */
    private static double step(List<History> histories, Weighting weighting) {
        TreeMap<Double, Double> counts = new TreeMap<>();
        double longest = 0;
        double half = 0;
        for (History history : histories) {
            double years = history.time(history.size() - 1) - history.time(0);
            double count = weighting.count(history.asset());
            counts.merge(years / (history.size() - 1), count, Double::sum);
            longest = Math.max(longest, years);
            half += count / 2;
        }
        while (counts.size() > 1 && counts.firstEntry().getValue() <= half) {
            half -= counts.pollFirstEntry().getValue();
        }
        return Math.max(longest / MOST_POINTS, Math.min(counts.firstKey(), longest / 8));
    }

    /** For each state, the share of its ratings whose successor is no better. */
    private static double[] unrepaired(Inspections records, Weighting weighting) {
        double[] all = new double[records.scale().size()];
        double[] kept = new double[all.length];
        for (Asset asset : records.assets()) {
            double count = weighting.count(asset);
            for (int i = 1; i < asset.size(); i++) {
                all[asset.state(i - 1)] += count;
                kept[asset.state(i - 1)] += asset.state(i) >= asset.state(i - 1) ? count : 0;
            }
        }
        Arrays.setAll(kept, k -> kept[k] == 0 ? 1 : kept[k] / all[k]);
        return kept;
    }
}
