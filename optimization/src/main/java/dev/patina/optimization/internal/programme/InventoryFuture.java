package dev.patina.optimization.internal.programme;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.internal.fleet.AssetEngine.Listener;
import dev.patina.maintenance.Deterioration;
import java.util.Arrays;
import java.util.List;

/** One future of an inventory: its sections deteriorate, are inspected and are treated. For one thread. */
public final class InventoryFuture {
    private static final int MOST_MOVES_A_YEAR = 1_000_000;

    public final OwnerKnowledge known;

    private final Sections sections;
    private final Funding funding;
    private final PartClocks clocks;
    /** By section: its worst true state, its next move, and its inspections so far. */
    private final int[] worst;

    private final double[] nextMove;
    private final double[] firstInspection;
    private final int[] inspections;

    public InventoryFuture(Sections sections, Funding funding) {
        this.sections = sections;
        this.funding = funding;
        known = new OwnerKnowledge(sections, funding);
        clocks = new PartClocks(sections);
        worst = new int[sections.count()];
        nextMove = new double[sections.count()];
        inspections = new int[sections.count()];
        firstInspection = new double[sections.count()];
        Arrays.setAll(firstInspection, section -> funding.firstInspection(sections.whole(section)));
    }

    /** Starts a replication at time 0, with its own models. */
    public void start(long seed, long replication, List<Deterioration> models) {
        known.reset();
        clocks.follow(models);
        long stream = Seeds.derive(seed, replication);
        for (int section = 0; section < worst.length; section++) {
            for (int part = sections.firstPart[section]; part < sections.firstPart[section + 1]; part++) {
                clocks.start(part, stream);
            }
            inspections[section] = 0;
            changed(section, 0, Listener.NONE);
        }
    }

    /** A section's worst true state. */
    public int state(int section) {
        return worst[section];
    }

    /** The true states by part, to be read only. */
    public int[] states() {
        return clocks.state;
    }

    /** Runs a section through a year, counted from 0. An inspection at its very end informs the next year's choice. */
    public void liveThrough(int section, int year, Listener listener) {
        while (true) {
            double time = funding.inspection(firstInspection[section], inspections[section]);
            if (time > year + 1) {
                break;
            }
            advance(section, time, listener);
            known.see(section, clocks.state, time);
            inspections[section]++;
        }
        advance(section, year + 1, listener);
    }

    /** Makes the moves before a time. */
    private void advance(int section, double time, Listener listener) {
        for (int moves = 0; nextMove[section] < time; moves++) {
            if (moves == MOST_MOVES_A_YEAR) {
                throw new PatinaException("Asset '" + sections.whole(section).id() + "' changes state without end."
                        + " Give each circle of moves in its model a delay above 0.");
            }
            int part = sections.firstPart[section];
            while (clocks.due[part] != nextMove[section]) {
                part++;
            }
            clocks.move(part);
            changed(section, nextMove[section], listener);
        }
    }

    /**
     * Does works at the start of a year, which shows the owner the section's states. Returns how many were in vain.
     *
     * @param committed whether they have their effect in any state
     */
    public int treat(int section, long works, boolean committed, int year, Listener listener) {
        TreatmentRules rules = sections.rules(section);
        int offset = sections.firstPart[section];
        long effective = committed ? works : rules.effective(works, clocks.state, offset);
        for (long bits = works; bits != 0; bits &= bits - 1) {
            int k = first(bits);
            boolean acts = (effective & 1L << k) != 0;
            known.record(section, k, acts, year);
            for (int c = 0; acts && c < rules.parts(); c++) {
                if (rules.covers(k, c)) {
                    clocks.treat(offset + c, rules.treatments.get(k), year);
                }
            }
        }
        known.see(section, clocks.state, year);
        changed(section, year, listener);
        return Long.bitCount(works & ~effective);
    }

    private void changed(int section, double time, Listener listener) {
        int before = worst[section];
        worst[section] = 0;
        nextMove[section] = Double.POSITIVE_INFINITY;
        for (int part = sections.firstPart[section]; part < sections.firstPart[section + 1]; part++) {
            worst[section] = Math.max(worst[section], clocks.state[part]);
            nextMove[section] = Math.min(nextMove[section], clocks.due[part]);
        }
        if (worst[section] != before) {
            listener.moved(before, worst[section], time);
        }
    }
}
