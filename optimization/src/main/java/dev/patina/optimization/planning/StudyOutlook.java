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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a study's simulations show over the calendar years. Decades smooth out the years of inspection. */
record StudyOutlook(StudyRun run) {
    private static final int DECADE = 10;
    /** A share must rise by this much, and by four standard errors, to be news. */
    private static final double RISE = 0.02;
    /** A year that costs this many usual ones is news. */
    private static final double PEAK = 3;
    /** More layers than this cannot be told apart. */
    private static final int MOST_LAYERS = 8;

    /** The end of a sentence on the worst fair rating that grows, and on the poor ones if they do. Empty if none does. */
    String decline(LifeCycleResult lives) {
        int poor = run.states.firstPoor();
        Stream<Rise> fair = IntStream.iterate(poor - 1, state -> state >= run.states.firstFair(), state -> state - 1)
                .mapToObj(state -> rise(lives, scale().label(state), state, state + 1))
                .flatMap(Optional::stream)
                .limit(1);
        List<String> clauses = Stream.concat(fair, rise(lives, run.states.poorLabel(), poor, scale().size()).stream())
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
    private Optional<Rise> rise(LifeCycleResult lives, String rating, int from, int to) {
        double[] shares = shares(lives, from, to);
        double[] decades = IntStream.range(0, YEARS / DECADE)
                .mapToDouble(d -> mean(shares, d))
                .toArray();
        double peak = Arrays.stream(decades).max().orElseThrow();
        int first = IntStream.range(0, decades.length)
                .filter(d -> decades[d] >= peak - 0.005)
                .findFirst()
                .orElseThrow();
        double now = Arrays.stream(run.today, from, to).sum();
        double noise = Math.sqrt(Math.max(0, peak * (1 - peak)) / lives.replications());
        return peak - now > Math.max(RISE, 4 * noise)
                ? Optional.of(new Rise(rating, now, decades[first], first))
                : Optional.empty();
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
            layers.add(Series.area(name, years(), Arrays.copyOf(shares(run.bestLives, cuts[i - 1], cuts[i]), YEARS)));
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
                        Arrays.stream(best.means(), 0, YEARS).map(shown).toArray()),
                Series.line(
                        StudyReport.FIXED,
                        years(),
                        Arrays.stream(corrective.means(), 0, YEARS).map(shown).toArray()));
    }

    /** A sentence on the dearest of the first years, if that is far above the later ones; otherwise empty. */
    String backlog() {
        double[] spent = run.bestLives.cumulativeCost().means();
        int dearest = Collections.max(
                IntStream.rangeClosed(1, DECADE).boxed().toList(),
                Comparator.comparingDouble(year -> spent[year] - spent[year - 1]));
        int assets = run.inventory.assets().size();
        double peak = assets * (spent[dearest] - spent[dearest - 1]);
        double later = assets * (spent[YEARS] - spent[DECADE]) / (YEARS - DECADE);
        return peak <= PEAK * later
                ? ""
                : "The best policy assumes that money is there when it is needed. For all assets it spends "
                        + Wording.money(peak) + " in " + (dated() ? "" : "year ")
                        + (run.inventory.firstYear() + dearest - 1)
                        + " alone, against " + Wording.money(later) + " a year after the first decade.";
    }

    private boolean dated() {
        return run.inventory.firstYear() != 1;
    }

    /** What all assets cost in an average year of the first decade. */
    double firstYearlyCost(LifeCycleResult lives) {
        return run.inventory.assets().size() * lives.cumulativeCost().at(DECADE).mean() / DECADE;
    }

    /** As in "2022 to 2031", or "years 1 to 10" for records without dates. */
    String decade(int index) {
        int first = run.inventory.firstYear() + index * DECADE;
        return (dated() ? "" : "years ") + first + " to " + (first + DECADE - 1);
    }

    /** The first is that of the latest ratings. The horizon is left out, since nothing is inspected at it. */
    private double[] years() {
        return IntStream.range(0, YEARS)
                .mapToDouble(year -> run.inventory.firstYear() - 1 + year)
                .toArray();
    }

    private ConditionScale scale() {
        return run.fit.scale();
    }
}
