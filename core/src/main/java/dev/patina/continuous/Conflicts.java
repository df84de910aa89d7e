package dev.patina.continuous;

import dev.patina.PatinaException;
import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.internal.Parallel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Slows transitions of constant maximum speed so that no empty place gives more than it gets.
 *
 * <p>Given what each empty place is fed, each priority in turn raises its speeds in the ratio of their shares, and a
 * transition drops out at its maximum or when an input is used up. That changes what is fed, so the allocation repeats
 * until it stands still. It starts from no flow, so a cycle of empty places that nothing feeds stays at rest.
 */
final class Conflicts {
    private static final double ROUNDING = 1e-14;

    /** The places that a transition of constant maximum speed draws on. Only they can run dry in finite time. */
    final int[] places;

    private final FluidModel model;
    private final List<Flow> flows;
    private final int[] byPriority;
    private final boolean[] empty;
    private final int[] starved;
    private final int[] rising;
    private final double[] wanted;
    private final double[] supply;
    private final double[] fed;
    private final double[] left;
    private final double[] pull;
    private final double[] snapshot;
    private final double[] drift;
    private final double[] leap;
    private double reach;
    private int starving;

    Conflicts(FluidModel model) {
        this.model = model;
        flows = model.flows();
        byPriority = IntStream.range(0, flows.size())
                .filter(t -> !flows.get(t).variable() && !flows.get(t).inputs().isEmpty())
                .boxed()
                .sorted(Comparator.comparingLong(t -> -(long) flows.get(t).priority()))
                .mapToInt(t -> t)
                .toArray();
        places = Arrays.stream(byPriority)
                .flatMap(t -> flows.get(t).inputs().stream().mapToInt(Arc::place))
                .distinct()
                .toArray();
        int n = model.initial().length;
        empty = new boolean[n];
        starved = new int[byPriority.length];
        rising = new int[byPriority.length];
        wanted = new double[flows.size()];
        supply = new double[n];
        fed = new double[n];
        left = new double[n];
        pull = new double[n];
        snapshot = new double[n];
        drift = new double[n];
        leap = new double[n];
    }

    /** Fixes which places count as empty during the next step. */
    void observe(double[] marking) {
        for (int place : places) {
            empty[place] = marking[place] == 0;
        }
        starving = 0;
        for (int t : byPriority) {
            for (Arc input : flows.get(t).inputs()) {
                if (empty[input.place()]) {
                    starved[starving++] = t;
                    break;
                }
            }
        }
    }

    boolean wasMarked(int place) {
        return !empty[place];
    }

    void resolve(double[] speed) {
        if (starving == 0) {
            return;
        }
        for (int i = 0; i < starving; i++) {
            wanted[starved[i]] = speed[starved[i]];
            speed[starved[i]] = 0;
        }
        feed(speed, supply);
        int patience = 20 + 2 * starving;
        int overdrawn = -1;
        for (int round = 0; round < 200 * patience; round++) {
            Parallel.checkInterrupt();
            allocate(speed);
            feed(speed, fed);
            boolean settled = true;
            overdrawn = -1;
            // Priorities can make the supply swing; going half-way damps that.
            double stride = round < patience ? 1 : 0.5;
            for (int place : places) {
                if (empty[place]) {
                    settled &= Math.abs(fed[place] - supply[place]) <= ROUNDING * fed[place];
                    overdrawn = supply[place] - left[place] > fed[place] + 1e-13 * supply[place] ? place : overdrawn;
                    supply[place] = stride * fed[place] + (1 - stride) * supply[place];
                }
            }
            if (settled) {
                return;
            }
            if (round > 0 && round % patience == 0) {
                extrapolate(round / patience);
            }
        }
        if (overdrawn >= 0) {
            throw new PatinaException("The conflict over the empty place '" + model.placeName(overdrawn)
                    + "' does not settle: it lies on a cycle of empty places, and what it gives decides what it gets."
                    + " Give a transition of that cycle a rate in place of its maximum speed.");
        }
    }

    /**
     * A trickle into a cycle that loses little takes very many rounds to build up. So after every third block of rounds
     * the supply leaps to where the last two blocks point (Aitken), by a reach that grows until it overshoots.
     */
    private void extrapolate(int block) {
        double last = 0;
        double before = 0;
        double agreement = 0;
        for (int place : places) {
            double moved = supply[place] - snapshot[place];
            last += Math.abs(moved);
            before += Math.abs(drift[place]);
            agreement += Math.signum(moved) * leap[place];
            drift[place] = moved;
        }
        if (block == 1) {
            reach = 10;
            Arrays.fill(leap, 0);
        } else if (block % 3 == 0) {
            reach = agreement < 0 ? Math.max(1, reach / 1000) : reach * 10;
            double factor = last < before ? Math.min(reach, last / (before - last)) : reach;
            for (int place : places) {
                leap[place] = empty[place] ? factor * drift[place] : 0;
                supply[place] = Math.max(0, supply[place] + leap[place]);
            }
        }
        System.arraycopy(supply, 0, snapshot, 0, supply.length);
    }

    private void feed(double[] speed, double[] into) {
        Arrays.fill(into, 0);
        for (int t = 0; t < speed.length; t++) {
            for (Arc output : flows.get(t).outputs()) {
                into[output.place()] += speed[t] * output.weight();
            }
        }
    }

    private void allocate(double[] speed) {
        System.arraycopy(supply, 0, left, 0, left.length);
        for (int i = 0; i < starving; ) {
            int count = 0;
            int priority = flows.get(starved[i]).priority();
            for (; i < starving && flows.get(starved[i]).priority() == priority; i++) {
                speed[starved[i]] = 0;
                rising[count++] = starved[i];
            }
            while (count > 0) {
                count = raise(speed, count);
            }
        }
    }

    /** Raises the rising speeds until at least one must stop, and returns how many go on. */
    private int raise(double[] speed, int count) {
        Arrays.fill(pull, 0);
        double level = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            Flow flow = flows.get(rising[i]);
            level = Math.min(level, (wanted[rising[i]] - speed[rising[i]]) / flow.share());
            for (Arc input : flow.inputs()) {
                pull[input.place()] += flow.share() * input.weight();
            }
        }
        for (int place : places) {
            level = empty[place] && pull[place] > 0 ? Math.min(level, left[place] / pull[place]) : level;
        }
        for (int place : places) {
            if (empty[place] && pull[place] > 0) {
                left[place] = left[place] / pull[place] > level ? Math.max(0, left[place] - level * pull[place]) : 0;
            }
        }
        int going = 0;
        for (int i = 0; i < count; i++) {
            int t = rising[i];
            Flow flow = flows.get(t);
            boolean goes = (wanted[t] - speed[t]) / flow.share() > level;
            speed[t] = goes ? Math.min(wanted[t], speed[t] + level * flow.share()) : wanted[t];
            for (Arc input : flow.inputs()) {
                goes &= !empty[input.place()] || left[input.place()] > 0;
            }
            if (goes) {
                rising[going++] = t;
            }
        }
        return going;
    }
}
