package dev.patina.internal.pnml;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.TransitionBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The StochasticPetriNet block of the process-mining tools. ProM defined it and pm4py took it over, but with SciPy's
 * parameters: an exponential has its mean in ProM and its rate in pm4py, and a uniform its upper end or its width.
 */
final class ProcessMiningLabels {
    private static final String TOOL = "StochasticPetriNet";
    private static final List<String> KNOWN =
            List.of("distributionType", "distributionParameters", "priority", "weight", "invisible", "trainingData");
    /** A smaller share of negative delays is not worth a warning. */
    private static final double NEGLIGIBLE = 1e-6;

    private final ImportWarnings warnings;
    private final boolean prom;
    private final boolean ageMemory;
    private final Map<Node, Long> takers;

    ProcessMiningLabels(PnmlGraph graph, ImportWarnings warnings) {
        this.warnings = warnings;
        Map<String, String> settings = new HashMap<>();
        graph.containers.forEach(container -> settings.putAll(properties(container)));
        takers = graph.transitions.stream()
                .flatMap(ProcessMiningLabels::inputs)
                .collect(Collectors.groupingBy(place -> place, Collectors.counting()));
        // pm4py writes neither of these.
        prom = graph.containers.stream().anyMatch(ProcessMiningLabels::areIn)
                || graph.places.stream()
                        .anyMatch(node -> node.element.tool("ProM").isPresent());
        if (prom && graph.transitions.stream().anyMatch(node -> areIn(node.element))) {
            warnings.add("The file seems to come from ProM, not pm4py, so an exponential's parameter is read as its"
                    + " mean and a uniform's as its two ends.");
        }
        String policy = settings.getOrDefault("executionPolicy", "enabling").toLowerCase(Locale.ROOT);
        ageMemory = policy.matches(".*age.memory.*");
        if (!ageMemory && !policy.contains("enabling")) {
            warnings.add("The execution policy '" + policy + "' is left out: transitions race with enabling memory.");
        }
        settings.keySet().stream()
                .filter(key -> !key.equals("executionPolicy") && !key.equals("timeUnit"))
                .sorted()
                .forEach(key -> warnings.add(unused(key)));
    }

    static boolean areIn(XmlElement element) {
        return element.tool(TOOL).isPresent();
    }

    /** Returns whether the transition is immediate. */
    boolean read(Node node, TransitionBuilder transition) {
        Map<String, String> properties = properties(node.element);
        properties.keySet().stream()
                .filter(key -> !KNOWN.contains(key))
                .sorted()
                .forEach(key -> warnings.transition(node.name, unused(key)));
        String type = properties.getOrDefault("distributionType", "").toUpperCase(Locale.ROOT);
        Distribution delay = type.equals("IMMEDIATE")
                ? Distribution.immediate()
                : delay(node.name, type, properties.getOrDefault("distributionParameters", ""));
        transition.delay(delay).priority(FileNumbers.whole("priority", properties.getOrDefault("priority", "0")));
        PipeLabels.weigh(transition, FileNumbers.real("weight", properties.getOrDefault("weight", "1")), warnings);
        boolean immediate = delay.equals(Distribution.immediate());
        if (ageMemory && !immediate) {
            transition.ageMemory();
        }
        if (!prom && !immediate && inputs(node).anyMatch(place -> takers.getOrDefault(place, 0L) > 1)) {
            warnings.transition(
                    node.name,
                    "pm4py's simulator picks among rivals by weight and then waits. Here the shortest delay wins, and an immediate rival always does. To choose by weight, put an immediate transition before each.");
        }
        return immediate;
    }

    private static Stream<Node> inputs(Node transition) {
        return transition.arcs.stream()
                .filter(PnmlGraph.Arc::intoTransition)
                .map(PnmlGraph.Arc::place)
                .distinct();
    }

    private Distribution delay(String name, String type, String parameters) {
        double[] p = Arrays.stream(parameters.split(";"))
                .filter(text -> !text.isBlank())
                .mapToDouble(text -> FileNumbers.real("parameter", text))
                .toArray();
        if (type.matches("GAUSSIAN_KERNEL|HISTOGRAM|LOG_?SPLINE")) {
            warnings.transition(
                    name, "the delay is one of the observed values, without the smoothing that ProM gives them.");
            return Distribution.empirical(p);
        }
        return switch (type + p.length) {
            case "WEIBULL2" -> {
                warnings.transition(name, "the Weibull parameters are read as shape and then scale, as a gamma's are.");
                yield Distribution.weibull(scale(p[1]), shape(p[0]));
            }
            case "DETERMINISTIC1" -> Distribution.deterministic(p[0]);
            case "EXPONENTIAL1" -> Distribution.exponential(prom ? 1 / p[0] : p[0]);
            case "UNIFORM2" -> uniform(name, p[0], prom ? p[1] : p[0] + p[1]);
            case "NORMAL2" -> normal(name, p[0], p[1], warnings);
            case "LOGNORMAL2" -> Distribution.lognormal(p[0], p[1]);
            case "GAMMA2" -> Distribution.gamma(scale(p[1]), shape(p[0]));
            case "LOGNORMAL3" -> shifted(name, Distribution.lognormal(Math.log(p[2]), p[0]), p[1]);
            case "GAMMA3" -> shifted(name, Distribution.gamma(scale(p[2]), shape(p[0])), p[1]);
            default ->
                throw new PatinaException(
                        "Patina does not read a distribution '" + type + "' of " + p.length
                                + " parameters. Use IMMEDIATE, DETERMINISTIC, EXPONENTIAL, UNIFORM, NORMAL, LOGNORMAL, GAMMA, WEIBULL or GAUSSIAN_KERNEL.");
        };
    }

    private Distribution uniform(String name, double min, double max) {
        warnIfCut(name, -min / (max - min), warnings);
        return Distribution.uniform(Math.max(0, min), max);
    }

    static Distribution normal(String name, double mean, double deviation, ImportWarnings warnings) {
        if (deviation == 0) {
            return Distribution.deterministic(mean);
        }
        Distribution delay = Distribution.normal(mean, deviation);
        // Twice the share below zero is the chance that a half-normal passes the mean.
        warnIfCut(name, Distribution.normal(0, deviation).survival(mean) / 2, warnings);
        return delay;
    }

    private Distribution shifted(String name, Distribution base, double shift) {
        warnIfCut(name, base.cdf(-shift), warnings);
        return shift == 0 ? base : ShiftedDelay.of(base, shift);
    }

    private static void warnIfCut(String name, double shareBelowZero, ImportWarnings warnings) {
        if (shareBelowZero > NEGLIGIBLE) {
            warnings.transition(name, "the distribution is truncated at zero, since no delay can be negative.");
        }
    }

    private static String unused(String key) {
        return "Patina does not use the property '" + key + "', and leaves it out.";
    }

    private static Map<String, String> properties(XmlElement element) {
        Map<String, String> properties = new HashMap<>();
        element.tool(TOOL)
                .ifPresent(block -> block.all("property").forEach(p -> properties.put(p.attribute("key"), p.text())));
        properties.values().removeIf(value -> value.isEmpty() || value.equals("None")); // Python's null.
        return properties;
    }
}
