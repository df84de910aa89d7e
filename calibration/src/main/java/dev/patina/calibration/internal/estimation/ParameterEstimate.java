package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.likelihood.SojournFamily;

/**
 * What a fit found of one parameter. The public {@code Parameter} is its view, and explains each status.
 *
 * @param signed whether the parameter may be zero or negative
 */
public record ParameterEstimate(
        String subject, String name, Status status, double estimate, double standardError, boolean signed) {
    /** The 97.5% point of the standard normal distribution. */
    private static final double Z = 1.959963984540054;

    public enum Status {
        ESTIMATED("estimated"),
        FIXED("fixed"),
        AT_LIMIT("at its limit"),
        NEVER_MADE("never made"),
        NEVER_LEFT("never left"),
        NEVER_VISITED("never visited"),
        TOO_BRIEF("always passed between inspections"),
        UNIDENTIFIED("not pinned down");

        public final String label;

        Status(String label) {
            this.label = label;
        }

        public boolean determined() {
            return hasInterval() || this == AT_LIMIT || this == NEVER_MADE;
        }

        public boolean hasInterval() {
            return this == ESTIMATED || this == FIXED;
        }
    }

    public ParameterEstimate {
        estimate = status.determined() && status != Status.NEVER_MADE ? estimate : 0;
        standardError = status == Status.ESTIMATED ? standardError : 0;
    }

    public ParameterEstimate(String subject, String name, Status status, double estimate, double standardError) {
        this(subject, name, status, estimate, standardError, SojournFamily.isSigned(name));
    }

    /** The lower end of Wald's 95% confidence interval for -1, and the upper for 1. */
    public double end(int side) {
        double reach = side * Z * standardError;
        return signed ? estimate + reach : estimate * Math.exp(reach / estimate);
    }
}
