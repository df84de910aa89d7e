package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.analysis.Reachability;
import dev.patina.analysis.ReachabilityGraph;
import dev.patina.io.Dot;
import dev.patina.io.ImportedNet;
import dev.patina.io.Pnml;
import dev.patina.net.PetriNet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "net", description = "Counts the markings that a PNML net can reach.")
final class NetCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "PNML of the standard, PIPE, Storm, WoPeD, pm4py or Patina.")
    private Path file = Path.of("");

    @Option(names = "--limit", paramLabel = "N", description = "Stops at so many markings; by default 5000000.")
    private int limit = 5_000_000;

    @Option(names = "--dot", paramLabel = "FILE", description = "Also draws the net for Graphviz.")
    private @Nullable Path drawing;

    @Mixin
    private LimitOptions size = new LimitOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        ImportedNet imported = Pnml.read(file, size.limits());
        PetriNet net = imported.net();
        Reachability search = Reachability.of(net).limit(limit);
        if (drawing != null) {
            if (drawing.toAbsolutePath()
                    .normalize()
                    .equals(file.toAbsolutePath().normalize())) {
                throw new PatinaException("--dot names the net's own file. Choose another, such as net.dot.");
            }
            Dot.write(net, drawing);
        }
        ReachabilityGraph graph = search.explore();

        List<String> warnings = new ArrayList<>(imported.warnings());
        if (!graph.complete()) {
            warnings.add("The counts are incomplete: the search stopped at its limit of " + limit
                    + " markings or of memory. The net is unbounded, or needs a higher --limit.");
        }
        output.field("places", net.places().size())
                .field("transitions", net.transitions().size())
                .field("markings", graph.markings())
                .field("firings", graph.firings())
                .field("complete", graph.complete())
                .field("vanishingMarkings", graph.vanishingMarkings())
                .field("deadMarkings", graph.deadMarkings().size())
                .text(net)
                .text(graph + ".\nOf these markings, " + graph.vanishingMarkings() + " last no time and "
                        + graph.deadMarkings().size() + " are dead.")
                .warnings(warnings)
                .print();
    }
}
