package dev.patina.continuous;

import static dev.patina.continuous.Allocation.ROUNDING;

import dev.patina.continuous.Allocation.Claim;
import dev.patina.continuous.FluidModel.Arc;
import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The speeds of the transitions that draw on a group of empty places, each of which affects all the others.
 *
 * <p>An {@link Allocation} of a supply s gives speeds, which with the feed from outside deliver a supply F(s). The
 * speeds sought have s = F(s). Iteration from no flow finds them unless there is feedback. F is linear while the
 * bottlenecks stay the same, so feedback is solved exactly by one linear system. While that system's solution has other
 * bottlenecks, s follows ds/dτ = F(s) − s by implicit Euler steps (pseudo-transient continuation).
 *
 * <p>A linear program for each priority would not do: it would let a high priority decide conflicts over places from
 * which it draws nothing.
 */
final class ConflictSolver {
    private static final int MOST_RELAXATIONS = 5_000;

    /** The places' numbers in the net. Arcs and arrays here go by position in this one. */
    final int[] places;

    final List<Claim> claims;
    final double[] speed;
    private final Allocation current;
    private final Allocation trial;
    private final double[] feed;
    private final double[] supply;
    private final double[] peak;
    private final double[] delivered;
    private final double[] next;
    private double[] maximum = {};
    private double[] unused = {};

    ConflictSolver(int[] places, List<Claim> claims) {
        this.places = places;
        this.claims = claims;
        speed = new double[claims.size()];
        current = new Allocation(claims, places.length);
        trial = new Allocation(claims, places.length);
        feed = new double[places.length];
        supply = feed.clone();
        peak = feed.clone();
        delivered = feed.clone();
        next = feed.clone();
    }

    /** Fills {@link #speed}, given the feed of each place of the net. Returns false if the flow does not settle. */
    boolean solve(double[] netFeed, double[] maximumSpeeds) {
        Arrays.setAll(feed, p -> netFeed[places[p]]);
        return solve(maximumSpeeds);
    }

    /** An early iterate can start a cycle that the solution does not feed. It is stopped, unless it is then fed. */
    private boolean solve(double[] maximumSpeeds) {
        if (!settle(maximumSpeeds)) {
            return false;
        }
        List<Claim> unfed = runningWithoutFeed();
        if (unfed.isEmpty()) {
            return true;
        }
        double[] resting = maximumSpeeds.clone();
        unfed.forEach(claim -> resting[claim.transition()] = 0);
        if (solve(resting)) {
            deliver(speed, next);
            trial.divide(next, maximumSpeeds);
            if (unfed.stream().allMatch(claim -> trial.speed[claims.indexOf(claim)] == 0)) {
                unused = trial.unused;
                return true;
            }
        }
        return settle(maximumSpeeds);
    }

    /** The running claims that no chain of running claims connects to the feed. */
    private List<Claim> runningWithoutFeed() {
        List<Claim> unfed = new ArrayList<>();
        IntStream.range(0, speed.length).filter(c -> speed[c] != 0).forEach(c -> unfed.add(claims.get(c)));
        double[] reached = feed.clone();
        for (int before = -1; before != unfed.size(); ) {
            before = unfed.size();
            for (int i = before - 1; i >= 0; i--) {
                if (unfed.get(i).inputs().stream().allMatch(input -> reached[input.place()] > 0)) {
                    unfed.remove(i).outputs().forEach(output -> reached[output.place()] = 1);
                }
            }
        }
        return unfed;
    }

    private boolean settle(double[] maximumSpeeds) {
        maximum = maximumSpeeds;
        Arrays.fill(peak, 0);
        // Just below the feed, so that rounding does not decide on which side of an unstable solution the flow falls.
        Arrays.setAll(next, p -> feed[p] * (1 - 1e-9));
        moveTo(next);
        for (int round = 20 + 2 * claims.size(); round > 0; round--) {
            if (settled(ROUNDING / 100)) {
                return true;
            }
            moveTo(delivered);
        }
        double step = 1;
        double shortest = 0.5;
        for (int round = 0; round < MOST_RELAXATIONS; round++) {
            if (implicitStep(1)) {
                unused = trial.unused;
                return true;
            }
            if (settled(ROUNDING / 10)) {
                return true;
            }
            while (step >= shortest && !(implicitStep(step / (1 + step)) && followsResidual())) {
                step /= 4;
            }
            if (step < shortest) {
                // An explicit step crosses to other bottlenecks. It shrinks, so that a narrow range is not missed.
                double share = shortest;
                Arrays.setAll(next, p -> supply[p] + share * (delivered[p] - supply[p]));
                shortest = Math.max(1e-9, 0.9 * shortest);
            }
            step = Math.min(1e14, Math.max(shortest, 4 * step));
            moveTo(next);
        }
        return false;
    }

    /** Whether a place gets more than it gives. */
    boolean fills(int position) {
        return unused[position] > 0;
    }

    private void moveTo(double[] target) {
        Parallel.checkInterrupt();
        for (int p = 0; p < supply.length; p++) {
            peak[p] = Math.max(peak[p], target[p]);
            supply[p] = target[p] > ROUNDING * peak[p] ? target[p] : feed[p];
        }
        current.divide(supply, maximum);
        deliver(current.speed, delivered);
    }

    private boolean settled(double tolerance) {
        for (int p = 0; p < supply.length; p++) {
            if (Math.abs(delivered[p] - supply[p]) > tolerance * delivered[p]) {
                return false;
            }
        }
        System.arraycopy(current.speed, 0, speed, 0, speed.length);
        unused = current.unused;
        return true;
    }

    private void deliver(double[] speeds, double[] into) {
        System.arraycopy(feed, 0, into, 0, feed.length);
        for (int c = 0; c < speeds.length; c++) {
            for (Arc output : claims.get(c).outputs()) {
                into[output.place()] += speeds[c] * output.weight();
            }
        }
    }

    /**
     * Solves next = (1 − θ) supply + θ F(next) at the current bottlenecks, and returns whether those hold there. A claim
     * with a bottleneck runs at its share × that place's level, and each such place gives all that it gets.
     */
    private boolean implicitStep(double theta) {
        int n = places.length;
        double[][] matrix = new double[n][n];
        double[] known = new double[n];
        Arrays.setAll(known, p -> (1 - theta) * supply[p] + theta * feed[p]);
        boolean[] binding = new boolean[n];
        for (int c = 0; c < speed.length; c++) {
            addTerms(matrix, known, c, claims.get(c).inputs(), 1);
            addTerms(matrix, known, c, claims.get(c).outputs(), -theta);
            if (current.bottleneck[c] >= 0) {
                binding[current.bottleneck[c]] = true;
            }
        }
        for (int p = 0; p < n; p++) {
            if (!binding[p]) {
                Arrays.fill(matrix[p], 0);
                matrix[p][p] = 1;
            }
        }
        DecompositionSolver system =
                new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
        if (!system.isNonSingular()) {
            return false;
        }
        double[] level = system.solve(new ArrayRealVector(known, false)).toArray();
        for (int c = 0; c < speed.length; c++) {
            int p = current.bottleneck[c];
            speed[c] = p < 0 ? current.speed[c] : claims.get(c).share() * level[p];
            speed[c] = p >= 0 && negligible(c, speed[c], peak) ? 0 : speed[c];
        }
        deliver(speed, next);
        Arrays.setAll(next, p -> Math.max(0, (1 - theta) * supply[p] + theta * next[p]));
        trial.divide(next, maximum);
        for (int c = 0; c < speed.length; c++) {
            if (!(speed[c] >= 0 && negligible(c, (speed[c] - trial.speed[c]) / 10, next))) {
                return false;
            }
        }
        return true;
    }

    private void addTerms(double[][] matrix, double[] known, int claim, List<Arc> arcs, double factor) {
        int bottleneck = current.bottleneck[claim];
        for (Arc arc : arcs) {
            if (bottleneck < 0) {
                known[arc.place()] -= factor * arc.weight() * current.speed[claim];
            } else {
                matrix[arc.place()][bottleneck] +=
                        factor * arc.weight() * claims.get(claim).share();
            }
        }
    }

    /** Whether this much of a claim's speed is within rounding of the supply of each of its inputs. */
    private boolean negligible(int claim, double amount, double[] supplies) {
        for (Arc input : claims.get(claim).inputs()) {
            if (!(Math.abs(amount) * input.weight() <= ROUNDING * supplies[input.place()])) {
                return false;
            }
        }
        return Math.abs(amount) <= 1e-9 * maximum[claims.get(claim).transition()];
    }

    /** On a cycle with a gain above 1, an implicit step that is too long goes against F(s) − s. */
    private boolean followsResidual() {
        double agreement = 0;
        for (int p = 0; p < supply.length; p++) {
            agreement += peak[p] > 0 ? (next[p] - supply[p]) / peak[p] * (delivered[p] - supply[p]) / peak[p] : 0;
        }
        return agreement > 0;
    }
}
