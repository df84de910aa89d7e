package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.internal.xml.XmlElement;
import java.util.List;
import java.util.Optional;

/**
 * An arc's inscription as SNAKES writes it: a tree of Python objects. Those of black tokens are read.
 *
 * @param type "normal", "inhibitor" or "test"
 */
record SnakesInscription(String type, int tokens) {
    private static final List<String> FORMS =
            List.of("inhibitor", "test", "multiarc", "flush", "variable", "expression", "tuple");

    /** Empty if the inscription is of another dialect. */
    static Optional<SnakesInscription> of(XmlElement arc) {
        for (XmlElement inscription : arc.children()) {
            if (inscription.name().equals("inscription")
                    && inscription.children().size() == 1) {
                XmlElement form = inscription.children().get(0);
                if (FORMS.contains(form.name()) || form.first("object").isPresent()) {
                    inscription.settle();
                    return Optional.of(read(form));
                }
            }
        }
        return Optional.empty();
    }

    private static SnakesInscription read(XmlElement form) {
        if (!form.name().matches("inhibitor|test")) {
            return new SnakesInscription("normal", tokens(form));
        }
        if (form.first("condition")
                .filter(c -> !c.label("expression").orElse("").equals("True"))
                .isPresent()) {
            throw unknown("a condition");
        }
        return new SnakesInscription(
                form.name(),
                tokens(FormulaXml.operands(form.first("annotation").orElse(form), 1)
                        .get(0)));
    }

    private static int tokens(XmlElement form) {
        if (form.name().equals("multiarc")) {
            return form.children().stream().mapToInt(SnakesInscription::tokens).sum();
        }
        if (!form.name().equals("value")
                || form.first("object")
                        .filter(o -> o.attribute("type").equals("BlackToken"))
                        .isEmpty()) {
            throw unknown("a <" + form.name() + "> that is no black token");
        }
        return 1;
    }

    private static PatinaException unknown(String what) {
        return new PatinaException(
                "Its inscription holds " + what + ", which only SNAKES can evaluate. Use black tokens alone.");
    }
}
