package dev.patina.optimization.internal.programme;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the owner knows when work is chosen: the latest ratings, their age, and the work done so far. At the start it
 * follows from the inventory alone. For one thread.
 */
public final class OwnerKnowledge {
    /** An older rating orders no work, unless inspections are meant to be as rare as that. */
    public static final int STALE_YEARS = 5;

    private static final double ROUNDING = 1e-9;

    /** By part. */
    public final int[] seen;
    /** By section. */
    public final double[] seenAt;
    /** By section, the year since which it has had work due and unfunded; {@link Integer#MAX_VALUE} if it has none. */
    public final int[] waitingSince;

    private final Sections sections;
    private final Funding funding;
    private final long[] allowed;
    /** The treatments that need more than the ratings to be judged. */
    private final long conditional;

    private final double[] lastWork;
    private final double[] protectedUntil;
    private final int[] counted;
    private final int[] uses;

    public OwnerKnowledge(Sections sections, Funding funding) {
        this.sections = sections;
        this.funding = funding;
        seen = new int[sections.rating.length];
        seenAt = new double[sections.count()];
        waitingSince = new int[sections.count()];
        allowed = new long[sections.count()];
        lastWork = new double[seen.length];
        protectedUntil = new double[seen.length];
        var treatments = sections.treatments;
        conditional = IntStream.range(0, treatments.size())
                .filter(k -> treatments.get(k).terms().isLimited()
                        || treatments.get(k).terms().protects())
                .mapToLong(k -> 1L << k)
                .sum();
        counted = IntStream.range(0, treatments.size())
                .filter(k -> treatments.get(k).terms().atMost() < Integer.MAX_VALUE)
                .toArray();
        uses = new int[sections.count() * counted.length];
        reset();
    }

    /** Goes back to time 0. */
    public void reset() {
        Arrays.fill(uses, 0);
        Arrays.fill(protectedUntil, 0);
        Arrays.fill(waitingSince, Integer.MAX_VALUE);
        double start = sections.inventory.start();
        for (int part = 0; part < seen.length; part++) {
            RatedAsset rated = sections.rated[part];
            lastWork[part] = rated.time() - rated.yearsInState() - start;
        }
        for (int section = 0; section < seenAt.length; section++) {
            see(section, sections.rating, sections.whole(section).time() - start);
            allowed[section] = isStale(-seenAt[section], funding.inspectionYears) ? 0 : allowed[section];
        }
    }

    public static boolean isStale(double age, double inspectionYears) {
        return age > Math.max(STALE_YEARS, inspectionYears);
    }

    void see(int section, int[] states, double time) {
        int from = sections.firstPart[section];
        for (int part = from; part < sections.firstPart[section + 1]; part++) {
            seen[part] = states[part];
        }
        seenAt[section] = time;
        allowed[section] = sections.rules(section).allowed(seen, from) & funding.fundable;
    }

    /** Notes a work, which was paid for even if it had no effect. */
    void record(int section, int k, boolean effective, int year) {
        TreatmentRules rules = sections.rules(section);
        Treatment treatment = rules.treatments.get(k);
        for (int c = 0; c < rules.parts(); c++) {
            int part = sections.firstPart[section] + c;
            if (rules.covers(k, c)) {
                lastWork[part] = year;
                double lasts = Math.max(
                        treatment.terms().suppressYears(), treatment.terms().slowYears());
                protectedUntil[part] =
                        Math.max(treatment.replaces() ? 0 : protectedUntil[part], effective ? year + lasts : 0);
            }
        }
        for (int i = 0; i < counted.length; i++) {
            boolean renewed =
                    treatment.replaces() && rules.has(counted[i]) && rules.covers(k, rules.partOf(counted[i]));
            int at = section * counted.length + i;
            uses[at] = counted[i] == k ? uses[at] + 1 : renewed ? 0 : uses[at];
        }
    }

    /** The treatments that may be chosen for a section at the start of a year. */
    public long possible(int section, int year) {
        if (allowed[section] == 0 || year < funding.freeFrom[sections.asset[section]]) {
            return 0;
        }
        long possible = allowed[section];
        for (long bits = possible & conditional; bits != 0; bits &= bits - 1) {
            possible &= isHeldBack(section, first(bits), year) ? ~Long.lowestOneBit(bits) : -1;
        }
        return possible;
    }

    private boolean isHeldBack(int section, int k, int year) {
        TreatmentRules rules = sections.rules(section);
        Treatment treatment = rules.treatments.get(k);
        int offset = sections.firstPart[section];
        boolean onlyProtects = rules.stateFor(k, seen, offset) <= treatment.to();
        for (int c = 0; c < rules.parts(); c++) {
            if (rules.covers(k, c)
                    && (year - lastWork[offset + c] < treatment.terms().notWithin() - ROUNDING
                            || (onlyProtects && protectedUntil[offset + c] > year + ROUNDING))) {
                return true;
            }
        }
        int i = Arrays.binarySearch(counted, k);
        return i >= 0 && uses[section * counted.length + i] >= treatment.terms().atMost();
    }
}
