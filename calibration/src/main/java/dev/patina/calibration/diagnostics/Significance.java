package dev.patina.calibration.diagnostics;

import dev.patina.internal.Text;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The result of a statistical test. Instances are immutable. */
public final class Significance {
    static final double CONFIDENCE = 0.95;

    private final String name;
    private final double statistic;
    private final int degreesOfFreedom;
    private final double criticalValue;
    private final double pValue;

    private Significance(String name, double statistic, int degreesOfFreedom, double criticalValue, double pValue) {
        this.name = name;
        this.statistic = statistic;
        this.degreesOfFreedom = degreesOfFreedom;
        this.criticalValue = criticalValue;
        this.pValue = pValue;
    }

    static Significance chiSquared(String name, double statistic, int degrees) {
        return scaledChiSquared(name, statistic, degrees, 1);
    }

    /** For a statistic that is a chi-squared variable times a factor. */
    static Significance scaledChiSquared(String name, double statistic, double degrees, double factor) {
        double critical = factor * new ChiSquaredDistribution(null, degrees).inverseCumulativeProbability(CONFIDENCE);
        double p = Double.isInfinite(statistic) ? 0 : RegularizedGamma.Q.value(degrees / 2, statistic / factor / 2);
        return new Significance(name, statistic, (int) Math.round(degrees), critical, p);
    }

    static Significance f(double statistic, int between, double within) {
        double critical = new FDistribution(null, between, within).inverseCumulativeProbability(CONFIDENCE);
        double p = RegularizedBeta.value(within / (within + between * statistic), within / 2, between / 2.0);
        return new Significance("F", statistic, between, critical, p);
    }

    /** The test statistic. */
    public double statistic() {
        return statistic;
    }

    /** The degrees of freedom; for an F statistic, those between the groups. */
    public int degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The value that the statistic exceeds by chance one time in twenty. */
    public double criticalValue() {
        return criticalValue;
    }

    /** The chance of a statistic this large if the null hypothesis holds. */
    public double pValue() {
        return pValue;
    }

    /** Whether the null hypothesis is rejected at the 5% level. */
    public boolean significant() {
        return statistic > criticalValue;
    }

    @Override
    public String toString() {
        return name + " = " + Text.rounded(statistic, 4) + " with " + degreesOfFreedom
                + " degrees of freedom, against " + Text.rounded(criticalValue, 4) + " at 5% ("
                + (pValue < 1e-6 ? "p < 0.000001" : "p = " + Text.rounded(pValue, 2)) + ")";
    }
}
