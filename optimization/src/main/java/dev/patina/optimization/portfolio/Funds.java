package dev.patina.optimization.portfolio;

/**
 * The money of one replication, year by year.
 *
 * <p>Decimal amounts are not exact in binary, so three works of 0.4 exceed 1.2 in the last digit. An excess within
 * rounding of the money received therefore still fits, in any unit. The sum is compensated (Kahan), so that its error
 * does not grow with the number of works.
 */
final class Funds {
    private static final double ROUNDING = 1e-13;

    private final Budget budget;
    private double available;
    /** All the new money behind {@link #available}, whose rounding errors it carries. */
    private double received;

    private double spent;
    private double error;

    Funds(Budget budget) {
        this.budget = budget;
    }

    static boolean exceeds(double cost, double amount) {
        return cost - amount > ROUNDING * amount;
    }

    /** Opens a year, counted from 1. */
    void open(int year) {
        boolean carried = budget.carriesOver() && year > 1;
        available = budget.inYear(year) + (carried ? left() : 0);
        received = budget.inYear(year) + (carried ? received : 0);
        spent = 0;
        error = 0;
    }

    boolean unlimited() {
        return Double.isInfinite(available);
    }

    boolean covers(double cost) {
        return spent + cost - available <= ROUNDING * received;
    }

    /** Takes an amount, or gives a negative one back. */
    void take(double cost) {
        double added = cost - error;
        double sum = spent + added;
        error = (sum - spent) - added;
        spent = sum;
    }

    /** What this year has taken. Rounding never shows as more than there was. */
    double spent() {
        return Math.max(0, Math.min(spent, available));
    }

    double left() {
        return available - spent();
    }
}
