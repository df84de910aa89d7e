package dev.patina.optimization.internal.decision;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.internal.treatment.Treatment;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What is to be decided for one asset. States are condition indices.
 *
 * @param stateCosts for a year in each state
 * @param start the chance of each state at the start
 * @param years the horizon, or 0 for none
 * @param maxInterval in whole years
 */
public record DecisionProblem(
        Deterioration model,
        List<Treatment> treatments,
        double inspectionCost,
        List<Double> stateCosts,
        int firstPoor,
        List<Double> start,
        double discountRate,
        int years,
        int maxInterval) {
    private static final int LONGEST_INTERVAL = 100;

    /** The whole years within a cap on the interval, which it checks. */
    public static int wholeInterval(double years) {
        if (!(years >= 1 && years <= LONGEST_INTERVAL)) {
            throw new PatinaException("The longest interval must be from 1 to " + LONGEST_INTERVAL
                    + " years, since intervals are whole years, but is " + Text.exact(years) + ".");
        }
        return (int) years;
    }

    /** Whether the time in a state says nothing about what is to come. */
    public static boolean isMarkov(Deterioration model) {
        return model.moves().stream().allMatch(move -> move.delay().family().equals("exponential"));
    }

    boolean isMarkov() {
        return isMarkov(model);
    }

    public double largestCost() {
        return DoubleStream.concat(
                        stateCosts.stream().mapToDouble(Double::doubleValue),
                        treatments.stream()
                                .mapToDouble(t -> t.terms().cost() + t.terms().setUp()))
                .reduce(inspectionCost, Math::max);
    }

    /** Whether the best choice depends on the state alone, so that the best rule by state is the best of all. */
    boolean isStateSufficient() {
        return isMarkov()
                && years == 0
                && treatments.stream()
                        .noneMatch(t -> t.terms().protects() || t.terms().isLimited());
    }

    int states() {
        return model.scale().size();
    }

    /** The indices of the treatments that may be done in a state. */
    IntStream treatmentsIn(int state) {
        return IntStream.range(0, treatments.size())
                .filter(t -> treatments.get(t).states().contains(state));
    }

    /** The state that a treatment, or {@link DecisionRule#NOTHING}, leaves. */
    public int after(int treatment, int state) {
        return treatment == DecisionRule.NOTHING
                ? state
                : treatments.get(treatment).after(state);
    }

    /** What 1 is worth a year earlier. */
    double discount() {
        return 1 / (1 + discountRate);
    }

    /** The continuous rate that equals the yearly one. */
    double force() {
        return Math.log1p(discountRate);
    }

    /** The present value of 1 a year, paid continuously up to the horizon. */
    double annuity() {
        if (years == 0) {
            return 1 / force();
        }
        return discountRate == 0 ? years : -Math.expm1(-force() * years) / force();
    }
}
