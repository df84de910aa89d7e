package dev.patina.examples;

import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.assignment.Equilibrium;
import dev.patina.traffic.network.Tntp;
import dev.patina.traffic.network.TravelTotals;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "assign",
        description = "Finds the user equilibrium of TNTP files.",
        footer = "%nThe solver is deterministic, so --seed and --replications change nothing.")
final class AssignCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "NET", description = "The links, plain or gzipped.")
    private Path net = Path.of("");

    @Parameters(index = "1", paramLabel = "TRIPS", description = "The trips, plain or gzipped.")
    private Path trips = Path.of("");

    @Option(names = "--gap", paramLabel = "G", description = "The relative gap to reach; by default 1e-8.")
    private double gap = 1e-8;

    @Option(names = "--toll-weight", paramLabel = "W", description = "The time that a unit of toll counts as.")
    private double tollWeight;

    @Option(names = "--distance-weight", paramLabel = "W", description = "The time that a unit of length counts as.")
    private double distanceWeight;

    @Option(names = "--flows", paramLabel = "FILE", description = "Writes the flows as a TNTP file.")
    private @Nullable Path flows;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private LimitOptions size = new LimitOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        Assignment assignment = Assignment.of(
                        Tntp.readNetwork(net, size.limits()), Tntp.readTrips(trips, size.limits()))
                .gap(gap)
                .tollWeight(tollWeight)
                .distanceWeight(distanceWeight);
        Equilibrium result = simulation.run(
                "Assigning", execution -> assignment.execution(execution).solve());
        if (flows != null) {
            Tntp.write(result.flows(), flows);
        }
        TravelTotals totals = result.totals();
        output.field("objective", result.objective())
                .field("relativeGap", result.relativeGap())
                .field("converged", result.converged())
                .field("iterations", result.iterations())
                .field("travelTime", totals.travelMinutes())
                .field("unservedTrips", totals.unservedTrips())
                .text(assignment.network() + "\n" + assignment.trips())
                .text(String.format(
                        Locale.ROOT,
                        "Objective     %.6f%nTravel time   %.6f%nRelative gap  %.2e, after %d iterations",
                        result.objective(),
                        totals.travelMinutes(),
                        result.relativeGap(),
                        result.iterations()))
                .warnings(totals.warnings())
                .print();
    }
}
