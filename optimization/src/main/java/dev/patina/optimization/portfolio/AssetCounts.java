package dev.patina.optimization.portfolio;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * In how many replications each asset met with something. Counts and maxima do not depend on the order in which they
 * are taken, so all threads share one instance. Years count from 0.
 */
final class AssetCounts implements Serializable {
    private static final long serialVersionUID = 1;

    /** How many works of backlog were done in vain, over all assets and replications. */
    final LongAdder inVain = new LongAdder();

    /** A bit for each work that was ever funded. */
    private final AtomicLong chosen = new AtomicLong();

    private final int years;
    private final int works;
    private final AtomicIntegerArray needs;
    private final AtomicIntegerArray starts;
    private final AtomicIntegerArray firstNeeds;
    private final AtomicIntegerArray fundedLater;
    private final AtomicIntegerArray tooDear;
    /** The bits of costs, which are ordered as the costs are. */
    private final AtomicLongArray dearest;

    AssetCounts(PortfolioSettings settings) {
        years = settings.programme();
        works = settings.stock.mostActions();
        int assets = settings.stock.size();
        needs = new AtomicIntegerArray(assets * years);
        starts = new AtomicIntegerArray(assets * years);
        firstNeeds = new AtomicIntegerArray(assets * works);
        fundedLater = new AtomicIntegerArray(assets * works);
        tooDear = new AtomicIntegerArray(assets * works);
        dearest = new AtomicLongArray(assets * works);
    }

    static long bytes(PortfolioSettings settings) {
        return settings.stock.size() * (8L * settings.programme() + 20L * settings.stock.mostActions());
    }

    /** An asset counts once in a year. */
    void addNeed(AssetTally asset, int year, int work) {
        if (year < years && asset.lastYearAsked != year) {
            needs.incrementAndGet(asset.index * years + year);
            if (asset.lastYearAsked < 0) {
                firstNeeds.incrementAndGet(asset.index * works + work);
            }
            asset.lastYearAsked = year;
        }
    }

    /** An asset counts once in a year, and a work once in all the years after the first. */
    void addStart(AssetTally asset, int year, int work) {
        if ((chosen.get() & 1L << work) == 0) {
            chosen.accumulateAndGet(1L << work, (a, b) -> a | b);
        }
        if (year > 0 && year < years && (asset.fundedLater & 1L << work) == 0) {
            asset.fundedLater |= 1L << work;
            fundedLater.incrementAndGet(asset.index * works + work);
        }
        if (year < years && asset.lastYearFunded != year) {
            starts.incrementAndGet(asset.index * years + year);
            asset.lastYearFunded = year;
        }
    }

    /** A work counts once in a replication. */
    void addTooDear(AssetTally asset, int work, double cost) {
        if ((asset.tooDear & 1L << work) == 0) {
            asset.tooDear |= 1L << work;
            tooDear.incrementAndGet(asset.index * works + work);
            dearest.accumulateAndGet(asset.index * works + work, Double.doubleToLongBits(cost), Math::max);
        }
    }

    /** Whether a kind of work was ever funded, where all assets number their works alike. */
    boolean wasChosen(AssetStock stock, String kind) {
        return IntStream.range(0, works)
                .anyMatch(
                        w -> (chosen.get() >>> w & 1) != 0 && stock.action(0, w).equals(kind));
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

    int fundedLater(int asset, int work) {
        return fundedLater.get(asset * works + work);
    }

    int tooDear(int asset, int work) {
        return tooDear.get(asset * works + work);
    }

    double dearest(int asset, int work) {
        return Double.longBitsToDouble(dearest.get(asset * works + work));
    }

    void addAll(AssetCounts other) {
        inVain.add(other.inVain.sum());
        chosen.accumulateAndGet(other.chosen.get(), (a, b) -> a | b);
        for (int i = 0; i < needs.length(); i++) {
            needs.addAndGet(i, other.needs.get(i));
            starts.addAndGet(i, other.starts.get(i));
        }
        for (int i = 0; i < tooDear.length(); i++) {
            firstNeeds.addAndGet(i, other.firstNeeds.get(i));
            fundedLater.addAndGet(i, other.fundedLater.get(i));
            tooDear.addAndGet(i, other.tooDear.get(i));
            dearest.accumulateAndGet(i, other.dearest.get(i), Math::max);
        }
    }
}
