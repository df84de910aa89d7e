package dev.patina.optimization.portfolio;

import dev.patina.maintenance.RatedAsset;
import java.util.function.DoubleSupplier;

/** Work that is due and asks for money, as a {@link Priority} sees it. Instances are immutable. */
public final class Need {
    final double unitCost;

    private final RatedAsset asset;
    private final String action;
    private final int state;
    private final int year;
    private final double yearsWaiting;
    /** These are worked out only if a rule asks. */
    private final DoubleSupplier unitBenefit;

    private final DoubleSupplier chanceOfWorst;

    Need(
            RatedAsset asset,
            String action,
            double unitCost,
            int state,
            int year,
            double yearsWaiting,
            DoubleSupplier unitBenefit,
            DoubleSupplier chanceOfWorst) {
        this.asset = asset;
        this.action = action;
        this.unitBenefit = unitBenefit;
        this.chanceOfWorst = chanceOfWorst;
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
        return action;
    }

    /** What the work takes from the budget: its cost and set-up cost, for the whole asset. */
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
        return chanceOfWorst.getAsDouble() * asset.importance();
    }

    double unitBenefit() {
        return unitBenefit.getAsDouble();
    }

    @Override
    public String toString() {
        return "'" + action() + "' on asset '" + asset.id() + "' in year " + year;
    }
}
