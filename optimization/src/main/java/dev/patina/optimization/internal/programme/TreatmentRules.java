package dev.patina.optimization.internal.programme;

import dev.patina.optimization.internal.treatment.Treatment;
import java.io.Serializable;
import java.util.List;

/**
 * Which treatments apply to assets of one make-up. A set of treatments is a number with a bit for each row of the table.
 * The states of an asset's parts stand side by side in an array, from an offset.
 */
public final class TreatmentRules implements Serializable {
    public static final int WHOLE = -1;

    private static final int ABSENT = -2;
    private static final long serialVersionUID = 1;

    /** The parts' names, in alphabetical order. An asset that is rated as one piece has one part, with an empty name. */
    public final List<String> components;

    public final List<Treatment> treatments;
    private final int[] partOf;
    private final long[] rivals;
    /** By part and then state. The last row is for the whole asset, by its worst state. */
    private final long[][] allowed;

    TreatmentRules(List<String> components, List<Treatment> treatments, int states) {
        this.components = components;
        this.treatments = treatments;
        partOf = new int[treatments.size()];
        rivals = new long[treatments.size()];
        allowed = new long[parts() + 1][states];
        for (int k = 0; k < partOf.length; k++) {
            String component = treatments.get(k).component();
            partOf[k] = component.isEmpty()
                    ? WHOLE
                    : components.contains(component) ? components.indexOf(component) : ABSENT;
            for (int state : has(k) ? treatments.get(k).states() : List.<Integer>of()) {
                allowed[partOf[k] == WHOLE ? parts() : partOf[k]][state] |= 1L << k;
            }
            for (int other = 0; other <= k; other++) {
                if (partOf[k] == partOf[other] || partOf[k] == WHOLE || partOf[other] == WHOLE) {
                    rivals[k] |= 1L << other;
                    rivals[other] |= 1L << k;
                }
            }
        }
    }

    /** The first treatment of a set. */
    public static int first(long works) {
        return Long.numberOfTrailingZeros(works);
    }

    public int parts() {
        return components.size();
    }

    /** Whether such an asset has the treatment's component. */
    public boolean has(int treatment) {
        return partOf[treatment] != ABSENT;
    }

    /** The part that a treatment acts on, or {@link #WHOLE}. */
    public int partOf(int treatment) {
        return partOf[treatment];
    }

    public boolean covers(int treatment, int part) {
        return partOf[treatment] == WHOLE || partOf[treatment] == part;
    }

    /** The treatments that share a part with any of a set, and so cannot be done in the same year. */
    public long rivals(long works) {
        long all = 0;
        for (long bits = works; bits != 0; bits &= bits - 1) {
            all |= rivals[first(bits)];
        }
        return all;
    }

    public int worst(int[] states, int offset) {
        int worst = 0;
        for (int part = 0; part < parts(); part++) {
            worst = Math.max(worst, states[offset + part]);
        }
        return worst;
    }

    /** The state by which a treatment is judged. */
    public int stateFor(int treatment, int[] states, int offset) {
        return partOf[treatment] == WHOLE ? worst(states, offset) : states[offset + partOf[treatment]];
    }

    /** The treatments that the table allows in these states. */
    public long allowed(int[] states, int offset) {
        long works = allowed[parts()][worst(states, offset)];
        for (int part = 0; part < parts(); part++) {
            works |= allowed[part][states[offset + part]];
        }
        return works;
    }

    /** Of some works, those that have their effect in these true states. The others are in vain. */
    public long effective(long works, int[] states, int offset) {
        long effective = works & allowed(states, offset);
        for (long bits = works & ~effective; bits != 0; bits &= bits - 1) {
            effective |= treatments.get(first(bits)).replaces() ? Long.lowestOneBit(bits) : 0;
        }
        return effective;
    }

    /** Of the possible works, those that are due under a ranking rule: for each part, the first row that covers it. */
    public long due(long possible) {
        long due = 0;
        for (long left = possible; left != 0; left &= ~rivals[first(left)]) {
            due |= Long.lowestOneBit(left);
        }
        return due;
    }

    /** Of a set that is not empty, the treatment whose set-up cost is paid: the dearest. */
    public int dearestSetUp(long works) {
        int dearest = first(works);
        for (long bits = works & (works - 1); bits != 0; bits &= bits - 1) {
            dearest = setUp(first(bits)) > setUp(dearest) ? first(bits) : dearest;
        }
        return dearest;
    }

    public double setUp(int treatment) {
        return treatments.get(treatment).terms().setUp();
    }

    public double unitCost(int treatment) {
        return treatments.get(treatment).terms().cost();
    }
}
