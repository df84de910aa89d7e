package dev.patina.optimization.internal.programme;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a year's work under the budgets' hard caps. Each section bids for its next step, and the best bid is funded
 * until none fits. It reads only what the owner knows, and draws nothing. For one thread.
 */
public abstract class WorkSelection {
    /** By section, the set of treatments that it gets. */
    public final long[] chosen;

    public final PooledFunds funds;

    protected final Sections sections;
    protected final Funding funding;
    protected final OwnerKnowledge known;
    protected int year;

    /**
     * @param works all that the section would then get
     * @param tie the less goes first among equal scores
     * @param cheapest what the least of the section's steps would add to the year's cost
     */
    protected record Bid(int section, long works, double score, long tie, double cheapest) implements Comparable<Bid> {
        @Override
        public int compareTo(Bid other) {
            return score == other.score ? Long.compare(tie, other.tie) : score > other.score ? -1 : 1;
        }
    }

    protected WorkSelection(Sections sections, Funding funding, OwnerKnowledge known) {
        this.sections = sections;
        this.funding = funding;
        this.known = known;
        chosen = new long[sections.count()];
        funds = new PooledFunds(funding);
    }

    /**
     * A section's best further step among the possible treatments.
     *
     * @param checked whether it must be one that {@link #fits}; otherwise one that {@link #mayFit} will do
     */
    protected abstract @Nullable Bid bid(int section, long possible, boolean checked);

    /** The score by which a chosen treatment is listed. */
    public abstract double score(int section, int treatment);

    /** Of equal scores the longest wait goes first, and then the {@link Sections#tieRank}. */
    protected final Bid bid(int section, long works, double score, double cheapest) {
        long since = Math.min(year, known.waitingSince[section]);
        return new Bid(section, works, score, since << Integer.SIZE | sections.tieRank[section], cheapest);
    }

    /** Opens a year's funds and fills {@link #chosen}. */
    public final void select(int inYear) {
        year = inYear;
        funds.open(year);
        Arrays.fill(chosen, 0);
        List<Bid> bids = new ArrayList<>();
        for (int section = 0; section < chosen.length; section++) {
            addBid(section, false, bids);
        }
        var queue = new PriorityQueue<>(bids);
        double sweepBelow = Double.POSITIVE_INFINITY;
        while (!queue.isEmpty()) {
            Bid best = queue.remove();
            boolean fits = fits(best.section, best.works);
            if (fits) {
                for (int set = 1; set <= funds.all; set++) {
                    funds.claim(set, added(best.section, best.works, set));
                }
                chosen[best.section] = best.works;
            }
            addBid(best.section, !fits, queue);
            // Once money is short, most bids no longer fit. To drop them at once is cheaper than to rank them.
            if (!fits && funds.left() < sweepBelow) {
                sweepBelow = funds.left() > 0 ? funds.left() / 2 : Double.NEGATIVE_INFINITY;
                queue.removeIf(bid -> !mayFit(bid.cheapest));
            }
        }
    }

    private void addBid(int section, boolean checked, Collection<Bid> bids) {
        long possible = known.possible(section, year);
        Bid bid = possible == 0 ? null : bid(section, possible, checked);
        if (bid != null) {
            bids.add(bid);
        }
    }

    /** A quick test, which no cost that fits fails: whether all budgets together could cover it. */
    protected final boolean mayFit(double cost) {
        return funds.covers(funds.all, cost * (1 - 1e-9));
    }

    /** Whether the money covers these works in place of the section's chosen ones. */
    protected final boolean fits(int section, long works) {
        for (int set = funds.all; set > 0; set--) {
            if (!funds.covers(set, added(section, works, set))) {
                return false;
            }
        }
        return true;
    }

    /** What these works cost this year beyond the section's chosen ones. */
    public final double added(int section, long works) {
        return added(section, works, funds.all);
    }

    private double added(int section, long works, int set) {
        long others = onOtherSections(section);
        return charge(section, works, others, set) - charge(section, chosen[section], others, set);
    }

    /** The works on the rest of its asset, with which it shares the set-up cost. */
    protected final long onOtherSections(int section) {
        long others = 0;
        int asset = sections.asset[section];
        for (int s = sections.firstSection[asset]; s < sections.firstSection[asset + 1]; s++) {
            others |= s == section ? 0 : chosen[s];
        }
        return others;
    }

    /** The cost of those works, and of the asset's set-up, that can draw only on a set of budgets. */
    private double charge(int section, long works, long others, int set) {
        if ((works | others) == 0) {
            return 0;
        }
        TreatmentRules rules = sections.rules(section);
        double unitCost = 0;
        for (long bits = works; bits != 0; bits &= bits - 1) {
            unitCost += PooledFunds.within(funding.payers[first(bits)], set) ? rules.unitCost(first(bits)) : 0;
        }
        int dearest = rules.dearestSetUp(works | others);
        double setUp = PooledFunds.within(funding.payers[dearest], set) ? rules.setUp(dearest) : 0;
        return (unitCost * sections.size[section] + setUp) * funding.priceLevel[year];
    }

    /** What a chosen treatment costs. The one with the asset's dearest set-up bears that, on the first section with it. */
    public final double cost(int section, int treatment) {
        TreatmentRules rules = sections.rules(section);
        boolean bears = rules.dearestSetUp(chosen[section] | onOtherSections(section)) == treatment;
        for (int s = sections.firstSection[sections.asset[section]]; s < section; s++) {
            bears &= (chosen[s] & 1L << treatment) == 0;
        }
        return (rules.unitCost(treatment) * sections.size[section] + (bears ? rules.setUp(treatment) : 0))
                * funding.priceLevel[year];
    }
}
