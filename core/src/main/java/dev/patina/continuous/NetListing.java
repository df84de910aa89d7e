package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.continuous.FluidModel.Limit;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a net out for people to read. */
final class NetListing {
    private NetListing() {}

    static Table of(FluidModel model) {
        List<String> places = List.copyOf(model.places().keySet());
        List<String> transitions = List.copyOf(model.transitions().keySet());
        Table.Builder table = Table.builder(model.name(), "Transition or limit", "Inputs", "Outputs", "Speed");
        for (int t = 0; t < transitions.size(); t++) {
            Flow flow = model.flows().get(t);
            table.row(transitions.get(t), arcs(places, flow.inputs()), arcs(places, flow.outputs()), speed(flow));
        }
        for (Limit limit : model.limits()) {
            List<String> bounds = new ArrayList<>();
            if (limit.maxSpeed() != null) {
                bounds.add(limit.maxSpeed().toString());
            }
            if (limit.place() >= 0) {
                bounds.add("(" + limit.rate() + ") × " + places.get(limit.place()));
            }
            String members =
                    Arrays.stream(limit.members()).mapToObj(transitions::get).collect(Collectors.joining(" + "));
            table.row(limit.name(), "", "", members + " at most " + String.join(" and ", bounds));
        }
        return table.build();
    }

    private static String speed(Flow flow) {
        if (flow.variable()) {
            return "rate " + flow.speed()
                    + (Double.isFinite(flow.servers()) ? "; servers " + Text.rounded(flow.servers(), 6) : "");
        }
        return "at most " + flow.speed()
                + (flow.priority() == 0 ? "" : "; priority " + flow.priority())
                + (flow.share() == 1 ? "" : "; share " + Text.rounded(flow.share(), 6));
    }

    private static String arcs(List<String> places, List<Arc> arcs) {
        return arcs.stream()
                .map(arc -> (arc.weight() == 1 ? "" : Text.rounded(arc.weight(), 6) + " × ") + places.get(arc.place()))
                .collect(Collectors.joining(" + "));
    }
}
