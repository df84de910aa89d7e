package dev.patina.examples;

import dev.patina.Execution;
import dev.patina.examples.cases.BridgeStock;
import dev.patina.optimization.schedule.BridgeNetwork;
import dev.patina.optimization.schedule.ScheduleResult;
import dev.patina.optimization.schedule.ScheduleSearch;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Point;
import dev.patina.report.Report;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The paper's procedure: the front of times, the community's best times, and the best work at those. */
record NetworkStudy(SimulationOptions simulation, Output output, Report.Builder report) {
    void run(BridgeStock.Constraint constraint, int interventions, boolean published) {
        BridgeNetwork.Builder builder = published ? BridgeStock.network().asPublished() : BridgeStock.network();
        BridgeNetwork network = simulation.run(
                "Traffic", execution -> builder.execution(execution).build());
        ScheduleSearch search = constraint
                .on(ScheduleSearch.of(network))
                .interventions(interventions)
                .seed(simulation.seed());
        String subject =
                "Eight bridges under constraint " + constraint + ". Sites, traffic and costs are illustrative.";
        output.text(subject);
        report.subtitle(subject);

        Front<ScheduleResult> front = times(search, interventions);
        output.field("front", Output.points(front)).warnings(front.warnings());
        front.warnings().forEach(report::warning);
        if (feasible(front).isEmpty()) {
            return;
        }
        Table years = table(network, front);
        output.text(years);
        report.section("Owner against users").chart(front.chart()).table(years);

        ScheduleSearch community = search.community();
        step(
                        "times",
                        "The community's best times",
                        execution -> community
                                .search(s -> s.startFrom(front))
                                .execution(execution)
                                .times())
                .ifPresent(times -> step(
                        "plan",
                        "The best work at those times",
                        execution -> community.execution(execution).actions(times.schedule())));
    }

    /** Dropping an intervention often needs another moved at once, so the best with fewer are a good start. */
    private Front<ScheduleResult> times(ScheduleSearch search, int interventions) {
        ScheduleSearch started = search.interventions(interventions);
        if (interventions > 1) {
            for (Point<ScheduleResult> point : times(search, interventions - 1).points()) {
                started = started.including(point.solution().schedule());
            }
        }
        ScheduleSearch ready = started;
        return simulation.run("Times", execution -> ready.execution(execution).times());
    }

    private Optional<ScheduleResult> step(String key, String title, Function<Execution, Front<ScheduleResult>> search) {
        Optional<ScheduleResult> found = feasible(simulation.run(title, search));
        found.ifPresent(result -> {
            output.text(title + ":").text(result).field(key, json(result));
            report.section(title)
                    .table(result.table().titled(title))
                    .chart(result.chart())
                    .table(result.costTable().titled(title + ": expected costs"))
                    .chart(result.costChart())
                    .chart(result.indicatorChart("2E", "3", "3U"))
                    .chart(result.indicatorChart("3U"));
        });
        return found;
    }

    private Optional<ScheduleResult> feasible(Front<ScheduleResult> front) {
        front.nearestInfeasible().ifPresent(nearest -> {
            output.text(front).field("brokenConstraints", nearest.brokenConstraints());
            report.warning(front.toString());
        });
        return front.points().isEmpty()
                ? Optional.empty()
                : Optional.of(front.knee().solution());
    }

    private static Table table(BridgeNetwork network, Front<ScheduleResult> front) {
        List<String> columns = new ArrayList<>(List.of("Owner's cost", "Users' cost"));
        network.bridges().forEach(bridge -> columns.add(bridge.name()));
        Table.Builder table = Table.builder("Best years of intervention", columns);
        for (Point<ScheduleResult> point : front.points()) {
            List<Object> row = new ArrayList<>(point.objectives().values());
            network.bridges()
                    .forEach(bridge -> row.add(point.solution().schedule().interventions().stream()
                            .filter(one -> one.bridge().equals(bridge.name()))
                            .map(one -> String.valueOf(one.year()))
                            .collect(Collectors.joining(", "))));
            table.row(row);
        }
        return table.build();
    }

    private static Map<String, Object> json(ScheduleResult result) {
        var interventions = result.schedule().interventions().stream()
                .map(one -> {
                    Map<String, Object> fields = new TreeMap<>(Map.of("bridge", one.bridge(), "year", one.year()));
                    one.work().ifPresent(work -> fields.put("work", work));
                    return fields;
                })
                .toList();
        return new TreeMap<>(Map.of(
                "ownerCost",
                result.owner().total(),
                "usersCost",
                result.users().total(),
                "interventions",
                interventions));
    }
}
