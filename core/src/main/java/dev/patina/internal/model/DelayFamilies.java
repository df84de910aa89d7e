package dev.patina.internal.model;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;

import dev.patina.distribution.Distribution;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Makes a distribution from its {@link Distribution#family} and its {@link Distribution#parameters}. */
public final class DelayFamilies {
    private DelayFamilies() {}

    /** Empty if no family of that name has parameters. */
    public static Optional<Distribution> of(String family, ToDoubleFunction<String> parameter) {
        Function<String, Double> p = parameter::applyAsDouble;
        return Optional.ofNullable(
                switch (family) {
                    case "deterministic" -> Distribution.deterministic(p.apply("value"));
                    case "exponential" -> Distribution.exponential(p.apply("rate"));
                    case "weibull" -> Distribution.weibull(scale(p.apply("scale")), shape(p.apply("shape")));
                    case "gamma" -> Distribution.gamma(scale(p.apply("scale")), shape(p.apply("shape")));
                    case "lognormal" -> Distribution.lognormal(p.apply("mu"), p.apply("sigma"));
                    case "normal" -> Distribution.normal(p.apply("mu"), p.apply("sigma"));
                    case "gumbel" -> Distribution.gumbel(p.apply("location"), scale(p.apply("scale")));
                    case "uniform" -> Distribution.uniform(p.apply("min"), p.apply("max"));
                    case "triangular" -> Distribution.triangular(p.apply("min"), p.apply("mode"), p.apply("max"));
                    default -> null;
                });
    }
}
