package dev.patina.optimization.portfolio;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The most that may be spent on work in each year.
 *
 * <pre>{@code
 * Budget rising = Budget.yearly(40_000, 45_000, 50_000).carryingOver();
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Budget implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] amounts;
    private final boolean carriesOver;

    private Budget(double[] amounts, boolean carriesOver) {
        this.amounts = amounts;
        this.carriesOver = carriesOver;
    }

    /** So much in year 1, in year 2 and so on. The last amount holds for all later years. */
    public static Budget yearly(double... amounts) {
        double[] checked = new double[Require.atLeast("The number of years in a budget", 1, amounts.length)];
        Arrays.setAll(
                checked,
                i -> Require.nonNegative(
                        amounts.length == 1 ? "The budget" : "The budget of year " + (i + 1), amounts[i]));
        return new Budget(checked, false);
    }

    /** No cap: all work starts when it falls due. */
    public static Budget unlimited() {
        return new Budget(new double[] {Double.POSITIVE_INFINITY}, false);
    }

    /** A copy in which unspent money is added to the next year's, without interest. By default it is lost. */
    public Budget carryingOver() {
        return new Budget(amounts, true);
    }

    /** Whether unspent money is kept. */
    public boolean carriesOver() {
        return carriesOver;
    }

    /** The new money of a year, counted from 1. It is infinite if there is no cap. */
    public double inYear(int year) {
        return amounts[Math.min(Require.atLeast("A budget's year", 1, year), amounts.length) - 1];
    }

    /** The same rule on unspent money, with one amount for all years. */
    Budget level(double amount) {
        return new Budget(yearly(amount).amounts, carriesOver);
    }

    double largest(int years) {
        return Arrays.stream(amounts).limit(years).max().orElseThrow();
    }

    @Override
    public String toString() {
        return Double.isInfinite(amounts[0])
                ? "no cap"
                : Arrays.stream(amounts).mapToObj(Text::exact).collect(Collectors.joining(", then ")) + " a year"
                        + (carriesOver ? ", carried over" : "");
    }
}
