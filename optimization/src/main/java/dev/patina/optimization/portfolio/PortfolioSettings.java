package dev.patina.optimization.portfolio;

import dev.patina.internal.CopyOnWrite;

/** All that decides a portfolio's result. */
final class PortfolioSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;

    AssetClasses classes;
    Budget budget = Budget.unlimited();
    Priority priority = Priority.worstFirst();
    int years = 30;
    int programmeYears = 10;
    double discountRate;
    long seed;

    PortfolioSettings(AssetClasses classes) {
        this.classes = classes;
    }

    /** The years that the work programme covers. */
    int programme() {
        return Math.min(years, programmeYears);
    }

    int states() {
        return classes.inventory.scale().size();
    }
}
