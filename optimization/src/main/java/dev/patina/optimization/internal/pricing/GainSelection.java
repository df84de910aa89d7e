package dev.patina.optimization.internal.pricing;

import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.OwnerKnowledge;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.TreatmentRules;
import dev.patina.optimization.internal.programme.WorkSelection;
import org.jspecify.annotations.Nullable;

/**
 * Funds by incremental gain per cost, the greedy rule of the multiple-choice knapsack problem. A section bids for the
 * option with the best ratio, and once it has that, for the step up to a dearer one.
 */
public final class GainSelection extends WorkSelection {
    private final TreatmentGains gains;

    /** Of the section that was last looked at: its options, and their gains at the two importances around its own. */
    private int[] options = {};

    private double[] lower = {};
    private double[] upper = {};

    public GainSelection(Sections sections, Funding funding, OwnerKnowledge known, TreatmentGains gains) {
        super(sections, funding, known);
        this.gains = gains;
    }

    @Override
    protected @Nullable Bid bid(int section, long possible, boolean checked) {
        JointSpace space = lookAt(section, possible);
        int held = position(space, chosen[section]);
        double paidSetUp = paidSetUp(section, space);
        double heldGain = held < 0 ? 0 : gain(section, held);
        double heldCost = held < 0 ? 0 : unitCost(section, space, options[held], paidSetUp);
        double bestRatio = gains.objective.ofMoney(year);
        double toMoney = sections.size[section] * funding.priceLevel[year];
        double cheapest = Double.POSITIVE_INFINITY;
        long best = 0;
        for (int i = 0; i < options.length; i++) {
            long works = space.works[options[i]];
            double gain = gain(section, i) - heldGain;
            if (gain > 0 && (works & ~possible) == 0) {
                double cost = unitCost(section, space, options[i], paidSetUp) - heldCost;
                double ratio = cost > 0 ? gain / cost : Double.POSITIVE_INFINITY;
                cheapest = cost < cheapest ? cost : cheapest;
                if (ratio > bestRatio
                        && mayFit(cost * toMoney)
                        && (checked
                                ? fits(section, works) && beatsKeeping(works, ratio, added(section, works))
                                : beatsKeeping(works, ratio, cost * toMoney))) {
                    bestRatio = ratio;
                    best = works;
                }
            }
        }
        return best == 0 ? null : bid(section, best, bestRatio, cheapest * toMoney);
    }

    /** Whether work is better than to carry its money over, or can be paid from money that would lapse. Work that is just as
     * good is done while more is saved than the best plan saves. */
    private boolean beatsKeeping(long works, double ratio, double cost) {
        if (funding.carrying == 0) {
            return true;
        }
        int payers = funding.payers[TreatmentRules.first(works)];
        for (long bits = works; bits != 0; bits &= bits - 1) {
            int own = funding.payers[TreatmentRules.first(bits)];
            payers = Integer.bitCount(own) < Integer.bitCount(payers) ? own : payers;
        }
        double net = ratio - gains.objective.ofMoney(year);
        double kept = gains.worthIfKept(payers, year);
        return net > kept * (1 + Prices.TIE)
                || cost <= funds.lapsing(payers)
                || (net > kept * (1 - Prices.TIE) && cost <= funds.saved() - gains.savings[year]);
    }

    @Override
    protected boolean stillStands(Bid bid) {
        return funding.carrying == 0 || beatsKeeping(bid.works(), bid.score(), added(bid.section(), bid.works()));
    }

    /** The gain per cost of all that the section gets. */
    @Override
    public double score(int section, int treatment) {
        JointSpace space = lookAt(section, known.possible(section, year));
        int held = position(space, chosen[section]);
        return gain(section, held) / unitCost(section, space, options[held], 0);
    }

    private JointSpace lookAt(int section, long possible) {
        ProcessGrid grid = gains.grid;
        JointSpace space = grid.space(section);
        int joint = space.joint(known.seen, sections.firstPart[section]);
        double age = year - known.seenAt[section];
        int corner = grid.sizeWeight[section] > 0.5 ? 2 : 0;
        boolean heldBack = (space.allowed[joint] & gains.limited & ~possible) != 0;
        options = space.offered[joint];
        lower = gains.of(grid.node(section, corner), heldBack, year, age, joint);
        upper = grid.importanceWeight[section] > 0
                ? gains.of(grid.node(section, corner + 1), heldBack, year, age, joint)
                : lower;
        return space;
    }

    private int position(JointSpace space, long works) {
        int at = works == 0 ? -1 : options.length - 1;
        while (at >= 0 && space.works[options[at]] != works) {
            at--;
        }
        return at;
    }

    private double gain(int section, int position) {
        return lower[position] + gains.grid.importanceWeight[section] * (upper[position] - lower[position]);
    }

    private double paidSetUp(int section, JointSpace space) {
        long others = onOtherSections(section);
        return others == 0 ? 0 : space.rules.setUp(space.rules.dearestSetUp(others));
    }

    private double unitCost(int section, JointSpace space, int option, double paidSetUp) {
        double setUp = space.setUp[option] - paidSetUp;
        return space.unitCost[option] + (setUp > 0 ? setUp / sections.size[section] : 0);
    }
}
