package dev.patina.traffic.network;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import dev.patina.traffic.internal.picture.FlowMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The flow and the cost of each link of a network, from a model, a file or counts of your own. Immutable. */
public final class LinkFlows implements Serializable {
    private static final long serialVersionUID = 1;

    private final RoadNetwork network;
    final double[] flows;
    final double[] costs;

    private LinkFlows(RoadNetwork network, double[] flows, double[] costs) {
        this.network = network;
        this.flows = flows;
        this.costs = costs;
    }

    /** Vehicles, and minutes of generalised cost, for each link in order. An unknown cost is NaN. */
    public static LinkFlows of(RoadNetwork network, double[] flows, double[] costs) {
        List<Link> links = network.links();
        if (flows.length != links.size() || costs.length != links.size()) {
            throw new PatinaException("The network has " + links.size() + " links, but there are " + flows.length
                    + " flows and " + costs.length + " costs. Give one of each for every link.");
        }
        for (int i = 0; i < flows.length; i++) {
            Require.nonNegative("The flow of link '" + links.get(i).name() + "'", flows[i]);
        }
        return new LinkFlows(network, flows.clone(), costs.clone());
    }

    /** The roads. */
    public RoadNetwork network() {
        return network;
    }

    /** The vehicles on a link. */
    public double flow(String link) {
        return flows[Internals.of(network).link(link)];
    }

    /** The cost of a link to one vehicle. */
    public double cost(String link) {
        return costs[Internals.of(network).link(link)];
    }

    /** A row for each link. */
    public Table table() {
        Table.Builder table = Table.builder("Flows", "Link", "From", "To", "Vehicles", "Cost (minutes)");
        for (Link link : network.links()) {
            table.row(link.name(), link.from(), link.to(), flow(link.name()), cost(link.name()));
        }
        return table.build();
    }

    /** The flows drawn on the roads. The nodes need coordinates. */
    public TrafficPicture map() {
        return new TrafficPicture("Flows", new FlowMap(Internals.of(network), flows).draw(), table());
    }

    @Override
    public String toString() {
        return "Flows on " + Text.count(flows.length, "link") + ", of up to "
                + Text.rounded(Arrays.stream(flows).max().orElse(0), 6) + " vehicles";
    }
}
