package dev.patina.io;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.io.FormulaXml.real;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.internal.law.Empirical;
import java.util.stream.Collectors;

/** A distribution as an element named after its factory, with the parameters as attributes. */
final class DistributionXml {
    private DistributionXml() {}

    static void write(Distribution distribution, XmlWriter xml) {
        if (distribution.family().equals("custom")) {
            throw new PatinaException("The distribution '" + distribution + "' is Java code, which PNML cannot hold."
                    + " Use a built-in family, such as empirical().");
        }
        if (distribution.equals(Distribution.immediate())) {
            xml.empty("immediate");
        } else if (Internals.of(distribution) instanceof Empirical empirical) {
            xml.text("empirical", empirical.values().stream().map(Text::exact).collect(Collectors.joining(" ")));
        } else {
            xml.empty(
                    distribution.family(),
                    distribution.parameters().entrySet().stream()
                            .<String>mapMulti((parameter, attributes) -> {
                                attributes.accept(parameter.getKey());
                                attributes.accept(Text.exact(parameter.getValue()));
                            })
                            .toArray(String[]::new));
        }
    }

    static Distribution read(XmlElement e) {
        return switch (e.name()) {
            case "immediate" -> Distribution.immediate();
            case "deterministic" -> Distribution.deterministic(real(e, "value"));
            case "exponential" -> Distribution.exponential(real(e, "rate"));
            case "weibull" -> Distribution.weibull(scale(real(e, "scale")), shape(real(e, "shape")));
            case "gamma" -> Distribution.gamma(scale(real(e, "scale")), shape(real(e, "shape")));
            case "lognormal" -> Distribution.lognormal(real(e, "mu"), real(e, "sigma"));
            case "normal" -> Distribution.normal(real(e, "mu"), real(e, "sigma"));
            case "gumbel" -> Distribution.gumbel(real(e, "location"), scale(real(e, "scale")));
            case "uniform" -> Distribution.uniform(real(e, "min"), real(e, "max"));
            case "triangular" -> Distribution.triangular(real(e, "min"), real(e, "mode"), real(e, "max"));
            case "empirical" ->
                Distribution.empirical(FormulaXml.words(e.text()).stream()
                        .mapToDouble(value -> Numbers.real("value", value))
                        .toArray());
            default -> throw e.mistake("<" + e.name() + "> is not a distribution. Name a family, as in <weibull>.");
        };
    }
}
