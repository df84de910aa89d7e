package dev.patina.benchmarks;

import dev.patina.internal.Text;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.Locale;

/** Times the peers and Patina on the same nets. It fails if a peer's estimate is four standard errors from Patina's. */
public final class PeerSpeed {
    private PeerSpeed() {}

    public static void main(String[] args) {
        Jmh jmh = List.of(args).contains("--quick") ? Jmh.QUICK : Jmh.FULL;
        var table = Table.builder(
                "Other simulators on one thread",
                "Net",
                "Simulator",
                "Replications a second",
                "Time / Patina's",
                "Estimate",
                "Standard error",
                "Agrees");
        boolean agreed = true;
        for (Net net : List.of(Net.DECK, Net.KANBAN)) {
            Estimate ours = net.fromBuilder().run(1, 10 * net.batch, 1);
            double ourSeconds = EngineSpeed.time(jmh, net, "engine").seconds() / net.batch;
            row(table, net, "Patina", ourSeconds, ourSeconds, ours, "");
            for (Peer peer : Peer.values()) {
                Estimate theirs = peer.estimate(net);
                boolean agrees = Math.abs(theirs.mean() - ours.mean())
                        <= 4 * Math.hypot(theirs.standardError(), ours.standardError());
                agreed &= agrees;
                double seconds = jmh.warmer(peer == Peer.SIRIO ? 3 : 1)
                        .time(PeerBenchmark.class, peer.name().toLowerCase(Locale.ROOT), "net", net)
                        .seconds();
                row(table, net, peer.label, seconds, ourSeconds, theirs, agrees ? "yes" : "NO");
            }
        }
        System.out.println(table.build());
        if (!agreed) {
            System.err.println("A peer's estimate is more than four standard errors from Patina's.");
            System.exit(1);
        }
    }

    private static void row(
            Table.Builder table, Net net, String name, double seconds, double ours, Estimate estimate, String agrees) {
        table.row(
                net.label,
                name,
                Figures.of(1 / seconds),
                Figures.of(seconds / ours),
                Text.rounded(estimate.mean(), 5),
                Text.rounded(estimate.standardError(), 2),
                agrees);
    }
}
