package dev.patina.benchmarks;

import dev.patina.Execution;
import dev.patina.examples.cases.WholeBridge;
import dev.patina.maintenance.LifeCycle;
import dev.patina.net.PetriNet;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Times 200 lives of the whole bridge on one thread. Each call compiles the net anew, as a user's does. */
public final class BridgeSpeed {
    private static final int LIVES = 200;

    private BridgeSpeed() {}

    public static void main(String[] args) {
        var table = Table.builder(
                "Speed of the whole bridge",
                "Girders",
                "Transitions",
                "Firings a life",
                "totals (s)",
                "totals, ns a firing",
                "run (s)",
                "run, ns a firing");
        for (int girders : new int[] {24, 240}) {
            LifeCycle bridge = WholeBridge.withGirders(girders).execution(Execution.threads(1));
            PetriNet net = bridge.net();
            Measure<Estimate> all = Measure.firings(net.transitions());
            double firings = Simulation.of(net)
                    .horizon(bridge.years())
                    .measure(all)
                    .run(20)
                    .get(all)
                    .mean();
            int calls = girders == 24 ? 15 : 1;
            double totals = seconds(
                    bridge, calls, life -> life.totals(LIVES).totalCost().mean());
            double run =
                    seconds(bridge, calls, life -> life.run(LIVES).totalCost().mean());
            double perFiring = 1e9 / LIVES / firings;
            table.row(girders, net.transitions().size(), firings, totals, totals * perFiring, run, run * perFiring);
        }
        System.out.println(table.build());
    }

    /** The median of so many calls with different seeds, after a third as many that warm up. */
    private static double seconds(LifeCycle bridge, int calls, ToDoubleFunction<LifeCycle> call) {
        double[] seconds = new double[calls];
        for (int i = -calls / 3; i < calls; i++) {
            long start = System.nanoTime();
            if (!(call.applyAsDouble(bridge.seed(i)) > 0)) {
                throw new IllegalStateException("The bridge cost nothing.");
            }
            seconds[Math.max(0, i)] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[calls / 2];
    }
}
