package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.internal.Text;

/**
 * One parameter of a fitted sojourn, with its uncertainty.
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
    /** The 97.5% point of the standard normal distribution. */
    private static final double Z = 1.959963984540054;

    /** What the records say about a parameter. Later releases may add statuses. */
    public enum Status {
        /** The records determine it. */
        ESTIMATED("estimated"),
        /** It was given, and has no uncertainty. */
        FIXED("fixed"),
        /** Assets were seen in the state, but none left it. */
        NEVER_LEFT("never left"),
        /** No history is in the state or passes through it. */
        NEVER_VISITED("never visited"),
        /** No asset was seen to arrive or stay in the state, and the records fit best if it takes no time. */
        TOO_BRIEF("always passed between inspections"),
        /** Very different values fit the records equally well. */
        UNIDENTIFIED("not pinned down");

        final String label;

        Status(String label) {
            this.label = label;
        }
    }

    private final String state;
    private final String name;
    private final Status status;
    private final double estimate;
    private final double relativeError;

    /** {@code relativeError} is the standard error of the estimate's log. */
    Parameter(String state, String name, Status status, double estimate, double relativeError) {
        this.state = state;
        this.name = name;
        this.status = status;
        this.estimate = estimate;
        this.relativeError = relativeError;
    }

    /** The state whose sojourn has this parameter. */
    public String state() {
        return state;
    }

    /** The parameter's name in its distribution, such as {@code rate}. */
    public String name() {
        return name;
    }

    /** What the records say about it. */
    public Status status() {
        return status;
    }

    /** Whether it has a value: estimated or fixed. */
    public boolean isDetermined() {
        return status == Status.ESTIMATED || status == Status.FIXED;
    }

    /** The maximum-likelihood estimate. A rate is per year. */
    public double estimate() {
        if (!isDetermined()) {
            throw new PatinaException("The " + name + " of state '" + state + "' has no estimate: the state is "
                    + status.label + " in the records. Check isDetermined() first; the fit's warnings give the cure.");
        }
        return estimate;
    }

    /** The standard error, from the observed information. */
    public double standardError() {
        return estimate() * relativeError;
    }

    /** The lower end of the 95% confidence interval, which is symmetric on the log scale. */
    public double lower() {
        return estimate() * Math.exp(-Z * relativeError);
    }

    /** The upper end of the 95% confidence interval. */
    public double upper() {
        return estimate() * Math.exp(Z * relativeError);
    }

    @Override
    public String toString() {
        String value = isDetermined() ? " " + Text.rounded(estimate, 6) : "";
        String detail = status == Status.ESTIMATED
                ? "95%: " + Text.rounded(lower(), 5) + " to " + Text.rounded(upper(), 5)
                : status.label;
        return "state " + state + ": " + name + value + " (" + detail + ")";
    }
}
