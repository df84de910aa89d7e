package dev.patina.internal.measure;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;

/** A sequential stopping rule: how narrow a confidence interval must become, and the rounds of replications that get it there. */
public record StoppingRule(boolean relative, double tolerance, long mostReplications) implements Serializable {
    /** Fewer replications would say too little about their own spread. */
    public static final long FIRST_ROUND = 1024;

    /** The interval's half-width over the allowed one: 1 or less when the rule is met. */
    public double shortfall(double mean, double lower, double upper) {
        double shortfall = Math.max(mean - lower, upper - mean) / (relative ? tolerance * Math.abs(mean) : tolerance);
        return Double.isNaN(shortfall) ? Double.POSITIVE_INFINITY : shortfall;
    }

    /** Each round's size follows from the results so far alone, so the end is the same on any number of threads. */
    public <R> R pursue(long firstRound, Range<R> range, BinaryOperator<R> merge, ToDoubleFunction<R> shortfall) {
        long done = Math.min(firstRound, mostReplications);
        R result = range.run(0, done);
        while (done < mostReplications) {
            double missing = shortfall.applyAsDouble(result);
            if (missing <= 1) {
                break;
            }
            // The half-width falls with the root of the count. A tenth more than that spares most further rounds.
            double growth = Math.max(1.25, Math.min(8, 1.1 * missing * missing));
            long end = (long) Math.min(mostReplications, Math.ceil(done * growth / firstRound) * firstRound);
            result = merge.apply(result, range.run(done, end));
            done = end;
        }
        return result;
    }

    /** Runs the replications from {@code start} up to but not {@code end}. */
    public interface Range<R> {
        R run(long start, long end);
    }
}
