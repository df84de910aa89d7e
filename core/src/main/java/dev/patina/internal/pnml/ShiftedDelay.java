package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.distribution.CustomDistribution;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import java.util.Map;

/** A gamma or lognormal quantity plus a constant, as SciPy fits them, given that the sum is not negative. */
record ShiftedDelay(Distribution base, double shift) implements CustomDistribution {

    static Distribution of(Distribution base, double shift) {
        String name = base + (shift < 0 ? " - " : " + ") + Text.rounded(Math.abs(shift), 6);
        if (base.survival(-shift) < 1e-6) {
            throw new PatinaException(name + " lies almost wholly below zero. Raise its location.");
        }
        return Distribution.custom(name, new ShiftedDelay(base, shift));
    }

    @Override
    public double density(double x) {
        return base.density(x - shift) / kept();
    }

    @Override
    public double cdf(double x) {
        return 1 - base.survival(x - shift) / kept();
    }

    @Override
    public double quantile(double p) {
        return Math.max(0, shift + base.quantile(Math.min(1, base.cdf(-shift) + p * kept())));
    }

    @Override
    public double mean() {
        return shift + moment(1);
    }

    @Override
    public double variance() {
        return moment(2) - moment(1) * moment(1);
    }

    private double kept() {
        return base.survival(-shift);
    }

    /** E[X^k | X > -shift]. In both families, x^k times the density is another density of the family, rescaled. */
    private double moment(int k) {
        Map<String, Double> p = base.parameters();
        Distribution tilted = base.family().equals("gamma")
                ? Distribution.gamma(
                        Distribution.scale(p.getOrDefault("scale", 0.0)),
                        Distribution.shape(p.getOrDefault("shape", 0.0) + k))
                : base.scaledBy(Math.exp(k * Math.pow(p.getOrDefault("sigma", 0.0), 2)));
        double whole = k == 1 ? base.mean() : base.variance() + base.mean() * base.mean();
        return whole * tilted.survival(-shift) / kept();
    }
}
