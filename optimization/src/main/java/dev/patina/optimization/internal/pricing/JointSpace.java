package dev.patina.optimization.internal.pricing;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.optimization.internal.programme.TreatmentRules;
import dev.patina.optimization.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The joint states of an asset's parts, and its <em>options</em>: the sets of treatments that can be done in one year. A
 * joint state is a number with a digit for each part, the first part's the lowest.
 */
final class JointSpace {
    private static final int MOST_STATES = 20_000;
    private static final int MOST_CELLS = 20_000_000;

    final TreatmentRules rules;
    final int states;
    final int size;
    final int[] stride;
    /** By joint state. */
    final int[] worst;
    /** By true joint state, the treatments that would have their effect. */
    final long[] effective;

    /** By option: its treatments, their cost for a unit of size, and the one whose set-up is paid. */
    final long[] works;

    final double[] unitCost;
    final double[] setUp;
    final int[] dearestSetUp;
    /** By option and true joint state, the state that it leaves. */
    final int[][] after;
    /** By joint state, the options that the table allows. */
    final int[][] offered;
    /**
     * By joint state, the options that can improve it. A replacement has its effect even in a state for which it was not
     * ordered, so a bound must allow it in any state that an old rating may hide.
     */
    final int[][] improving;

    private final Map<Long, Integer> numbers = new LinkedHashMap<>();

    /** @param mayImprove whether a model has moves to better states */
    JointSpace(TreatmentRules rules, int states, boolean mayImprove) {
        this.rules = rules;
        this.states = states;
        requireSmall(Math.pow(states, rules.parts()) <= MOST_STATES);
        size = (int) Math.pow(states, rules.parts());
        stride = new int[rules.parts()];
        Arrays.setAll(stride, part -> (int) Math.pow(states, part));
        worst = new int[size];
        effective = new long[size];
        offered = new int[size][];
        improving = new int[size][];
        for (int joint = 0; joint < size; joint++) {
            int[] parts = digits(joint);
            worst[joint] = rules.worst(parts, 0);
            long allowed = rules.allowed(parts, 0);
            effective[joint] = rules.effective(-1L >>> (Long.SIZE - rules.treatments.size()), parts, 0);
            long improves = 0;
            for (int k = 0; k < rules.treatments.size(); k++) {
                Treatment treatment = rules.treatments.get(k);
                int state = rules.has(k) ? rules.stateFor(k, parts, 0) : -1;
                boolean hidden = treatment.replaces()
                        && (mayImprove || state > treatment.states().get(0));
                improves |= state > treatment.to() && (hidden || (allowed >>> k & 1) != 0) ? 1L << k : 0;
            }
            offered[joint] = options(allowed);
            improving[joint] = options(improves);
        }
        works = numbers.keySet().stream().mapToLong(set -> set).toArray();
        unitCost = new double[works.length];
        dearestSetUp = Arrays.stream(works).mapToInt(rules::dearestSetUp).toArray();
        setUp = Arrays.stream(dearestSetUp).mapToDouble(rules::setUp).toArray();
        after = new int[works.length][size];
        for (int option = 0; option < works.length; option++) {
            for (long bits = works[option]; bits != 0; bits &= bits - 1) {
                unitCost[option] += rules.unitCost(first(bits));
            }
            for (int joint = 0; joint < size; joint++) {
                after[option][joint] = treated(joint, works[option]);
            }
        }
    }

    private void requireSmall(boolean small) {
        if (!small) {
            throw new PatinaException("Assets with the components " + Text.quoted(rules.components) + " have too many"
                    + " joint states and treatments to optimise: the limits are " + MOST_STATES + " joint states, and "
                    + MOST_CELLS
                    + " pairs of a joint state and a set of treatments. Join ratings, or use a ranking rule.");
        }
    }

    /** Every set of these treatments, but the empty one, of which no two share a part. */
    private int[] options(long treatments) {
        List<Long> sets = new ArrayList<>(List.of(0L));
        for (long bits = treatments; bits != 0; bits &= bits - 1) {
            long added = Long.lowestOneBit(bits);
            long rivals = rules.rivals(added);
            sets.addAll(sets.stream()
                    .filter(set -> (set & rivals) == 0)
                    .map(set -> set | added)
                    .toList());
            requireSmall((long) Math.max(sets.size(), numbers.size()) * size <= MOST_CELLS);
        }
        return sets.stream()
                .skip(1)
                .mapToInt(set -> numbers.computeIfAbsent(set, unknown -> numbers.size()))
                .toArray();
    }

    private int treated(int joint, long set) {
        int[] parts = digits(joint);
        for (long bits = set & effective[joint]; bits != 0; bits &= bits - 1) {
            for (int part = 0; part < parts.length; part++) {
                if (rules.covers(first(bits), part)) {
                    parts[part] = rules.treatments.get(first(bits)).after(parts[part]);
                }
            }
        }
        return joint(parts, 0);
    }

    int[] digits(int joint) {
        return Arrays.stream(stride).map(unit -> joint / unit % states).toArray();
    }

    int joint(int[] parts, int offset) {
        int joint = 0;
        for (int part = 0; part < stride.length; part++) {
            joint += stride[part] * parts[offset + part];
        }
        return joint;
    }

    /**
     * Multiplies by the Kronecker product of the parts' transition matrices, one part at a time.
     *
     * @param forward whether the vector holds masses, which move on, or else values, whose expectation is taken
     */
    double[] times(double[][][] matrices, double[] vector, boolean forward) {
        double[] result = vector;
        for (int part = 0; part < stride.length; part++) {
            result = times(part, matrices[part], result, forward);
        }
        return result;
    }

    /** The same for one part alone. */
    double[] times(int part, double[][] matrix, double[] vector, boolean forward) {
        double[] result = new double[size];
        int unit = stride[part];
        int block = unit * states;
        // The states with one digit form runs of a unit's length, a block apart. The inner loop takes the longer way.
        boolean alongRuns = unit * block >= size;
        int outerStep = alongRuns ? block : 1;
        int innerStep = alongRuns ? 1 : block;
        int outerEnd = alongRuns ? size : unit;
        int innerEnd = alongRuns ? unit : size;
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                double chance = matrix[from][to];
                for (int outer = 0; chance > 0 && outer < outerEnd; outer += outerStep) {
                    int write = outer + (forward ? to : from) * unit;
                    int read = outer + (forward ? from : to) * unit;
                    for (int i = 0; i < innerEnd; i += innerStep) {
                        result[write + i] += chance * vector[read + i];
                    }
                }
            }
        }
        return result;
    }
}
