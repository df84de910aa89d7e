package dev.patina.optimization.schedule;

import dev.patina.internal.Text;
import dev.patina.optimization.schedule.Schedule.Intervention;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Lays a schedule's result out as tables and charts. */
record ScheduleViews(ScheduleResult result) {
    private static final String BY_INSPECTION = "as the inspection finds";
    private static final Axis TIME = Axis.of("Time", "years");

    Table table() {
        List<Intervention> interventions = result.schedule().interventions();
        List<String> works =
                interventions.stream().allMatch(i -> i.work().isPresent()) ? List.of() : result.network.works();
        List<String> columns = new ArrayList<>(List.of("Year", "Bridge", "Work"));
        works.forEach(work -> columns.add("Chance of " + work));
        Table.Builder table = Table.builder("Schedule", columns);
        works.forEach(work -> table.decimals("Chance of " + work, 3));
        for (Intervention one : interventions) {
            List<Object> row =
                    new ArrayList<>(List.of(one.year(), one.bridge(), one.work().orElse(BY_INSPECTION)));
            works.forEach(work -> row.add(result.workProbability(one.bridge(), one.year(), work)));
            table.row(row);
        }
        return table.build();
    }

    Table costTable() {
        Costs owner = result.owner();
        Costs users = result.users();
        return Table.builder("Expected costs, discounted", "Cause", "Owner", "Users", "Together")
                .row("Inspection", owner.inspection(), users.inspection(), owner.inspection() + users.inspection())
                .row("Repair", owner.repair(), users.repair(), owner.repair() + users.repair())
                .row("Failure", owner.failure(), users.failure(), owner.failure() + users.failure())
                .row("All", owner.total(), users.total(), result.totalCost())
                .build();
    }

    Chart chart() {
        Map<String, List<Intervention>> byWork = new LinkedHashMap<>();
        for (Intervention one : result.schedule().interventions()) {
            byWork.computeIfAbsent(one.work().orElse(BY_INSPECTION), work -> new ArrayList<>())
                    .add(one);
        }
        List<Series> series = new ArrayList<>();
        byWork.forEach((work, some) -> series.add(Series.points(
                work,
                some.stream()
                        .mapToDouble(one -> result.network.indexOf(one.bridge()))
                        .toArray(),
                some.stream().mapToDouble(Intervention::year).toArray())));
        if (series.isEmpty()) {
            series.add(Series.points("No interventions", new double[0], new double[0]));
        }
        Axis years = Axis.of("Year").range(0, result.network.years());
        Chart chart = Chart.of("Schedule", Axis.categories("Bridge", bridges()), years, series);
        return series.size() > 1 ? chart : chart.note("Work: " + series.get(0).name() + ".");
    }

    Chart indicatorChart(String... states) {
        Map<List<Double>, List<String>> courses = new LinkedHashMap<>();
        for (String bridge : bridges()) {
            double[] shares = yearly(year -> 100 * result.share(bridge, year, states));
            courses.computeIfAbsent(Arrays.stream(shares).boxed().toList(), course -> new ArrayList<>())
                    .add(bridge);
        }
        List<Series> series = new ArrayList<>();
        courses.forEach((shares, alike) ->
                series.add(Series.line(String.join(", ", alike), yearly(year -> year), yearly(shares::get))));
        return Chart.of("Chance of being in " + Text.quoted(List.of(states)), TIME, Axis.of("Chance", "%"), series)
                .note("Each year's value is that before its work. Bridges with the same course share a line.");
    }

    Chart costChart() {
        return Chart.of(
                "Cumulative expected cost",
                TIME,
                Axis.of("Discounted cost", "cost units"),
                Series.steps("Owner", yearly(year -> year), yearly(result.owner()::until)),
                Series.steps("Users", yearly(year -> year), yearly(result.users()::until)));
    }

    private List<String> bridges() {
        return result.network.bridges().stream().map(Bridge::name).toList();
    }

    private double[] yearly(IntToDoubleFunction value) {
        return IntStream.rangeClosed(0, result.network.years())
                .mapToDouble(value)
                .toArray();
    }
}
