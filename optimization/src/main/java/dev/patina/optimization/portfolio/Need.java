package dev.patina.optimization.portfolio;

import dev.patina.maintenance.RatedAsset;

/** Work that is due and asks for money, as a {@link Priority} sees it. Instances are immutable. */
public final class Need {
    final double unitCost;

    private final RatedAsset asset;
    private final BenefitEstimator estimator;
    private final int work;
    private final int state;
    private final int year;
    private final double yearsWaiting;

    Need(
            RatedAsset asset,
            BenefitEstimator estimator,
            int work,
            double unitCost,
            int state,
            int year,
            double yearsWaiting) {
        this.asset = asset;
        this.estimator = estimator;
        this.work = work;
        this.unitCost = unitCost;
        this.state = state;
        this.year = year;
        this.yearsWaiting = yearsWaiting;
    }

    /** The asset, as the inventory has it. */
    public RatedAsset asset() {
        return asset;
    }

    /** The name of the action. */
    public String action() {
        return estimator.kind.action(work);
    }

    /** What the work takes from the budget: its cost and set-up cost, times the asset's size. */
    public double cost() {
        return unitCost * asset.size();
    }

    /** The condition index that the asset was last seen to have, 0 for the best. */
    public int state() {
        return state;
    }

    /** The year whose money is asked for, counted from 1. */
    public int year() {
        return year;
    }

    /** How long the asset had been waiting for money when the year began; 0 for a new need. */
    public double yearsWaiting() {
        return yearsWaiting;
    }

    /**
     * By how much the work lowers the condition index, summed over the next 30 years with no other work, times the
     * asset's size and importance. It is the mean for assets of its model that are met in its last seen state.
     */
    public double benefit() {
        return unitBenefit() * asset.size() * asset.importance();
    }

    /** The asset's importance, times the chance that it is in the worst state in 10 years if nothing is done. */
    public double risk() {
        return estimator.chanceOfWorst(state) * asset.importance();
    }

    double unitBenefit() {
        return estimator.gain(work, state);
    }

    @Override
    public String toString() {
        return "'" + action() + "' on asset '" + asset.id() + "' in year " + year;
    }
}
