package dev.patina.internal.pnpro;

import static dev.patina.internal.model.Formula.apply;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.xml.XmlWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a net as a project of GreatSPN's editor. What would change its behaviour is refused, or else warned of. */
public final class PnproWriter {
    private static final int NODES_A_ROW = 12;
    private static final int SPACING = 6;

    private final NetModel net;
    private final ImportWarnings warnings = new ImportWarnings();
    private final PnproSyntax syntax = new PnproSyntax(warnings);
    private final Map<String, Integer> capacities = new HashMap<>();
    private final List<String[]> arcs = new ArrayList<>();
    private final XmlWriter xml = new XmlWriter();

    /** What makes the lowest priority of an immediate transition at least 1. */
    private final double lift;

    private int nodes;

    public record Written(String xml, List<String> warnings) {}

    private PnproWriter(NetModel net) {
        this.net = net;
        lift = 1.0
                - net.transitions().stream()
                        .filter(TransitionModel::immediate)
                        .mapToInt(TransitionModel::priority)
                        .reduce(1, Math::min);
    }

    public static Written write(NetModel net) {
        return new PnproWriter(net).project();
    }

    private Written project() {
        String name = syntax.name("Net", net.name());
        xml.open("project", "name", name, "version", "121")
                .open("gspn", "name", name)
                .open("nodes");
        net.places().forEach(this::place);
        for (TransitionModel t : net.transitions()) {
            Parallel.checkInterrupt();
            try {
                transition(t);
            } catch (PatinaException e) {
                throw new PatinaException("Cannot write transition '" + t.name() + "' as PNPRO. " + e.getMessage(), e);
            }
        }
        net.parameters()
                .forEach((parameter, value) -> node(
                        "constant",
                        syntax.name("Parameter", parameter),
                        List.of(
                                "consttype",
                                syntax.integers.contains(parameter) && value == Math.rint(value) ? "INTEGER" : "REAL",
                                "value",
                                syntax.number(new Formula.Constant(value)))));
        xml.close().open("edges");
        arcs.forEach(attributes -> xml.empty("arc", attributes));
        return new Written(xml.close().close().close().finish(), warnings.toList());
    }

    private void place(PlaceModel place) {
        if (place.capacity() != PlaceModel.UNBOUNDED) {
            capacities.put(place.name(), place.capacity());
        }
        Formula tokens = net.boundTokens().getOrDefault(place.name(), new Formula.Constant(place.tokens()));
        node(
                "place",
                syntax.name("Place", place.name()),
                tokens.equals(Formula.ZERO) ? List.of() : List.of("marking", syntax.count(tokens)));
    }

    private void transition(TransitionModel t) {
        refuse(!t.outcomes().isEmpty(), "outcomes");
        refuse(!t.randomOutputs().isEmpty(), "random outputs");
        refuse(PnproArcs.mayHaveServers(t) && !t.resets().isEmpty(), "a reset beside several servers");
        refuse(t.resamples().stream().anyMatch(this::hasGeneralDelay), "the resampling of a general delay");
        refuse(t.immediate() && !t.bound().delay().isEmpty(), "a delay that a parameter now makes 0");
        var own = new PnproArcs(t, capacities);
        List<String> attributes =
                new ArrayList<>(t.immediate() ? immediate(t) : t.exponential() ? exponential(t) : general(t));
        if (!own.guards.isEmpty()) {
            attributes.addAll(List.of("guard", syntax.condition(apply(Operator.AND, own.guards))));
        }
        String name = syntax.name("Transition", t.name());
        node("transition", name, attributes);
        own.inputs.forEach((place, weight) -> arc("INPUT", syntax.name("Place", place), name, weight));
        own.outputs.forEach((place, weight) -> arc("OUTPUT", name, syntax.name("Place", place), weight));
        own.inhibitors.forEach((place, weight) -> arc("INHIBITOR", syntax.name("Place", place), name, weight));
    }

    private boolean hasGeneralDelay(String transition) {
        return net.transitions().stream().anyMatch(t -> t.name().equals(transition) && !t.exponential());
    }

    private List<String> immediate(TransitionModel t) {
        Formula bound = t.bound().priority();
        Formula priority = bound == null
                ? new Formula.Constant(t.priority() + lift)
                : lift == 0 ? bound : apply(Operator.PLUS, bound, new Formula.Constant(lift));
        return List.of("type", "IMM", "priority", syntax.count(priority), "weight", syntax.number(t.weight()));
    }

    private List<String> exponential(TransitionModel t) {
        Formula own = argument(t, "rate");
        Formula rate = t.speed().equals(Formula.ONE)
                ? own
                : own.equals(Formula.ONE) ? t.speed() : apply(Operator.TIMES, own, t.speed());
        Formula bound = t.bound().servers();
        String servers = bound != null
                ? syntax.count(bound)
                : t.servers() == TransitionModel.INFINITE_SERVERS ? "Infinite" : String.valueOf(t.servers());
        if (PnproArcs.mayHaveServers(t) && !rate.reads().isEmpty()) {
            warnings.transition(
                    t.name(),
                    "the rate depends on the marking and is that of each busy server. Check that the solver takes it so.");
        }
        return List.of("type", "EXP", "delay", syntax.number(rate), "nservers", servers);
    }

    private List<String> general(TransitionModel t) {
        refuse(
                t.ageMemory() || PnproArcs.mayHaveServers(t) || !t.speed().equals(Formula.ONE),
                "age memory, a speed or several servers on a general delay");
        String family = t.timing() instanceof Timing.Delay plain ? plain.delay().family() : "";
        String density =
                switch (t.bound().family().isEmpty() || family.isEmpty()
                        ? family
                        : t.bound().family()) {
                    case "deterministic" -> "I[" + text(t, "value") + "]";
                    case "uniform" -> "Uniform[" + text(t, "min") + ", " + text(t, "max") + "]";
                    case "triangular" ->
                        Math.abs(2 * value(t, "mode") - value(t, "min") - value(t, "max")) > 1e-12 * value(t, "max")
                                ? ""
                                : "Triangular[" + text(t, "min") + ", " + text(t, "max") + "]";
                    case "gamma" ->
                        value(t, "shape") % 1 != 0
                                ? ""
                                : "Erlang[" + syntax.number(apply(Operator.DIVIDE, Formula.ONE, argument(t, "scale")))
                                        + ", " + text(t, "shape") + "]";
                    default -> "";
                };
        refuse(density.isEmpty(), "the timing " + t.timing());
        if (density.startsWith("Triangular") && !t.bound().delay().isEmpty()) {
            warnings.transition(
                    t.name(), "the mode is written as the middle of the range, whatever the parameters become.");
        }
        if (t.priority() != 0 || !t.weight().equals(Formula.ONE)) {
            warnings.transition(
                    t.name(),
                    "the priority and weight are left out, so GreatSPN may settle a tie of delays otherwise.");
        }
        return List.of("type", "GEN", "delay", density);
    }

    private String text(TransitionModel t, String name) {
        return syntax.number(argument(t, name));
    }

    private double value(TransitionModel t, String name) {
        return Evaluators.constant(argument(t, name), net.parameters());
    }

    private static Formula argument(TransitionModel t, String name) {
        double value = ((Timing.Delay) t.timing()).delay().parameters().getOrDefault(name, Double.NaN);
        return t.bound().delay().getOrDefault(name, new Formula.Constant(value));
    }

    private static void refuse(boolean applies, String what) {
        if (applies) {
            throw new PatinaException("The format has no form for " + what
                    + ". Change that, or write PNML, which only Patina reads in full.");
        }
    }

    /** Nodes stand on a grid, in their order. */
    private void node(String tag, String name, List<String> attributes) {
        List<String> all = new ArrayList<>(List.of("name", name));
        all.addAll(attributes);
        all.addAll(List.of(
                "x", 2 + SPACING * (nodes % NODES_A_ROW) + ".0", "y", 2 + SPACING * (nodes / NODES_A_ROW) + ".0"));
        nodes++;
        xml.empty(tag, all.toArray(String[]::new));
    }

    private void arc(String kind, String tail, String head, Formula weight) {
        List<String> attributes = List.of("kind", kind, "tail", tail, "head", head, "mult", syntax.count(weight));
        arcs.add(attributes.subList(0, weight.equals(Formula.ONE) ? 6 : 8).toArray(String[]::new));
    }
}
