package dev.patina.optimization.portfolio;

import java.io.Serializable;
import java.util.function.Consumer;

/** All that decides a portfolio's result. A setting changes only a fresh copy, before that is kept in a final field. */
final class PortfolioSettings implements Serializable {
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

    PortfolioSettings changed(Consumer<PortfolioSettings> change) {
        var copy = new PortfolioSettings(classes);
        copy.budget = budget;
        copy.priority = priority;
        copy.years = years;
        copy.programmeYears = programmeYears;
        copy.discountRate = discountRate;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    /** The years that the work programme covers. */
    int programme() {
        return Math.min(years, programmeYears);
    }

    int states() {
        return classes.inventory.scale().size();
    }
}
