package dev.patina.optimization.schedule;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import java.io.Serializable;

/** One party's expected costs under a schedule, discounted to year 0. Instances are immutable. */
public final class Costs implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] inspection;
    private final double[] repair;
    private final double[] failure;

    /** Each has an entry a year, from 0. */
    Costs(double[] inspection, double[] repair, double[] failure) {
        this.inspection = inspection;
        this.repair = repair;
        this.failure = failure;
    }

    /** Of inspections. */
    public double inspection() {
        return EventTree.sum(inspection);
    }

    /** Of planned work. */
    public double repair() {
        return EventTree.sum(repair);
    }

    /** Of failures; for users, also of their clashes with planned work. */
    public double failure() {
        return EventTree.sum(failure);
    }

    /** Of all three. */
    public double total() {
        return until(repair.length - 1);
    }

    /** Of all three, up to and including a year. */
    public double until(int year) {
        double sum = 0;
        for (int past = checkYear(year, repair.length - 1); past >= 0; past--) {
            sum += inspection[past] + repair[past] + failure[past];
        }
        return sum;
    }

    static int checkYear(int year, int horizon) {
        if (year < 0 || year > horizon) {
            throw new PatinaException("The year must be from 0 to " + horizon + ", but is " + year + ".");
        }
        return year;
    }

    @Override
    public String toString() {
        return Text.rounded(total(), 6) + " (inspection " + Text.rounded(inspection(), 6) + ", repair "
                + Text.rounded(repair(), 6) + ", failure " + Text.rounded(failure(), 6) + ")";
    }
}
