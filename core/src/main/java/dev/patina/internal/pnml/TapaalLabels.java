package dev.patina.internal.pnml;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.internal.pnml.FormulaXml.real;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.TransitionBuilder;
import java.util.stream.DoubleStream;

/** The timing of TAPAAL's stochastic nets, which stands in the attributes of a transition. */
final class TapaalLabels {
    private TapaalLabels() {}

    static boolean areIn(XmlElement transition) {
        return !transition.attribute("distribution").isEmpty();
    }

    /** Returns whether the transition is immediate. */
    static boolean read(XmlElement e, TransitionBuilder transition, ImportWarnings warnings) {
        e.attribute("firingMode"); // Which tokens it takes, by their ages. Without timed arcs that changes nothing.
        String urgent = e.attribute("urgent");
        Distribution stated = delay(e, transition.name(), warnings);
        Distribution delay =
                !urgent.isEmpty() && FileNumbers.truth("urgent", urgent) ? Distribution.immediate() : stated;
        transition.delay(delay);
        if (!e.attribute("weight").isEmpty()) {
            PipeLabels.weigh(transition, real(e, "weight"), warnings);
        }
        return delay.equals(Distribution.immediate());
    }

    private static Distribution delay(XmlElement e, String name, ImportWarnings warnings) {
        return switch (e.attribute("distribution")) {
            case "constant" -> Distribution.deterministic(real(e, "value"));
            case "exponential" -> Distribution.exponential(real(e, "rate"));
            case "uniform" -> Distribution.uniform(real(e, "a"), real(e, "b"));
            case "gamma", "erlang" -> Distribution.gamma(scale(real(e, "scale")), shape(real(e, "shape")));
            case "log normal" -> Distribution.lognormal(real(e, "logMean"), real(e, "logStddev"));
            case "normal" -> ProcessMiningLabels.normal(name, real(e, "mean"), real(e, "stddev"), warnings);
            case "triangular" -> {
                double[] points = DoubleStream.of(real(e, "a"), real(e, "b"), real(e, "c"))
                        .sorted()
                        .toArray();
                yield Distribution.triangular(points[0], points[1], points[2]);
            }
            default ->
                throw new PatinaException("Patina does not read TAPAAL's distribution '" + e.attribute("distribution")
                        + "'. Use constant, exponential, uniform, gamma, erlang, normal, log normal or triangular.");
        };
    }
}
