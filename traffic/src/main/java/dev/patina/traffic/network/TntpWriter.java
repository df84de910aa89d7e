package dev.patina.traffic.network;

import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.Node;
import dev.patina.traffic.internal.model.OdMatrix;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Writes TNTP files. The format is the collection's own, so it carries no version of ours. */
final class TntpWriter {
    private TntpWriter() {}

    static void network(RoadGraph graph, Path path) {
        List<String> names = graph.nodes.stream().map(Node::name).toList();
        long lastCentroid = graph.nodes.stream()
                .filter(node -> !node.through())
                .mapToLong(node -> number(node.name()))
                .max()
                .orElse(0);
        for (Node node : graph.nodes) {
            if (node.through() && number(node.name()) < lastCentroid) {
                throw new PatinaException("TNTP numbers centroids first, but node '" + node.name()
                        + "' comes before the centroid '" + lastCentroid + "'. Renumber with Tntp.numbered.");
            }
        }
        StringBuilder text = new StringBuilder();
        long nodes = count(names);
        text.append("<NUMBER OF ZONES> " + (lastCentroid > 0 ? Math.min(lastCentroid, nodes) : nodes) + "\n")
                .append("<NUMBER OF NODES> " + nodes + "\n")
                .append("<FIRST THRU NODE> " + (lastCentroid + 1) + "\n")
                .append("<NUMBER OF LINKS> " + graph.roads.size() + "\n<END OF METADATA>\n\n")
                .append(
                        "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\tlink_type\t;\n");
        for (Road road : graph.roads) {
            text.append('\t').append(road.from()).append('\t').append(road.to());
            double[] values = {
                road.capacity(), road.lengthKm(), road.minutes(), road.bprFactor(), road.bprPower(), 0, road.toll(), 1
            };
            for (double value : values) {
                text.append('\t').append(shown(value));
            }
            text.append("\t;\n");
        }
        write(path, text);
    }

    static void trips(OdMatrix demand, Path path) {
        StringBuilder text = new StringBuilder("<NUMBER OF ZONES> " + count(demand.zones()) + "\n<TOTAL OD FLOW> "
                + Text.exact(demand.total()) + "\n<END OF METADATA>\n");
        List<String> zones = demand.zones();
        for (String origin :
                zones.stream().sorted(Comparator.comparing(TntpWriter::number)).toList()) {
            int zone = zones.indexOf(origin);
            text.append("\nOrigin ").append(origin);
            for (int k = demand.start()[zone]; k < demand.start()[zone + 1]; k++) {
                text.append((k - demand.start()[zone]) % 5 == 0 ? "\n    " : "    ")
                        .append(zones.get(demand.destination()[k]))
                        .append(" : ")
                        .append(Text.exact(demand.count()[k]))
                        .append(';');
            }
            text.append('\n');
        }
        write(path, text);
    }

    static void flows(LinkFlows flows, Path path) {
        StringBuilder text = new StringBuilder("From\tTo\tVolume\tCost\n");
        List<Link> links = flows.network().links();
        for (int i = 0; i < links.size(); i++) {
            text.append(number(links.get(i).from()) + "\t" + number(links.get(i).to()) + "\t" + shown(flows.flows[i]))
                    .append(Double.isNaN(flows.costs[i]) ? "" : "\t" + shown(flows.costs[i]))
                    .append('\n');
        }
        write(path, text);
    }

    /** The count for a header: the highest number, unless the numbers are far from consecutive. */
    private static long count(List<String> names) {
        long highest = names.stream().mapToLong(TntpWriter::number).max().orElse(0);
        long beyond = names.stream().filter(name -> number(name) > names.size()).count();
        return 2 * beyond > names.size() ? names.size() : highest;
    }

    private static long number(String node) {
        if (!node.matches("[1-9]\\d{0,14}")) {
            throw new PatinaException("TNTP numbers its nodes from 1, so it cannot hold node '" + node
                    + "'. Renumber the network and the trips with Tntp.numbered.");
        }
        return Long.parseLong(node);
    }

    private static String shown(double value) {
        return Double.isInfinite(value) ? "inf" : Text.exact(value);
    }

    private static void write(Path path, StringBuilder text) {
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        boolean gzip = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        AtomicFile.write(path, out -> {
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            try (OutputStream sink = gzip ? new GZIPOutputStream(content) : content) {
                sink.write(bytes);
            }
            content.writeTo(out);
        });
    }
}
