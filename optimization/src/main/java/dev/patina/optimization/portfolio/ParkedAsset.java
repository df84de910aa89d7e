package dev.patina.optimization.portfolio;

import dev.patina.internal.Seeds;
import dev.patina.internal.fleet.AssetEngine;
import dev.patina.maintenance.RatedAsset;

/** One asset on one thread: its saved simulation, and what the queue for money must know without loading that. */
final class ParkedAsset extends AssetTally {
    /** What it takes with a request in the queue, beside its saved simulation. */
    static final int BYTES = 220;

    final RatedAsset rated;
    final BenefitEstimator estimator;
    /** Shared with the other assets of its class. */
    final AssetEngine engine;

    final double size;
    final long weight;
    private final int rating;
    private final long key;
    private final long[] saved;

    /** The year of its next turn. */
    int turn;
    /** Whether it is parked at the end of a year, with work due. */
    boolean deferred;
    /** The work that it asks for, with that work's cost for a unit of size, and its state as last seen. */
    int work;

    double unitCost;
    int seen;
    double dueSince;
    /** If its request is refused, nothing happens to it before this time. */
    double quietUntil;
    /** Breaks ties in the ranking at random. */
    long lot;
    /** A bit for each work from which this year was rehearsed. */
    long rehearsed;

    ParkedAsset(AssetClasses classes, int index, BenefitEstimator estimator, AssetEngine engine) {
        super(index);
        this.estimator = estimator;
        this.engine = engine;
        rated = classes.inventory.assets().get(index);
        size = rated.size();
        weight = classes.weight(size);
        rating = classes.inventory.scale().indexOf(rated.rating());
        key = Seeds.derive(0, rated.id());
        saved = new long[engine.kind.stateSize()];
    }

    /** Sets up a replication on its engine. */
    void start(PortfolioSettings settings, long replication) {
        long seed = Seeds.derive(settings.seed, key);
        lot = Seeds.derive(seed, ~replication);
        reset();
        double unseen = settings.stock.inventory.start() - rated.time();
        engine.start(seed, replication, rating, rated.yearsInState(), rated.entryKnown(), unseen);
    }

    /** Takes it off its engine, where it asks for a work. */
    void park(int needed, int horizon) {
        work = needed;
        unitCost = engine.price(needed);
        seen = engine.revealed();
        dueSince = engine.since();
        quietUntil = Long.bitCount(engine.due()) > 1 ? 0 : Math.min(horizon, engine.nextTime());
        engine.save(saved, 0);
    }

    /** Puts it back on its engine. If it was deferred, it is taken into this year. */
    void load(int year) {
        engine.load(saved, 0);
        if (deferred) {
            engine.beginYear(year);
        }
    }

    /** The cost of a work, while it is loaded. */
    double cost(int needed) {
        return engine.price(needed) * size;
    }

    boolean quietIn(int year) {
        return AssetEngine.yearOf(quietUntil) > year;
    }

    /** Whether it is backlog that need not even be loaded to be refused. */
    boolean dormantIn(int year) {
        return deferred && quietIn(year);
    }
}
