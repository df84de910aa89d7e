package dev.patina.examples;

import dev.patina.examples.cases.Lisbon;
import dev.patina.report.Table;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.resilience.TrafficImpact;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "traffic",
        description = "Runs a day on the Lisbon network.",
        footer = "%nA run is deterministic, so --seed and --replications change nothing.")
final class TrafficCommand implements Runnable {
    @Option(names = "--close", split = ",", paramLabel = "SECTION", description = "Closes sections, such as 3,10.")
    private int[] closed = {};

    @Option(names = "--works", split = ",", paramLabel = "SECTION", description = "Closes one lane on their bridges.")
    private int[] works = {};

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        List<Disruption> disruptions = new ArrayList<>();
        if (closed.length > 0) {
            disruptions.add(Lisbon.closure(closed));
        }
        if (works.length > 0) {
            disruptions.add(Lisbon.works(works));
        }
        boolean average = works.length > 0 && closed.length == 0;
        var model = FlowSimulation.of(Lisbon.network(), average ? Lisbon.januaryAverage() : Lisbon.january20());
        var impact = TrafficImpact.of(model);
        var day = simulation.run(
                "Simulating", execution -> model.execution(execution).run(disruptions));
        TravelTotals totals = day.totals();
        TravelTotals normal = impact.totals();
        double resilience = impact.functionality(disruptions);

        output.field("travelMinutes", totals.travelMinutes())
                .field("travelKm", totals.travelKm())
                .field("resilience", resilience)
                .field("waitingMinutes", day.waitingMinutes())
                .field("trips", totals.trips())
                .field("unservedTrips", totals.unservedTrips())
                .text("Lisbon, " + (average ? "an average day of January 2014" : "20 January 2014")
                        + ", on an assumed weekday profile");
        disruptions.forEach(output::text);
        output.text(Table.builder("The day's traffic", "Case", "Minutes", "km", "Unserved trips", "Resilience")
                        .decimals("Minutes", 0)
                        .decimals("km", 0)
                        .decimals("Unserved trips", 0)
                        .decimals("Resilience", 4)
                        .row("Undisturbed", normal.travelMinutes(), normal.travelKm(), normal.unservedTrips(), 1.0)
                        .row("This day", totals.travelMinutes(), totals.travelKm(), totals.unservedTrips(), resilience)
                        .build())
                .text("Of this day's minutes, " + Math.round(day.waitingMinutes()) + " are spent waiting at origins.")
                .warnings(totals.warnings())
                .print();
    }
}
