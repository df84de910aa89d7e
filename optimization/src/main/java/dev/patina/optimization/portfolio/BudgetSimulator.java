package dev.patina.optimization.portfolio;

import dev.patina.internal.fleet.AssetEngine;
import dev.patina.internal.fleet.AssetEngine.Answer;
import dev.patina.internal.fleet.AssetKind;
import dev.patina.optimization.portfolio.FundingRequest.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs replications of a portfolio on one thread.
 *
 * <p>Assets meet only at the budget. So each runs ahead on its class's engine until it asks for money, and is then
 * parked until that year's turn. In a year the requests are taken by rank. A funded asset starts its
 * work at the moment at which it asked, or at the start of the year if it is from the backlog, and runs ahead again. A
 * refused one runs to the end of the year. Either may ask for other work on the way, which joins the same queue.
 *
 * <p>So that a minor work hides no urgent one behind it, an asset's year is rehearsed when it asks. Later work that
 * ranks higher, and falls due whatever the answer, joins the queue at once and has its money set aside.
 *
 * <p>Years count from 0 here.
 */
final class BudgetSimulator {
    private static final int NEVER = Integer.MAX_VALUE;

    private final PortfolioSettings settings;
    private final ParkedAsset[] assets;
    private final int[] kindOf;
    /** By class and work. */
    private final int[][] kindOfWork;

    private final YearlyFigures figures;
    private final AssetCounts counts;
    private final Runnable checkpoint;
    private final double largestBudget;
    private final PriorityQueue<FundingRequest> requests = new PriorityQueue<>();
    private final Funds funds;
    private final Reservations reservations;
    private long requestsMade;
    private int year;

    BudgetSimulator(PortfolioSettings settings, List<AssetKind> nets, AssetCounts counts, Runnable checkpoint) {
        this.settings = settings;
        this.counts = counts;
        this.checkpoint = checkpoint;
        figures = new YearlyFigures(settings);
        largestBudget = settings.budget().largest(settings.years);
        funds = new Funds(settings.budget());
        reservations = new Reservations(funds);
        AssetClasses classes = settings.policies();
        List<BenefitEstimator> estimators = classes.compiled();
        List<AssetEngine> engines =
                nets.stream().map(net -> new AssetEngine(net, checkpoint)).toList();
        engines.forEach(engine -> engine.listen(figures));
        assets = new ParkedAsset[classes.size()];
        List<String> names = classes.kindsOfWork();
        kindOfWork = nets.stream()
                .map(net -> IntStream.range(0, net.works())
                        .map(work -> names.indexOf(net.action(work)))
                        .toArray())
                .toArray(int[][]::new);
        kindOf = classes.kindOf;
        Arrays.setAll(assets, a -> new ParkedAsset(classes, a, estimators.get(kindOf[a]), engines.get(kindOf[a])));
    }

    /** Returns the row of {@link YearlyFigures}. */
    double[] run(long replication) {
        figures.open();
        year = -1;
        for (ParkedAsset asset : assets) {
            if (asset.index % 4096 == 0) {
                checkpoint.run();
            }
            asset.start(settings, replication);
            figures.turnTo(asset.size, asset.weight);
            figures.startsIn(asset.engine.state());
            proceed(asset);
        }
        for (year = 0; year < settings.years; year++) {
            checkpoint.run();
            funds.open(year + 1);
            for (ParkedAsset asset : assets) {
                if (asset.turn == year) {
                    beginYear(asset);
                }
            }
            allot();
            figures.add(year + 1, YearlyFigures.SPEND, funds.spent());
            figures.addBudgets(year + 1, new double[] {funds.spent()}, 0);
        }
        return figures.close();
    }

    private void beginYear(ParkedAsset asset) {
        asset.rehearsed = 0;
        if (asset.unitCost == 0 || (asset.deferred && AssetEngine.atStartOf(year, asset.quietUntil))) {
            load(asset);
            proceed(asset);
        } else {
            ask(asset);
        }
    }

    /** Queues the request at which the asset is parked, and the later ones that it would hide. */
    private void ask(ParkedAsset asset) {
        counts.addNeed(asset, year, asset.work);
        FundingRequest present = request(asset, asset.work, asset.unitCost, asset.seen, asset.dueSince);
        requests.add(present);
        long bit = 1L << asset.work;
        boolean mayHide = !asset.quietIn(year) && asset.estimator.kind.works() > 1 && !funds.unlimited();
        if (mayHide && (asset.rehearsed & bit) == 0) {
            asset.rehearsed |= bit;
            foresee(present);
        }
    }

    private FundingRequest request(ParkedAsset asset, int work, double unitCost, int seen, double dueSince) {
        var need = asset.estimator.need(asset.rated, work, unitCost, seen, year + 1, Math.max(0, year - dueSince));
        return new FundingRequest(asset, work, need.cost(), settings.priority.score(need), dueSince, requestsMade++);
    }

    private void foresee(FundingRequest present) {
        if (present.score >= settings.priority.upperBound(present.asset.estimator.kind.states())) {
            return;
        }
        List<FundingRequest> ifRefused = rehearse(present, request -> request.score > present.score);
        if (ifRefused.isEmpty()) {
            return;
        }
        List<FundingRequest> either = rehearse(present, request -> true);
        either.removeIf(request -> Reservations.removeFirst(ifRefused, request.work) == null);
        for (FundingRequest request : reservations.add(present.asset, either)) {
            request.status = Status.FORESEEN;
            requests.add(request);
        }
    }

    /**
     * Runs a copy of the asset to the end of the year, and funds the requests that pass a test and could fit. Returns
     * the later ones that rank above the present one.
     */
    private List<FundingRequest> rehearse(FundingRequest present, Predicate<FundingRequest> granted) {
        AssetEngine engine = load(present.asset);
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
            int work = engine.request();
            request = request(present.asset, work, engine.price(work), engine.revealed(), engine.since());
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
                requests.removeIf(r -> !funds.covers(r.cost) && r.asset.dormantIn(year) && hopeless.add(r));
                hopeless.forEach(this::answer);
            }
        }
    }

    /** Returns whether the money covered it. */
    private boolean answer(FundingRequest request) {
        boolean covered = funds.covers(request.cost);
        if (request.status == Status.PRESENT && covered) {
            load(request.asset);
            fund(request.asset);
            proceed(request.asset);
        } else if (request.status == Status.PRESENT) {
            refuse(request);
        } else if (request.status == Status.FORESEEN && covered) {
            funds.take(request.cost);
            request.status = Status.RESERVED;
        }
        return covered;
    }

    private void fund(ParkedAsset asset) {
        int work = asset.engine.request();
        double cost = asset.cost(work);
        Answer answer = asset.engine.fund();
        if (answer == Answer.IN_VAIN) {
            counts.inVain.increment();
        }
        if (answer != Answer.GAVE_WAY) {
            funds.take(cost);
            figures.addSpend(year + 1, kindOfWork[kindOf[asset.index]][work], cost);
            counts.addStart(asset, year, work);
        }
    }

    private void refuse(FundingRequest request) {
        if (Funds.exceeds(request.cost, largestBudget)) {
            counts.addTooDear(request.asset, request.work, request.cost);
        }
        if (request.asset.dormantIn(year)) {
            defer(request.asset, request.cost);
        } else {
            load(request.asset).refuse();
            proceed(request.asset);
        }
    }

    /** Runs a loaded asset until it needs an answer, or has work due at the end of the year, or is done. */
    private void proceed(ParkedAsset asset) {
        AssetEngine engine = asset.engine;
        boolean asks = engine.run(year < 0 ? settings.years : year + 1, settings.years);
        while (asks && AssetEngine.yearOf(engine.now()) == year && needsNoRanking(asset, engine.request())) {
            counts.addNeed(asset, year, engine.request());
            fund(asset);
            asks = engine.run(year + 1, settings.years);
        }
        asset.deferred = !asks;
        asset.turn = asks ? AssetEngine.yearOf(engine.now()) : NEVER;
        if (asset.turn != year) {
            reservations.release(asset);
        }
        long due = engine.due();
        if (due == 0) {
            return;
        }
        asset.park(asks ? engine.request() : Long.numberOfTrailingZeros(due), settings.years);
        if (asset.turn == year) {
            ask(asset);
        } else if (!asks) {
            double backlog = 0;
            for (long bits = due; bits != 0; bits &= bits - 1) {
                backlog += asset.cost(Long.numberOfTrailingZeros(bits));
            }
            defer(asset, backlog);
        }
    }

    /** Whether the work that asks is free, or was foreseen and has its money. */
    private boolean needsNoRanking(ParkedAsset asset, int work) {
        double cost = asset.cost(work);
        return (reservations.redeem(asset, work) && funds.covers(cost)) || cost == 0;
    }

    private void defer(ParkedAsset asset, double backlog) {
        figures.add(year + 1, YearlyFigures.BACKLOG, backlog);
        figures.add(year + 1, YearlyFigures.WAITING, 1);
        asset.turn = year + 1;
    }

    private AssetEngine load(ParkedAsset asset) {
        figures.turnTo(asset.size, asset.weight);
        asset.load(year);
        return asset.engine;
    }
}
