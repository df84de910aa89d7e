package dev.patina.examples;

import dev.patina.analysis.Reachability;
import dev.patina.analysis.ReachabilityGraph;
import dev.patina.io.Dot;
import dev.patina.io.ImportedNet;
import dev.patina.io.Pnml;
import dev.patina.io.Pnpro;
import dev.patina.net.PetriNet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "net", description = "Counts the markings that a net can reach.")
final class NetCommand implements Runnable {
    @Mixin
    private NetFileOptions file = new NetFileOptions();

    @Option(names = "--limit", paramLabel = "N", description = "Stops at so many markings; by default 5000000.")
    private int limit = 5_000_000;

    @Option(names = "--dot", paramLabel = "FILE", description = "Also draws the net for Graphviz.")
    private @Nullable Path drawing;

    @Option(
            names = "--pnml",
            paramLabel = "FILE",
            description = "Also writes it as PNML, and says what others will not see.")
    private @Nullable Path pnml;

    @Option(names = "--pnpro", paramLabel = "FILE", description = "Also writes it as a GreatSPN project.")
    private @Nullable Path pnpro;

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        ImportedNet imported = file.read();
        PetriNet net = imported.net();
        Reachability search = Reachability.of(net).limit(limit);
        List<String> warnings = new ArrayList<>(imported.warnings());
        if (drawing != null) {
            Dot.write(net, file.other("--dot", drawing));
        }
        if (pnml != null) {
            Pnml.write(net, file.other("--pnml", pnml));
            Pnml.warnings(net).forEach(warning -> warnings.add("In " + pnml + ": " + warning));
        }
        if (pnpro != null) {
            Pnpro.write(net, file.other("--pnpro", pnpro));
            Pnpro.warnings(net).forEach(warning -> warnings.add("In " + pnpro + ": " + warning));
        }
        ReachabilityGraph graph = search.explore();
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
