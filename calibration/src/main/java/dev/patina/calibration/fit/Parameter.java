package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.estimation.ParameterEstimate;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a fit, with its uncertainty.
 *
 * <pre>{@code
 * Parameter rate = fit.parameter("7", "rate");
 * System.out.println(rate.estimate() + " in " + rate.lower() + " to " + rate.upper());
 * }</pre>
 *
 * <p>A parameter that the records do not determine has no numbers: asking for one throws a {@link PatinaException} that
 * says why. Instances are immutable.
 */
public final class Parameter {
    /** What the records say about a parameter. Later releases may add statuses. */
    public enum Status {
        /** The records determine it. */
        ESTIMATED,
        /** It was given, and has no uncertainty. */
        FIXED,
        /** The best value is at the end of the range allowed. It has an estimate, but no interval. */
        AT_LIMIT,
        /** The state is left, but the records fit best if never by this move. The rate is 0, and has no interval. */
        NEVER_MADE,
        /** Assets were seen in the state, but none left it. */
        NEVER_LEFT,
        /** No history is in the state or passes through it. */
        NEVER_VISITED,
        /** The records fit best if the state takes no time. */
        TOO_BRIEF,
        /** Very different values fit the records equally well. */
        UNIDENTIFIED
    }

    private final ParameterEstimate found;

    Parameter(ParameterEstimate found) {
        this.found = found;
    }

    static List<Parameter> of(List<ParameterEstimate> found) {
        return found.stream().map(Parameter::new).toList();
    }

    /** What has the parameter: a state, a move like {@code 7 -> 5}, a covariate, or a level like {@code deck=steel}. */
    public String subject() {
        return found.subject();
    }

    /** The name in the family, such as {@code rate}. For a covariate it is {@code effect}, the log of a time factor. */
    public String name() {
        return found.name();
    }

    /** What the records say about it. */
    public Status status() {
        return Status.valueOf(found.status().name());
    }

    /** Whether it has an {@link #estimate()}. */
    public boolean determined() {
        return found.status().determined();
    }

    /** Whether it has a standard error and an interval. Those of a fixed parameter have no width. */
    public boolean hasInterval() {
        return found.status().hasInterval();
    }

    /** The maximum-likelihood estimate. A rate is per year. */
    public double estimate() {
        require(determined(), "estimate", "determined()");
        return found.estimate();
    }

    /** The standard error, from the observed information. */
    public double standardError() {
        require(hasInterval(), "standard error", "hasInterval()");
        return found.standardError();
    }

    /** The lower end of the 95% confidence interval. For a positive parameter that is symmetric on the log scale. */
    public double lower() {
        return end(-1);
    }

    /** The upper end of the 95% confidence interval. */
    public double upper() {
        return end(1);
    }

    static Table table(List<Parameter> parameters) {
        Table.Builder table = Table.builder(
                "Fitted parameters", "Of", "Parameter", "Estimate", "Standard error", "95% from", "95% to", "Status");
        for (Parameter p : parameters) {
            boolean known = p.hasInterval();
            table.row(
                    p.subject(),
                    p.name(),
                    p.determined() ? p.estimate() : null,
                    known ? p.standardError() : null,
                    known ? p.lower() : null,
                    known ? p.upper() : null,
                    p.found.status().label);
        }
        return table.build();
    }

    static double[][] covariance(List<Parameter> all, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] covariance = new double[all.size()][all.size()];
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j < all.size(); j++) {
                boolean known = all.get(i).hasInterval() && all.get(j).hasInterval();
                covariance[i][j] = known ? entry.applyAsDouble(i, j) : Double.NaN;
            }
        }
        return covariance;
    }

    private double end(int side) {
        require(hasInterval(), "standard error", "hasInterval()");
        return found.end(side);
    }

    private void require(boolean has, String what, String check) {
        if (!has) {
            throw new PatinaException("The " + name() + " of '" + subject() + "' has no " + what + ": "
                    + found.status().label + ". Check " + check + " first; the fit's warnings give the cure.");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter that && found.equals(that.found);
    }

    @Override
    public int hashCode() {
        return found.hashCode();
    }

    @Override
    public String toString() {
        String value = determined() ? " " + Text.rounded(estimate(), 6) : "";
        String detail =
                status() == Status.ESTIMATED ? "95%: " + Text.interval(lower(), upper(), 5) : found.status().label;
        return subject() + ": " + name() + value + " (" + detail + ")";
    }
}
