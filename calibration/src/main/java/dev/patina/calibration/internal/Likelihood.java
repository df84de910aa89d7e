package dev.patina.calibration.internal;

/** A log-likelihood over parameters on an unbounded scale, such as the logs of rates. */
public interface Likelihood {
    double value(double[] parameters);

    /** Adds the gradient, and the observed information (minus the Hessian), to arrays of zeros. */
    void derivatives(double[] parameters, double[] gradient, double[][] information);
}
