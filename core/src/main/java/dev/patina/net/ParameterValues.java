package dev.patina.net;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.RuntimeChecks;
import dev.patina.internal.model.BoundSettings;
import dev.patina.internal.model.DistributionFamilies;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Works out the settings that follow a net's parameters. {@code subject} opens a message. */
record ParameterValues(Map<String, Double> values) {
    /** The formula of an expression that must not read the marking. */
    static Formula fixed(String subject, Expression expression) {
        Formula formula = Internals.of(expression);
        if (!formula.reads().isEmpty()) {
            throw new PatinaException(
                    subject + " may depend on parameters, but not on the marking, as " + formula + " does.");
        }
        return formula;
    }

    PlaceModel apply(PlaceModel place, Formula tokens) {
        int count = RuntimeChecks.count(
                "The number of tokens in place '" + place.name() + "', " + tokens + ",", of(tokens));
        return new PlaceModel(place.name(), count, place.capacity());
    }

    TransitionModel apply(TransitionModel t) {
        BoundSettings bound = t.bound();
        if (bound.equals(BoundSettings.NONE)) {
            return t;
        }
        try {
            return t.withClock(
                    bound.family().isEmpty() ? t.timing() : withDelay(t.timing(), delay(bound)),
                    t.speed(),
                    bound.servers() == null
                            ? t.servers()
                            : Require.atLeast(
                                    "The number of servers",
                                    1,
                                    RuntimeChecks.count("The number of servers", of(bound.servers()))),
                    bound.priority() == null
                            ? t.priority()
                            : RuntimeChecks.count("The priority", of(bound.priority())));
        } catch (PatinaException mistake) {
            throw new PatinaException("Transition '" + t.name() + "': " + mistake.getMessage(), mistake);
        }
    }

    private static Timing withDelay(Timing timing, Distribution delay) {
        return timing instanceof Timing.Conditional conditional
                ? new Timing.Conditional(conditional.cases(), delay)
                : new Timing.Delay(delay);
    }

    private Distribution delay(BoundSettings bound) {
        String owner = "The " + bound.family() + " delay";
        Set<String> unused = new TreeSet<>(bound.delay().keySet());
        Distribution delay = DistributionFamilies.make(bound.family(), name -> {
                    unused.remove(name);
                    return of(Mistakes.find(owner, "parameter", name, bound.delay()));
                })
                .orElseThrow(
                        () -> new PatinaException(
                                "'" + bound.family()
                                        + "' is no family of delays with parameters. Name a factory of Distribution, such as weibull."));
        if (!unused.isEmpty()) {
            throw new PatinaException(owner + " does not take " + Text.quoted(unused) + ". Leave that out.");
        }
        return delay;
    }

    private double of(Formula formula) {
        return Evaluators.constant(formula, values);
    }
}
