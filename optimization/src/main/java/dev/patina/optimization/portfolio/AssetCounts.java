package dev.patina.optimization.portfolio;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;

/**
 * In how many replications each asset met with something. Counts and maxima do not depend on the order in which they
 * are taken, so all threads share one instance. Years count from 0.
 */
final class AssetCounts implements Serializable {
    private static final long serialVersionUID = 1;

    /** How many works of backlog were done in vain, over all assets and replications. */
    final LongAdder inVain = new LongAdder();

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

    /** An asset counts once in a year. */
    void addNeed(ParkedAsset asset, int year, int work) {
        if (year < years && asset.lastYearAsked != year) {
            needs.incrementAndGet(asset.index * years + year);
            if (asset.lastYearAsked < 0) {
                firstNeeds.incrementAndGet(asset.index * works + work);
            }
            asset.lastYearAsked = year;
        }
    }

    void addStart(ParkedAsset asset, int year) {
        if (year < years && asset.lastYearFunded != year) {
            starts.incrementAndGet(asset.index * years + year);
            asset.lastYearFunded = year;
        }
    }

    /** A work counts once in a replication. */
    void addTooDear(ParkedAsset asset, int work, double cost) {
        if ((asset.tooDear & 1L << work) == 0) {
            asset.tooDear |= 1L << work;
            tooDear.incrementAndGet(asset.index * works + work);
            dearest.accumulateAndGet(asset.index * works + work, Double.doubleToLongBits(cost), Math::max);
        }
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
        inVain.add(other.inVain.sum());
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
