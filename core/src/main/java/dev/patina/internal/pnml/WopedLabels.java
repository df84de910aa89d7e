package dev.patina.internal.pnml;

import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.pnml.PnmlGraph.Arc;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import java.util.Optional;

/**
 * The annotations of WoPeD. It saves its AND and XOR operators as plain transitions, so they need no work. Its times,
 * probabilities and resources belong to a queueing model of cases, not to the net, and are named in warnings.
 */
final class WopedLabels {
    private static final String TOOL = "WoPeD";

    private WopedLabels() {}

    static void read(PnmlGraph graph, ImportWarnings warnings) {
        for (XmlElement container : graph.containers) {
            container.tool(TOOL).ifPresent(block -> {
                block.skip("bounds", "scale", "treeWidth", "treeWidthRight", "treeHeightOverview", "treePanelVisible");
                block.skip(
                        "overviewPanelVisible", "verticalLayout", "simulations"); // The last are recorded token games.
                block.children().stream()
                        .filter(list -> list.name().matches("resources|partnerLinks|variables"))
                        .filter(list -> list.children().isEmpty())
                        .forEach(XmlElement::settle);
            });
        }
        graph.places.forEach(node -> node.element.tool(TOOL).ifPresent(block -> block.skip("operator")));
        for (Node node : graph.transitions) {
            node.element.tool(TOOL).ifPresent(block -> {
                block.skip("operator", "subprocess", "timeUnit", "trigger");
                if (block.first("trigger").isPresent()) {
                    warnings.transition(
                            node.name, "WoPeD's trigger is left out, so nothing outside the net is awaited.");
                }
                if (differs(block.label("time"), 0)) {
                    warnings.transition(node.name, "WoPeD's service time is left out.");
                }
            });
            for (Arc arc : node.arcs) {
                arc.element().tool(TOOL).ifPresent(block -> {
                    block.skip("displayProbabilityOn", "displayProbabilityPosition", "route");
                    if (differs(block.label("probability"), 1)) {
                        warnings.add("Arc", arc.toString(), "WoPeD's probability is left out.");
                    }
                });
            }
        }
    }

    private static boolean differs(Optional<String> label, double neutral) {
        return label.filter(text -> !FileNumbers.isNumber(text) || Double.parseDouble(text) != neutral)
                .isPresent();
    }
}
