package dev.patina.internal.fleet;

import dev.patina.distribution.Distribution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The residual sojourn in one state of an asset that entered it some time ago. Thread-safe. */
public final class ResidualSojourn implements Serializable {
    private static final long serialVersionUID = 1;
    /** Below this, 1 - p has too few digits left to ask for a quantile. */
    private static final double FAR_TAIL = 1e-7;

    private static final double FIRST_CELL = 1e-3;
    private static final double GROWTH = 1.02;
    private static final double LONGEST = 1e12;

    /** The moves that leave the state. The shortest delay ends the sojourn. */
    public final List<Exit> exits;
    /** Whether the time already spent makes no difference. */
    public final boolean memoryless;

    private double[] edges = {};
    /** The integral of the survival function from each edge on. */
    private volatile double[] tails = {};

    public record Exit(int transition, Distribution delay) implements Serializable {}

    public ResidualSojourn(List<Exit> exits) {
        this.exits = exits;
        memoryless = exits.stream().allMatch(exit -> exit.delay.family().equals("exponential"));
    }

    /** What is left of a delay that has not run out after {@code age}, from a uniform number; 0 if it must have. */
    public static double remaining(Distribution delay, double age, double uniform) {
        double target = uniform * (age == 0 ? 1 : delay.survival(age));
        if (target > FAR_TAIL) {
            return Math.max(0, delay.quantile(1 - target) - age);
        }
        if (target == 0) {
            return 0;
        }
        double low = 0;
        double high = 1;
        while (high < LONGEST && delay.survival(age + high) > target) {
            high *= 2;
        }
        for (int i = 0; i < 50; i++) {
            double middle = (low + high) / 2;
            if (delay.survival(age + middle) > target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /**
     * The time spent so far by an asset that is met in the state at a random moment, given that it is at least
     * {@code least}. Its density is in proportion to the survival function, as for the backward recurrence time of a
     * stationary renewal process.
     */
    public double age(double least, double uniform) {
        double target = uniform * tail(least);
        if (target == 0) {
            return least;
        }
        double[] mass = tails;
        int cell = cellOf(least);
        int end = edges.length - 1;
        while (end - cell > 1) {
            int middle = (cell + end) >>> 1;
            if (mass[middle] >= target) {
                cell = middle;
            } else {
                end = middle;
            }
        }
        double share = (mass[cell] - target) / (mass[cell] - mass[end]);
        return Math.max(least, edges[cell] + share * (edges[end] - edges[cell]));
    }

    /** The integral of the survival function from an age on. */
    double tail(double age) {
        double[] mass = tails.length == 0 ? tabulate() : tails;
        int cell = cellOf(age);
        if (cell >= edges.length - 1) {
            return 0;
        }
        double within = (edges[cell + 1] - age) / (edges[cell + 1] - edges[cell]);
        return mass[cell + 1] + within * (mass[cell] - mass[cell + 1]);
    }

    private int cellOf(double age) {
        int found = Arrays.binarySearch(edges, age);
        return found >= 0 ? found : -found - 2;
    }

    /** Cells grow by 2%, which follows a tail of any weight. Each is integrated by two-point Gauss quadrature. */
    private synchronized double[] tabulate() {
        if (tails.length > 0) {
            return tails;
        }
        double end = exits.stream().mapToDouble(e -> e.delay.quantile(1)).reduce(LONGEST, Math::min);
        double[] grid = new double[3 + (int) (Math.log(LONGEST / FIRST_CELL) / Math.log(GROWTH))];
        int count = 1;
        for (double edge = FIRST_CELL; grid[count - 1] < end && survival(grid[count - 1]) > 1e-30; edge *= GROWTH) {
            grid[count++] = Math.min(edge, end);
        }
        double[] mass = new double[count];
        for (int i = count - 2; i >= 0; i--) {
            double half = (grid[i + 1] - grid[i]) / 2;
            double reach = half / Math.sqrt(3);
            mass[i] = mass[i + 1] + half * (survival(grid[i] + half - reach) + survival(grid[i] + half + reach));
        }
        edges = Arrays.copyOf(grid, count);
        tails = mass;
        return mass;
    }

    private double survival(double age) {
        double all = 1;
        for (Exit exit : exits) {
            all *= exit.delay.survival(age);
        }
        return all;
    }
}
