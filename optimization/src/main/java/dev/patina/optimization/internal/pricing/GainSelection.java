package dev.patina.optimization.internal.pricing;

import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.OwnerKnowledge;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.WorkSelection;
import org.jspecify.annotations.Nullable;

/**
 * Funds by incremental gain per cost, the greedy rule of the multiple-choice knapsack problem. A section bids for the
 * option with the best ratio, and once it has that, for the step up to a dearer one.
 */
public final class GainSelection extends WorkSelection {
    /** A gain that beats its floor by less than this share is a tie, to the precision of the prices. */
    private static final double MARGIN = 1e-3;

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
        JointSpace space = lookAt(section);
        int held = position(space, chosen[section]);
        double paidSetUp = paidSetUp(section, space);
        double heldGain = held < 0 ? 0 : gain(section, held);
        double heldCost = held < 0 ? 0 : unitCost(section, space, options[held], paidSetUp);
        double bestRatio = gains.floor[year] * (1 + MARGIN);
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
                if (ratio > bestRatio && mayFit(cost * toMoney) && (!checked || fits(section, works))) {
                    bestRatio = ratio;
                    best = works;
                }
            }
        }
        return best == 0 ? null : bid(section, best, bestRatio, cheapest * toMoney);
    }

    /** The gain per cost of all that the section gets. */
    @Override
    public double score(int section, int treatment) {
        JointSpace space = lookAt(section);
        int held = position(space, chosen[section]);
        return gain(section, held) / unitCost(section, space, options[held], 0);
    }

    private JointSpace lookAt(int section) {
        ProcessGrid grid = gains.grid;
        JointSpace space = grid.space(section);
        int joint = space.joint(known.seen, sections.firstPart[section]);
        double age = year - known.seenAt[section];
        int corner = grid.sizeWeight[section] > 0.5 ? 2 : 0;
        options = space.offered[joint];
        lower = gains.of(grid.node(section, corner), year, age, joint);
        upper = grid.importanceWeight[section] > 0 ? gains.of(grid.node(section, corner + 1), year, age, joint) : lower;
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
