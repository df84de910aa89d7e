package dev.patina.internal.model;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;

import dev.patina.distribution.Distribution;
import java.util.Optional;
import java.util.function.Function;

/** The way back from a distribution's {@code family()} and {@code parameters()}, which stored formats hold. */
public final class DistributionFamilies {
    private DistributionFamilies() {}

    /** Empty unless the family is one that has named parameters. */
    public static Optional<Distribution> make(String family, Function<String, Double> parameter) {
        return Optional.ofNullable(
                switch (family) {
                    case "deterministic" -> Distribution.deterministic(parameter.apply("value"));
                    case "exponential" -> Distribution.exponential(parameter.apply("rate"));
                    case "weibull" ->
                        Distribution.weibull(scale(parameter.apply("scale")), shape(parameter.apply("shape")));
                    case "gamma" ->
                        Distribution.gamma(scale(parameter.apply("scale")), shape(parameter.apply("shape")));
                    case "lognormal" -> Distribution.lognormal(parameter.apply("mu"), parameter.apply("sigma"));
                    case "normal" -> Distribution.normal(parameter.apply("mu"), parameter.apply("sigma"));
                    case "gumbel" -> Distribution.gumbel(parameter.apply("location"), scale(parameter.apply("scale")));
                    case "uniform" -> Distribution.uniform(parameter.apply("min"), parameter.apply("max"));
                    case "triangular" ->
                        Distribution.triangular(
                                parameter.apply("min"), parameter.apply("mode"), parameter.apply("max"));
                    default -> null;
                });
    }
}
