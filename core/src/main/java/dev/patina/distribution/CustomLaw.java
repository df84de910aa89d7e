package dev.patina.distribution;

import dev.patina.PatinaException;
import dev.patina.internal.SerializationCheck;
import dev.patina.internal.Text;
import dev.patina.internal.distribution.Law;

/** A user's distribution, stretched by {@code stretch}. */
record CustomLaw(String name, CustomDistribution source, double stretch) implements Law, SerializationCheck.UserCode {
    @Override
    public String part() {
        return "the distribution '" + name + "'";
    }

    @Override
    public Object code() {
        return source;
    }

    @Override
    public Signature signature() {
        return new Signature("custom", "");
    }

    @Override
    public double density(double x) {
        return source.density(x / stretch) / stretch;
    }

    @Override
    public double cdf(double x) {
        return source.cdf(x / stretch);
    }

    @Override
    public double quantile(double p) {
        double value = source.quantile(p);
        if (!(value >= 0)) {
            throw new PatinaException("The distribution '" + name + "' gives " + Text.exact(value) + " at probability "
                    + Text.exact(p) + ". Its values must be 0 or more: truncate or shift it.");
        }
        return stretch * value;
    }

    @Override
    public double mean() {
        return stretch * source.mean();
    }

    @Override
    public double variance() {
        return stretch * stretch * source.variance();
    }

    @Override
    public Law scaledBy(double factor) {
        return new CustomLaw(name, source, stretch * factor);
    }

    @Override
    public boolean mayHaveAtoms() {
        return true;
    }
}
