package dev.patina.internal.pnml;

import static dev.patina.internal.pnml.FormulaXml.real;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.internal.distribution.Empirical;
import dev.patina.internal.model.DistributionFamilies;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.xml.XmlElement;
import dev.patina.internal.xml.XmlWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A distribution as an element named after its factory, with the parameters as attributes. */
final class DistributionXml {
    /** A long sample is written in parts, so that no text is too long to be read back. */
    private static final int VALUES_A_PART = 10_000;

    private DistributionXml() {}

    static void write(Distribution distribution, XmlWriter xml) {
        if (distribution.family().equals("custom")) {
            throw new PatinaException("The distribution '" + distribution + "' is Java code, which PNML cannot hold."
                    + " Use a built-in family, such as empirical().");
        }
        if (distribution.equals(Distribution.immediate())) {
            xml.empty("immediate");
        } else if (Internals.of(distribution) instanceof Empirical empirical) {
            write(empirical.values(), xml);
        } else {
            Stream<String> attributes = distribution.parameters().entrySet().stream()
                    .flatMap(parameter -> Stream.of(parameter.getKey(), Text.exact(parameter.getValue())));
            xml.empty(distribution.family(), attributes.toArray(String[]::new));
        }
    }

    private static void write(List<Double> sample, XmlWriter xml) {
        if (sample.size() <= VALUES_A_PART) {
            xml.text("empirical", words(sample));
            return;
        }
        xml.open("empirical");
        for (int from = 0; from < sample.size(); from += VALUES_A_PART) {
            xml.text("values", words(sample.subList(from, Math.min(sample.size(), from + VALUES_A_PART))));
        }
        xml.close();
    }

    private static String words(List<Double> values) {
        return values.stream().map(Text::exact).collect(Collectors.joining(" "));
    }

    static Distribution read(XmlElement e) {
        return switch (e.name()) {
            case "immediate" -> Distribution.immediate();
            case "empirical" ->
                Distribution.empirical(Stream.concat(Stream.of(e), e.all("values").stream())
                        .flatMap(part -> FormulaXml.words(part.text()).stream())
                        .mapToDouble(value -> FileNumbers.real("value", value))
                        .toArray());
            default ->
                DistributionFamilies.make(e.name(), name -> real(e, name))
                        .orElseThrow(() ->
                                e.mistake("<" + e.name() + "> is not a distribution. Name a family, as in <weibull>."));
        };
    }
}
