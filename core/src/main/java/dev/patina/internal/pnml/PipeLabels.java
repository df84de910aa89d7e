package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.Expression;
import dev.patina.net.TransitionBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The timing of PIPE, which Storm borrows: a rate if the transition is timed, and else a weight. */
final class PipeLabels {
    /** Stands for 0, which no enabled transition may have. */
    private static final double LEAST_WEIGHT = 1e-12;

    private final PipeFormula.Names names;
    private final ImportWarnings warnings;
    private final String defaultPriority;
    private final Map<String, Integer> timedPriorities = new LinkedHashMap<>();

    PipeLabels(PnmlGraph graph, PipeFormula.Names names, ImportWarnings warnings) {
        this.names = names;
        this.warnings = warnings;
        // PIPE counts priorities from 1 and Storm from 0, which matters only if some are given.
        boolean pipe = graph.containers.get(0).attribute("type").equals("P/T net");
        boolean given = graph.transitions.stream()
                .flatMap(node -> node.element.children().stream())
                .anyMatch(label -> label.name().equals("priority"));
        defaultPriority = pipe && given ? "1" : "0";
    }

    static boolean areIn(XmlElement transition) {
        return transition.children().stream()
                .anyMatch(label -> label.name().equals("timed") || label.name().equals("rate"));
    }

    /** Sets a fixed weight, as other dialects do too. */
    static void weigh(TransitionBuilder transition, double weight, ImportWarnings warnings) {
        if (weight == 0) {
            warnings.transition(
                    transition.name(), "the weight 0 is read as 1e-12, so rivals with a weight all but always win.");
        }
        transition.weight(weight == 0 ? LEAST_WEIGHT : weight);
    }

    /** Returns whether the transition is immediate. */
    boolean read(Node node, TransitionBuilder transition, ArcReader.Enabling enabling) {
        XmlElement element = node.element;
        if (element.label("timed").isEmpty()) {
            warnings.transition(node.name, "read as timed, since there is a rate but no <timed>.");
        }
        boolean timed = FileNumbers.truth("timed", element.label("timed").orElse("true"));
        boolean infinite = FileNumbers.truth(
                "infiniteServer", element.label("infiniteServer").orElse("false"));
        int priority = FileNumbers.whole("priority", element.label("priority").orElse(defaultPriority));
        transition.priority(priority);
        Expression rate = PipeFormula.parse(rate(element, timed), names);
        OptionalDouble fixed = PipeFormula.constant(rate);
        if (!timed) {
            fixed.ifPresentOrElse(weight -> weigh(transition, weight, warnings), () -> transition.weight(rate));
            return true;
        }
        timedPriorities.put(node.name, priority);
        if (fixed.isPresent() && fixed.getAsDouble() != 0) {
            transition.delay(Distribution.exponential(fixed.getAsDouble()));
        } else {
            transition.delay(Distribution.exponential(1)).speed(rate);
        }
        if (infinite) {
            serveAll(transition, enabling);
        }
        return false;
    }

    void warnOfPriorities() {
        int lowest = timedPriorities.values().stream().min(Integer::compare).orElse(0);
        timedPriorities.forEach((name, priority) -> {
            if (priority > lowest) {
                warnings.transition(name, "a higher priority does not hold other timed transitions back; all race.");
            }
        });
    }

    private String rate(XmlElement element, boolean timed) {
        String own = element.label("rate").orElse("");
        String parameter = element.tool("PIPE")
                .map(block -> block.attribute("rateDefinition"))
                .orElse("");
        String rate = names.definitions().getOrDefault(parameter, own);
        if (rate.isEmpty() && timed) {
            throw new PatinaException("It is timed, but has no rate. Add a <rate>.");
        }
        return rate.isEmpty() ? "1" : rate;
    }

    private void serveAll(TransitionBuilder transition, ArcReader.Enabling enabling) {
        switch (enabling) {
            case INPUTS -> transition.infiniteServers();
            case VARYING_INPUTS ->
                throw new PatinaException("It has infinite servers and an input whose weight is a formula. Give it one"
                        + " server, and put the number of busy ones in its rate.");
            default -> warnings.transition(transition.name(), "one server is used, since there is no input to serve.");
        }
    }
}
