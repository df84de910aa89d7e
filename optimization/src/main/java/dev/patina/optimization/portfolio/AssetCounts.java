package dev.patina.optimization.portfolio;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * In how many replications each asset met with something. Counts and maxima do not depend on the order in which they
 * are taken, so all threads share one instance. Years count from 0.
 */
final class AssetCounts implements Serializable {
    private static final long serialVersionUID = 1;

    private final int years;
    private final int works;
    private final AtomicIntegerArray needs;
    private final AtomicIntegerArray starts;
    private final AtomicIntegerArray firstNeeds;
    private final AtomicIntegerArray tooDear;
    /** The bits of costs, which are ordered as the costs are. */
    private final AtomicLongArray dearest;

    AssetCounts(PortfolioSettings settings) {
        years = settings.programme();
        works = settings.classes.mostActions;
        int assets = settings.classes.size();
        needs = new AtomicIntegerArray(assets * years);
        starts = new AtomicIntegerArray(assets * years);
        firstNeeds = new AtomicIntegerArray(assets * works);
        tooDear = new AtomicIntegerArray(assets * works);
        dearest = new AtomicLongArray(assets * works);
    }

    static long bytes(PortfolioSettings settings) {
        return settings.classes.size() * (8L * settings.programme() + 16L * settings.classes.mostActions);
    }

    void addNeed(int asset, int year, int work, boolean first) {
        if (year < years) {
            needs.incrementAndGet(asset * years + year);
            if (first) {
                firstNeeds.incrementAndGet(asset * works + work);
            }
        }
    }

    void addStart(int asset, int year) {
        if (year < years) {
            starts.incrementAndGet(asset * years + year);
        }
    }

    void addTooDear(int asset, int work, double cost) {
        tooDear.incrementAndGet(asset * works + work);
        dearest.accumulateAndGet(asset * works + work, Double.doubleToLongBits(cost), Math::max);
    }

    int needs(int asset, int year) {
        return needs.get(asset * years + year);
    }

    int starts(int asset, int year) {
        return starts.get(asset * years + year);
    }

    int firstNeeds(int asset, int work) {
        return firstNeeds.get(asset * works + work);
    }

    int tooDear(int asset, int work) {
        return tooDear.get(asset * works + work);
    }

    double dearest(int asset, int work) {
        return Double.longBitsToDouble(dearest.get(asset * works + work));
    }

    void addAll(AssetCounts other) {
        for (int i = 0; i < needs.length(); i++) {
            needs.addAndGet(i, other.needs.get(i));
            starts.addAndGet(i, other.starts.get(i));
        }
        for (int i = 0; i < tooDear.length(); i++) {
            firstNeeds.addAndGet(i, other.firstNeeds.get(i));
            tooDear.addAndGet(i, other.tooDear.get(i));
            dearest.accumulateAndGet(i, other.dearest.get(i), Math::max);
        }
    }
}
