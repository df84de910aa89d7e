package dev.patina.internal.markov;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.util.Arrays;

/**
 * Where a chain ends up from a given start, and how long it takes to get there. The chain may be reducible.
 *
 * <p>Components are solved one at a time, upstream first. A closed one shares out the probability that reaches it by
 * its stationary distribution. In an open one the mean times x solve x(-Q) = inflow. That too is a stationary problem:
 * send every exit to one extra state that restarts the component at the rates of the inflow, and x = π / π(extra).
 * This form has no subtraction, and converges even when the exit is very rare.
 */
public final class LongRun {
    /** Below this share of the extra state, the flows out of a component underflow or their times overflow. */
    private static final double RAREST_EXIT = 1e-300;

    private final Generator chain;
    private final Components components;
    private final double[] inflow;
    private final double[] limit;
    private final double[] transientTime;
    private final int[] local;
    private boolean alwaysAbsorbed = true;

    private LongRun(Generator chain, double[] initial) {
        this.chain = chain;
        components = new Components(chain);
        inflow = initial.clone();
        limit = new double[inflow.length];
        transientTime = new double[inflow.length];
        local = new int[inflow.length];
        for (int component = components.count - 1; component >= 0; component--) {
            if (component % 4096 == 0) {
                Parallel.checkInterrupt();
            }
            solve(component);
        }
    }

    public static LongRun of(Generator chain, double[] initial) {
        return new LongRun(chain, initial);
    }

    /** The long-run share of time in each state. */
    public double[] limit() {
        return limit;
    }

    /** The mean total time in each state that is left for good sooner or later; 0 for the other states. */
    public double[] transientTime() {
        return transientTime;
    }

    /** The mean time until an absorbing state; infinite if the chain may cycle for ever instead. */
    public double meanTimeToAbsorption() {
        return alwaysAbsorbed ? Arrays.stream(transientTime).sum() : Double.POSITIVE_INFINITY;
    }

    private void solve(int component) {
        int[] states =
                Arrays.copyOfRange(components.members, components.start[component], components.start[component + 1]);
        double mass = 0;
        for (int state : states) {
            mass += inflow[state];
        }
        if (mass == 0) {
            return;
        }
        if (components.closed(chain, component)) {
            settle(states, mass);
        } else {
            passThrough(states, mass);
        }
    }

    private void settle(int[] states, double mass) {
        if (states.length == 1) {
            limit[states[0]] = mass;
            return;
        }
        alwaysAbsorbed = false;
        double[] shares = Stationary.of(states.length == limit.length ? chain : restricted(states, 0));
        for (int i = 0; i < states.length; i++) {
            limit[states[i]] = mass * shares[i];
        }
    }

    private void passThrough(int[] states, double mass) {
        if (states.length == 1) {
            transientTime[states[0]] = mass / chain.exit[states[0]];
        } else {
            double[] shares = Stationary.of(restricted(states, mass));
            for (int i = 0; i < states.length; i++) {
                transientTime[states[i]] = shares[i + 1] == 0 ? 0 : mass * shares[i + 1] / shares[0];
            }
            if (shares[0] < RAREST_EXIT) {
                inflow[onlyExit(states)] += mass;
                return;
            }
        }
        for (int state : states) {
            for (int k = chain.rowStart[state]; k < chain.rowStart[state + 1]; k++) {
                inflow[chain.target[k]] += transientTime[state] * chain.rate[k];
            }
        }
    }

    /** Where a component leads that is left too rarely for a double to weigh several ways out. */
    private int onlyExit(int[] states) {
        int[] exits = Arrays.stream(states)
                .flatMap(state -> Arrays.stream(chain.target, chain.rowStart[state], chain.rowStart[state + 1]))
                .filter(to -> components.of[to] != components.of[states[0]])
                .distinct()
                .toArray();
        if (exits.length > 1) {
            throw new PatinaException("The chain stays among " + states.length + " of its states for a mean time above "
                    + Text.rounded(1 / RAREST_EXIT, 1) + ", too long to tell where it ends. Ask for a finite horizon.");
        }
        return exits[0];
    }

    /** The chain on one component. If some mass passes through it, state 0 is the extra state. */
    private Generator restricted(int[] states, double passing) {
        int extra = passing > 0 ? 1 : 0;
        int rates = 0;
        for (int i = 0; i < states.length; i++) {
            local[states[i]] = i + extra;
            rates += chain.rowStart[states[i] + 1] - chain.rowStart[states[i]] + extra;
        }
        Generator.Builder part = Generator.builder(states.length + extra, rates);
        if (extra == 1) {
            for (int state : states) {
                part.add(local[state], inflow[state] / passing);
            }
            part.endRow();
        }
        for (int state : states) {
            for (int k = chain.rowStart[state]; k < chain.rowStart[state + 1]; k++) {
                int to = chain.target[k];
                part.add(components.of[to] == components.of[state] ? local[to] : 0, chain.rate[k]);
            }
            part.endRow();
        }
        return part.build();
    }
}
