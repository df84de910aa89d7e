package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import java.util.Arrays;
import java.util.List;

/**
 * Divides a given supply of empty places among transitions, by progressive filling (weighted max-min fairness).
 *
 * <p>Each priority in turn raises its speeds in the ratio of their shares. A transition stops at its maximum speed, or
 * when an input is used up, which is then its bottleneck.
 */
final class Allocation {
    /** A smaller share of a flow than this is rounding, and must not start a transition. */
    static final double ROUNDING = 1e-12;

    /** A transition, by its number in the net, with its arcs to the places of one conflict. */
    record Claim(int transition, int priority, double share, List<Arc> inputs, List<Arc> outputs) {}

    final double[] speed;
    /** The place that stopped each claim, or -1 if it runs at its maximum or not at all. */
    final int[] bottleneck;

    final double[] unused;
    private final List<Claim> claims;
    private final int[] rising;
    private final double[] demand;

    /** @param claims the highest priority first */
    Allocation(List<Claim> claims, int places) {
        this.claims = claims;
        speed = new double[claims.size()];
        bottleneck = new int[speed.length];
        rising = new int[speed.length];
        unused = new double[places];
        demand = new double[places];
    }

    /** @param maximum the maximum speed of each transition of the net */
    void divide(double[] supply, double[] maximum) {
        System.arraycopy(supply, 0, unused, 0, unused.length);
        Arrays.fill(speed, 0);
        for (int c = 0; c < speed.length; ) {
            int count = 0;
            int priority = claims.get(c).priority;
            while (c < speed.length && claims.get(c).priority == priority) {
                rising[count++] = c++;
            }
            while (count > 0) {
                count = raise(count, supply, maximum);
            }
        }
    }

    /** Raises the rising speeds until at least one must stop, and returns how many go on. */
    private int raise(int count, double[] supply, double[] maximum) {
        Arrays.fill(demand, 0);
        double rise = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            Claim claim = claims.get(rising[i]);
            rise = Math.min(rise, (maximum[claim.transition] - speed[rising[i]]) / claim.share);
            for (Arc input : claim.inputs) {
                demand[input.place()] += claim.share * input.weight();
            }
        }
        for (int p = 0; p < unused.length; p++) {
            rise = demand[p] > 0 ? Math.min(rise, unused[p] / demand[p]) : rise;
        }
        for (int p = 0; p < unused.length; p++) {
            double rest = unused[p] - rise * demand[p];
            unused[p] = rest > ROUNDING * supply[p] && unused[p] / demand[p] > rise ? rest : 0;
        }
        int going = 0;
        for (int i = 0; i < count; i++) {
            int c = rising[i];
            Claim claim = claims.get(c);
            double most = maximum[claim.transition];
            boolean below = (most - speed[c]) / claim.share > rise;
            speed[c] = below ? Math.min(most, speed[c] + rise * claim.share) : most;
            int usedUp = -1;
            for (Arc input : claim.inputs) {
                usedUp = unused[input.place()] == 0 ? input.place() : usedUp;
            }
            bottleneck[c] = below && speed[c] > 0 ? usedUp : -1;
            if (below && usedUp < 0) {
                rising[going++] = c;
            }
        }
        return going;
    }
}
