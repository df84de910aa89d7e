package dev.patina.benchmarks;

import dev.patina.examples.cases.Lisbon;
import dev.patina.report.Table;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.assignment.Equilibrium;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.Tntp;
import java.nio.file.Path;
import java.util.Arrays;

/** Times the two traffic models. Give it the folder of the Chicago Sketch files to time the equilibrium too. */
public final class TrafficSpeed {
    private final Table.Builder table =
            Table.builder("Speed of the traffic models", "Task", "First run (s)", "Warm median (s)", "Target (s)");

    private TrafficSpeed() {}

    public static void main(String[] args) {
        TrafficSpeed speed = new TrafficSpeed();
        FlowSimulation lisbon = FlowSimulation.of(Lisbon.network(), Lisbon.january20());
        speed.time("Lisbon day", 21, "0.2", lisbon::run);
        speed.time("Lisbon day, sections 3 and 10 closed", 11, "0.2", () -> lisbon.run(Lisbon.closure(3, 10)));
        if (args.length > 0) {
            speed.time("Chicago Sketch to a gap of 1e-8, with reading", 3, "10", () -> solve(chicago(args[0])));
            Assignment solved = chicago(args[0]);
            solve(solved);
            speed.time(
                    "Chicago Sketch again, one link closed", 3, "", () -> solve(solved, Disruption.close("564-563")));
        }
        System.out.println(speed.table.build());
    }

    private static Assignment chicago(String folder) {
        Path trips = Path.of(folder, "ChicagoSketch_trips.tntp");
        return Assignment.of(
                        Tntp.readNetwork(Path.of(folder, "ChicagoSketch_net.tntp")),
                        Tntp.readTrips(trips.toFile().exists() ? trips : Path.of(trips + ".gz")))
                .tollWeight(0.02)
                .distanceWeight(0.04)
                .gap(1e-8);
    }

    private static void solve(Assignment assignment, Disruption... disruptions) {
        Equilibrium result = assignment.solve(disruptions);
        if (!result.converged()) {
            throw new IllegalStateException(result.toString());
        }
    }

    private void time(String task, int warmRuns, String target, Runnable work) {
        double[] seconds = new double[1 + warmRuns];
        for (int run = 0; run < seconds.length; run++) {
            long start = System.nanoTime();
            work.run();
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds, 1, seconds.length);
        table.row(task, seconds[0], seconds[1 + warmRuns / 2], target);
    }
}
