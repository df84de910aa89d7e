package dev.patina.optimization.planning;

import static dev.patina.optimization.planning.StudySettings.YEARS;
import static dev.patina.optimization.planning.Wording.format;

import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.simulation.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What a study's simulations show over the calendar years. Decades smooth out the years of inspection. */
record StudyOutlook(StudyRun run) {
    private static final int DECADE = 10;
    /** A share must rise by this much, and by four standard errors, to be news. */
    private static final double RISE = 0.02;
    /** More layers than this cannot be told apart. */
    private static final int MOST_LAYERS = 8;

    /**
     * The end of a sentence on which of the ratings below good grows most, and on the poor ones if they grow. It is empty
     * if none does.
     */
    String decline(LifeCycleResult lives) {
        int poor = run.states.firstPoor();
        List<Rise> rises = new ArrayList<>();
        IntStream.range(run.states.firstFair(), poor)
                .mapToObj(state -> rise(lives, scale().label(state), state, state + 1))
                .max(Comparator.comparingDouble(rise -> rise.peak - rise.now))
                .ifPresent(rises::add);
        rises.add(rise(lives, run.states.poorLabel(), poor, scale().size()));
        List<String> clauses = rises.stream()
                .filter(rise -> rise.peak - rise.now
                        > Math.max(RISE, 4 * Math.sqrt(rise.peak * (1 - rise.peak) / lives.replications())))
                .map(rise -> format(
                        "assets rated %s rise from %.0f%% today to %.0f%% in %s",
                        rise.rating, 100 * rise.now, 100 * rise.peak, decade(rise.decade)))
                .toList();
        if (clauses.isEmpty()) {
            return "";
        }
        double index = IntStream.range(0, scale().size())
                .mapToDouble(state -> state * run.today[state])
                .sum();
        String now = Wording.condition(scale(), index);
        String later = Wording.condition(scale(), mean(lives.condition().means(), YEARS / DECADE - 1));
        return String.join(", and ", clauses) + ". The mean rating "
                + (now.equals(later) ? "ends as it starts, at " + now : "goes from " + now + " to " + later) + ".";
    }

    private record Rise(String rating, double now, double peak, int decade) {}

    /** Its decade is the first that comes within half a point of the highest. */
    private Rise rise(LifeCycleResult lives, String rating, int from, int to) {
        double[] shares = shares(lives, from, to);
        double[] decades = IntStream.range(0, YEARS / DECADE)
                .mapToDouble(d -> mean(shares, d))
                .toArray();
        double peak = Arrays.stream(decades).max().orElseThrow();
        int first = IntStream.range(0, decades.length)
                .filter(d -> decades[d] >= peak - 0.005)
                .findFirst()
                .orElseThrow();
        return new Rise(rating, Arrays.stream(run.today, from, to).sum(), decades[first], first);
    }

    private double[] shares(LifeCycleResult lives, int from, int to) {
        double[] sum = new double[YEARS + 1];
        for (String state : scale().states().subList(from, to)) {
            double[] share = lives.states().share(state).means();
            Arrays.setAll(sum, year -> sum[year] + share[year]);
        }
        return sum;
    }

    private static double mean(double[] byYear, int decade) {
        return Arrays.stream(byYear, decade * DECADE + 1, (decade + 1) * DECADE + 1)
                        .sum()
                / DECADE;
    }

    Chart sharesChart() {
        List<Series> layers = new ArrayList<>();
        int[] cuts = scale().size() <= MOST_LAYERS
                ? IntStream.rangeClosed(0, scale().size()).toArray()
                : IntStream.of(0, run.states.firstFair(), run.states.firstPoor(), scale().size())
                        .distinct()
                        .toArray();
        for (int i = 1; i < cuts.length; i++) {
            String name = cuts[i] - cuts[i - 1] == 1
                    ? scale().label(cuts[i - 1])
                    : scale().ratings(cuts[i - 1]).get(0) + " to " + scale().label(cuts[i] - 1);
            layers.add(Series.area(name, years(), shares(run.bestLives, cuts[i - 1], cuts[i])));
        }
        return Chart.of("Share of each rating", Axis.years("Year"), Axis.percent("Share of assets"), layers);
    }

    Chart conditionChart() {
        boolean numbers = scale().rating(0).isPresent();
        DoubleUnaryOperator shown = index -> scale().rating(index).orElse(index);
        Axis y = numbers ? Axis.of("Mean rating") : Axis.of("Mean number of states below '" + scale().label(0) + "'");
        return both(
                "Condition over time",
                shown.applyAsDouble(0) < shown.applyAsDouble(1) ? y.reversed() : y,
                run.bestLives.condition(),
                run.correctiveLives.condition(),
                shown);
    }

    Chart costChart() {
        int assets = run.inventory.assets().size();
        return both(
                        "Cumulative cost",
                        Axis.of("Spending on all assets"),
                        run.bestLives.cumulativeCost(),
                        run.correctiveLives.cumulativeCost(),
                        cost -> assets * cost)
                .note("Work and inspections, not discounted.");
    }

    private Chart both(String title, Axis y, Profile best, Profile corrective, DoubleUnaryOperator shown) {
        return Chart.of(
                title,
                Axis.years("Year"),
                y,
                Series.line(
                        StudyReport.BEST,
                        years(),
                        Arrays.stream(best.means()).map(shown).toArray()),
                Series.line(
                        StudyReport.FIXED,
                        years(),
                        Arrays.stream(corrective.means()).map(shown).toArray()));
    }

    /** What all assets cost in an average year of the first decade. */
    double firstYearlyCost(LifeCycleResult lives) {
        return run.inventory.assets().size() * lives.cumulativeCost().at(DECADE).mean() / DECADE;
    }

    /** As in "2022 to 2031", or "years 1 to 10" for records without dates. */
    String decade(int index) {
        int first = run.inventory.firstYear() + index * DECADE;
        return (run.inventory.firstYear() == 1 ? "years " : "") + first + " to " + (first + DECADE - 1);
    }

    /** The first is that of the latest ratings. */
    private double[] years() {
        return IntStream.rangeClosed(0, YEARS)
                .mapToDouble(year -> run.inventory.firstYear() - 1 + year)
                .toArray();
    }

    private ConditionScale scale() {
        return run.fit.scale();
    }
}
