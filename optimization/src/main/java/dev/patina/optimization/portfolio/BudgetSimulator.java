package dev.patina.optimization.portfolio;

import dev.patina.internal.Seeds;
import dev.patina.internal.fleet.AssetEngine;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/**
 * Runs replications of a portfolio on one thread.
 *
 * <p>Assets meet only at the budget. So each runs ahead on its kind's engine until it asks for money, and is then
 * parked in one flat array until that year's turn. In a year the requests are taken by rank. A funded asset starts its
 * work at the moment at which it asked, or at the start of the year if it is from the backlog, and runs ahead again. A
 * refused one runs to the end of the year. Either may ask for other work on the way, which joins the same queue.
 *
 * <p>So that a minor work hides no urgent one behind it, an asset's year is rehearsed when it asks. Later work that
 * ranks higher, and falls due whatever the answer, joins the queue at once and has its money set aside.
 *
 * <p>Years count from 0 here.
 */
final class BudgetSimulator {
    /** What the arrays below take for an asset, beside its parked engine. */
    static final int BYTES_AN_ASSET = 160;

    private static final int NEVER = Integer.MAX_VALUE;

    private final PortfolioSettings settings;
    private final AssetClasses.Compiled compiled;
    private final List<RatedAsset> assets;
    private final int[] kindOf;
    private final AssetEngine[] engines;
    private final YearlyFigures figures;
    private final AssetCounts counts;
    private final Runnable checkpoint;
    private final double largestBudget;
    private final double[] sizes;
    private final int[] offsets;
    private final long[] store;

    /** The year of each asset's next turn. */
    private final int[] turn;
    /** Of a parked asset: the work that it asks for, that work's cost for a unit of size, and its state as seen. */
    private final int[] work;

    private final double[] unitCost;
    private final int[] seen;
    /** Until this time, its request is all that there is to it. */
    private final double[] quietUntil;

    private final double[] since;
    /** Whether it is parked at the end of a year, with work due. */
    private final boolean[] deferred;
    /** A bit for each work from which this year was rehearsed, and for each that was counted as too dear. */
    private final long[] rehearsed;

    private final long[] tooDear;
    private final int[] lastFunded;
    private final int[] lastAsked;
    private final long[] lots;
    private final PriorityQueue<FundingRequest> requests = new PriorityQueue<>();
    private final Funds funds;
    private final Reservations reservations;
    private long requestsMade;
    private int year;

    BudgetSimulator(PortfolioSettings settings, AssetCounts counts, Runnable checkpoint) {
        this.settings = settings;
        this.counts = counts;
        this.checkpoint = checkpoint;
        compiled = settings.classes.compiled();
        assets = settings.classes.inventory.assets();
        kindOf = settings.classes.kindOf;
        figures = new YearlyFigures(settings);
        engines = compiled.estimators().stream()
                .map(estimator -> new AssetEngine(estimator.kind, checkpoint))
                .toArray(AssetEngine[]::new);
        Arrays.stream(engines).forEach(engine -> engine.listen(figures));
        largestBudget = settings.budget.largest(settings.years);
        sizes = assets.stream().mapToDouble(RatedAsset::size).toArray();
        int count = assets.size();
        offsets = new int[count + 1];
        for (int a = 0; a < count; a++) {
            offsets[a + 1] =
                    offsets[a] + compiled.estimators().get(kindOf[a]).kind.stateSize();
        }
        store = new long[offsets[count]];
        turn = new int[count];
        work = new int[count];
        unitCost = new double[count];
        seen = new int[count];
        quietUntil = new double[count];
        since = new double[count];
        deferred = new boolean[count];
        rehearsed = new long[count];
        tooDear = new long[count];
        lastFunded = new int[count];
        lastAsked = new int[count];
        lots = new long[count];
        funds = new Funds(settings.budget);
        reservations = new Reservations(funds);
    }

    /** Returns the row of {@link YearlyFigures}. */
    double[] run(long replication) {
        figures.open();
        Arrays.fill(tooDear, 0);
        Arrays.fill(lastFunded, -1);
        Arrays.fill(lastAsked, -1);
        year = -1;
        for (int a = 0; a < turn.length; a++) {
            start(a, replication);
        }
        for (year = 0; year < settings.years; year++) {
            checkpoint.run();
            funds.open(year + 1);
            for (int a = 0; a < turn.length; a++) {
                if (turn[a] == year) {
                    beginYear(a);
                }
            }
            allot();
            figures.add(year + 1, YearlyFigures.SPEND, funds.spent());
        }
        return figures.close();
    }

    private void start(int a, long replication) {
        if (a % 4096 == 0) {
            checkpoint.run();
        }
        RatedAsset asset = assets.get(a);
        AssetEngine engine = engines[kindOf[a]];
        long seed = Seeds.derive(settings.seed, compiled.keys()[a]);
        lots[a] = Seeds.derive(seed, ~replication);
        engine.start(
                seed,
                replication,
                compiled.ratings()[a],
                asset.yearsInState(),
                asset.entryKnown(),
                settings.classes.inventory.start() - asset.time());
        figures.turnTo(sizes[a], compiled.weights()[a]);
        figures.startsIn(engine.state());
        proceed(a, engine);
    }

    private void beginYear(int a) {
        rehearsed[a] = 0;
        if (unitCost[a] == 0 || (deferred[a] && AssetEngine.atStartOf(year, quietUntil[a]))) {
            proceed(a, load(a));
        } else {
            ask(a);
        }
    }

    /** Queues the request at which the asset is parked, and the later ones that it would hide. */
    private void ask(int a) {
        countNeed(a, work[a]);
        FundingRequest present = request(a, work[a], unitCost[a], seen[a], since[a]);
        requests.add(present);
        long bit = 1L << work[a];
        boolean mayHide = !quiet(a) && compiled.estimators().get(kindOf[a]).kind.works() > 1 && !funds.unlimited();
        if (mayHide && (rehearsed[a] & bit) == 0) {
            rehearsed[a] |= bit;
            foresee(present);
        }
    }

    /** Whether nothing would happen to a parked asset this year if it were refused. */
    private boolean quiet(int a) {
        return AssetEngine.yearOf(quietUntil[a]) > year;
    }

    /** Whether it is backlog that need not even be loaded to be refused. */
    private boolean dormant(int a) {
        return deferred[a] && quiet(a);
    }

    private void countNeed(int a, int needed) {
        if (lastAsked[a] != year) {
            counts.addNeed(a, year, needed, lastAsked[a] < 0);
            lastAsked[a] = year;
        }
    }

    private FundingRequest request(int a, int needed, double price, int state, double dueSince) {
        BenefitEstimator estimator = compiled.estimators().get(kindOf[a]);
        var need = new Need(assets.get(a), estimator, needed, price, state, year + 1, Math.max(0, year - dueSince));
        return new FundingRequest(
                a, needed, price * sizes[a], settings.priority.score(need), dueSince, lots[a], requestsMade++);
    }

    private void foresee(FundingRequest present) {
        Predicate<FundingRequest> higher = request -> request.score > present.score;
        List<FundingRequest> ifRefused = rehearse(present, higher);
        if (ifRefused.isEmpty()) {
            return;
        }
        List<FundingRequest> either = rehearse(present, request -> true);
        either.removeIf(request -> Reservations.removeFirst(ifRefused, request.work) == null);
        for (FundingRequest request : reservations.add(present.asset, either)) {
            request.status = FundingRequest.Status.FORESEEN;
            requests.add(request);
        }
    }

    /**
     * Runs a copy of the asset to the end of the year, and funds the requests that pass a test and could fit. Returns
     * the later ones that rank above the present one.
     */
    private List<FundingRequest> rehearse(FundingRequest present, Predicate<FundingRequest> granted) {
        int a = present.asset;
        AssetEngine engine = load(a);
        engine.listen(AssetEngine.Listener.NONE);
        List<FundingRequest> higher = new ArrayList<>();
        for (FundingRequest request = present; ; ) {
            if (request.cost == 0 || (granted.test(request) && funds.covers(request.cost))) {
                engine.fund();
            } else {
                engine.refuse();
            }
            if (!engine.run(year + 1, year + 1)) {
                engine.listen(figures);
                return higher;
            }
            request = request(a, engine.request(), engine.price(engine.request()), engine.revealed(), engine.since());
            if (request.score > present.score && request.cost > 0) {
                higher.add(request);
            }
        }
    }

    /** Funds what fits, by rank. Work that does not fit is passed over. */
    private void allot() {
        double sweepBelow = Double.POSITIVE_INFINITY;
        while (!requests.isEmpty()) {
            // Ranking dormant backlog that can no longer fit is wasted time. Halving bounds the number of sweeps.
            if (!answer(requests.remove()) && funds.left() < sweepBelow && reservations.isEmpty()) {
                sweepBelow = funds.left() / 2;
                List<FundingRequest> hopeless = new ArrayList<>();
                requests.removeIf(r -> !funds.covers(r.cost) && dormant(r.asset) && hopeless.add(r));
                hopeless.forEach(this::answer);
            }
        }
    }

    /** Returns whether the money covered it. */
    private boolean answer(FundingRequest request) {
        int a = request.asset;
        boolean covered = funds.covers(request.cost);
        if (request.status == FundingRequest.Status.PRESENT && covered) {
            AssetEngine engine = load(a);
            fund(a, engine);
            proceed(a, engine);
        } else if (request.status == FundingRequest.Status.PRESENT) {
            refuse(request);
        } else if (request.status == FundingRequest.Status.FORESEEN && covered) {
            funds.take(request.cost);
            request.status = FundingRequest.Status.RESERVED;
        }
        return covered;
    }

    private void fund(int a, AssetEngine engine) {
        double cost = engine.price(engine.request()) * sizes[a];
        if (engine.fund()) {
            funds.take(cost);
            if (lastFunded[a] != year) {
                lastFunded[a] = year;
                counts.addStart(a, year);
            }
        }
    }

    private void refuse(FundingRequest request) {
        int a = request.asset;
        long bit = 1L << request.work;
        if (Funds.exceeds(request.cost, largestBudget) && (tooDear[a] & bit) == 0) {
            tooDear[a] |= bit;
            counts.addTooDear(a, request.work, request.cost);
        }
        if (dormant(a)) {
            defer(a, request.cost);
        } else {
            AssetEngine engine = load(a);
            engine.refuse();
            proceed(a, engine);
        }
    }

    /** Runs a loaded asset until it needs an answer, or has work due at the end of the year, or is done. */
    private void proceed(int a, AssetEngine engine) {
        boolean asks = engine.run(year < 0 ? settings.years : year + 1, settings.years);
        while (asks && AssetEngine.yearOf(engine.now()) == year && needsNoRanking(a, engine)) {
            countNeed(a, engine.request());
            fund(a, engine);
            asks = engine.run(year + 1, settings.years);
        }
        deferred[a] = !asks;
        turn[a] = asks ? AssetEngine.yearOf(engine.now()) : NEVER;
        if (turn[a] != year) {
            reservations.release(a);
        }
        long due = engine.due();
        if (due == 0) {
            return;
        }
        park(a, engine, asks ? engine.request() : Long.numberOfTrailingZeros(due));
        if (turn[a] == year) {
            ask(a);
        } else if (!asks) {
            double backlog = 0;
            for (long bits = due; bits != 0; bits &= bits - 1) {
                backlog += engine.price(Long.numberOfTrailingZeros(bits)) * sizes[a];
            }
            defer(a, backlog);
        }
    }

    /** Whether the work that asks is free, or was foreseen and has its money. */
    private boolean needsNoRanking(int a, AssetEngine engine) {
        double cost = engine.price(engine.request()) * sizes[a];
        return (reservations.redeem(a, engine.request()) && funds.covers(cost)) || cost == 0;
    }

    private void defer(int a, double backlog) {
        figures.add(year + 1, YearlyFigures.BACKLOG, backlog);
        figures.add(year + 1, YearlyFigures.WAITING, 1);
        turn[a] = year + 1;
    }

    private void park(int a, AssetEngine engine, int needed) {
        work[a] = needed;
        unitCost[a] = engine.price(needed);
        seen[a] = engine.revealed();
        since[a] = engine.since();
        quietUntil[a] = Long.bitCount(engine.due()) > 1 ? 0 : Math.min(settings.years, engine.nextTime());
        engine.save(store, offsets[a]);
    }

    /** An asset that was deferred is taken into this year. */
    private AssetEngine load(int a) {
        AssetEngine engine = engines[kindOf[a]];
        engine.load(store, offsets[a]);
        figures.turnTo(sizes[a], compiled.weights()[a]);
        if (deferred[a]) {
            engine.beginYear(year);
        }
        return engine;
    }
}
