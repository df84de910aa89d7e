package dev.patina.optimization.portfolio;

import dev.patina.internal.Seeds;
import dev.patina.internal.fleet.AssetEngine;
import dev.patina.maintenance.RatedAsset;
import java.util.Arrays;
import java.util.List;

/**
 * Runs replications of a portfolio on one thread.
 *
 * <p>Assets meet only at the budget. So each runs ahead on its kind's engine until it asks for money, and is then
 * parked in one flat array until that year's turn. In a year the requests are taken by rank. A funded asset starts its
 * work at the moment at which it asked, or at the start of the year if it is from the backlog, and runs ahead again. A
 * refused one runs to the end of the year. Either may ask for other work on the way, which joins the same queue.
 *
 * <p>Years count from 0 here.
 */
final class Replication {
    /** What the arrays below take for an asset, beside its parked engine. */
    static final int BYTES_AN_ASSET = 120;

    private static final int NEVER = Integer.MAX_VALUE;

    private final Plan plan;
    private final Fleet.Compiled compiled;
    private final List<RatedAsset> assets;
    private final int[] kindOf;
    private final AssetEngine[] engines;
    private final Accounts accounts;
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
    /** The first year in which it must be loaded even if it is refused. */
    private final int[] busy;
    /** Since when it has had work due; NaN if it has none. */
    private final double[] since;
    /** A bit for each work that was refused this year, and for each that was counted as too dear. */
    private final long[] refused;

    private final long[] tooDear;
    private final int[] lastFunded;
    private final boolean[] hasAsked;
    private final long[] lots;
    private final Requests requests;
    private final int[] hopeless;
    private int year;

    Replication(Plan plan, AssetCounts counts, Runnable checkpoint) {
        this.plan = plan;
        this.counts = counts;
        this.checkpoint = checkpoint;
        compiled = plan.fleet.compiled();
        assets = plan.fleet.inventory.assets();
        kindOf = plan.fleet.kindOf;
        accounts = new Accounts(plan);
        engines = compiled.outlooks().stream()
                .map(outlook -> new AssetEngine(outlook.kind, checkpoint))
                .toArray(AssetEngine[]::new);
        Arrays.stream(engines).forEach(engine -> engine.listen(accounts));
        largestBudget = plan.budget.largest(plan.years);
        sizes = assets.stream().mapToDouble(RatedAsset::size).toArray();
        int count = assets.size();
        offsets = new int[count + 1];
        for (int a = 0; a < count; a++) {
            offsets[a + 1] =
                    offsets[a] + compiled.outlooks().get(kindOf[a]).kind.stateSize();
        }
        store = new long[offsets[count]];
        turn = new int[count];
        work = new int[count];
        unitCost = new double[count];
        seen = new int[count];
        busy = new int[count];
        since = new double[count];
        refused = new long[count];
        tooDear = new long[count];
        lastFunded = new int[count];
        hasAsked = new boolean[count];
        lots = new long[count];
        hopeless = new int[count];
        requests = new Requests(since, lots);
    }

    /** Returns the row of {@link Accounts}. */
    double[] run(long replication) {
        accounts.open();
        Arrays.fill(tooDear, 0);
        Arrays.fill(lastFunded, -1);
        Arrays.fill(hasAsked, false);
        year = -1;
        for (int a = 0; a < turn.length; a++) {
            start(a, replication);
        }
        double left = 0;
        for (year = 0; year < plan.years; year++) {
            checkpoint.run();
            for (int a = 0; a < turn.length; a++) {
                if (turn[a] == year) {
                    counts.addNeed(a, year, work[a], !hasAsked[a]);
                    hasAsked[a] = true;
                    refused[a] = 0;
                    ask(a);
                }
            }
            double money = plan.budget.inYear(year + 1) + (plan.budget.carriesOver() ? left : 0);
            double spent = allot(money);
            accounts.add(year + 1, Accounts.SPEND, spent);
            left = money - spent;
        }
        return accounts.close();
    }

    private void start(int a, long replication) {
        if (a % 4096 == 0) {
            checkpoint.run();
        }
        RatedAsset asset = assets.get(a);
        AssetEngine engine = engines[kindOf[a]];
        long seed = Seeds.derive(plan.seed, compiled.keys()[a]);
        lots[a] = Seeds.derive(seed, ~replication);
        engine.start(
                seed,
                replication,
                compiled.ratings()[a],
                asset.yearsInState(),
                asset.entryKnown(),
                plan.fleet.inventory.start() - asset.time());
        accounts.turnTo(sizes[a], compiled.weights()[a]);
        accounts.startsIn(engine.state());
        turn[a] = NEVER;
        if (engine.run(plan.years, plan.years)) {
            parkUntilItsYear(a, engine);
        }
    }

    private void ask(int a) {
        var need = new Need(
                assets.get(a),
                compiled.outlooks().get(kindOf[a]),
                work[a],
                unitCost[a],
                seen[a],
                year + 1,
                Math.max(0, year - since[a]));
        requests.add(a, plan.priority.score(need));
    }

    /** Funds what fits, by rank, and returns the sum. Work that does not fit is passed over. */
    private double allot(double money) {
        double spent = 0;
        double sweepBelow = Double.POSITIVE_INFINITY;
        while (!requests.isEmpty()) {
            int a = requests.takeFirst();
            if (spent + cost(a) <= money) {
                spent += cost(a);
                fund(a);
            } else {
                refuse(a);
                // Ranking those that can no longer fit is wasted time. Halving bounds the number of sweeps.
                if (money - spent < sweepBelow) {
                    sweepBelow = (money - spent) / 2;
                    refuseAllAbove(spent, money);
                }
            }
        }
        return spent;
    }

    private void refuseAllAbove(double spent, double money) {
        int count = requests.takeAll(a -> spent + cost(a) > money, hopeless);
        for (int i = 0; i < count; i++) {
            refuse(hopeless[i]);
        }
    }

    private double cost(int a) {
        return unitCost[a] * sizes[a];
    }

    private void fund(int a) {
        if (lastFunded[a] != year) {
            lastFunded[a] = year;
            counts.addStart(a, year);
        }
        AssetEngine engine = load(a);
        engine.fund(work[a], year);
        if (engine.due() == 0) {
            since[a] = Double.NaN;
        }
        proceed(a, engine);
    }

    private void refuse(int a) {
        long bit = 1L << work[a];
        refused[a] |= bit;
        if (cost(a) > largestBudget && (tooDear[a] & bit) == 0) {
            tooDear[a] |= bit;
            counts.addTooDear(a, work[a], cost(a));
        }
        if (busy[a] > year) {
            defer(a, cost(a));
        } else {
            proceed(a, load(a));
        }
    }

    /** Runs a loaded asset until it needs an answer, or has work due at the end of the year, or is done. */
    private void proceed(int a, AssetEngine engine) {
        long open = engine.due() & ~refused[a];
        while (open == 0 && engine.run(year + 1, plan.years)) {
            if (AssetEngine.yearOf(engine.now()) > year) {
                parkUntilItsYear(a, engine);
                return;
            }
            open = engine.due() & ~refused[a];
        }
        long due = engine.due();
        if (open != 0) {
            since[a] = Double.isNaN(since[a]) ? engine.now() : since[a];
            park(a, engine, open);
            ask(a);
        } else if (due != 0) {
            since[a] = Double.isNaN(since[a]) ? engine.now() : since[a];
            park(a, engine, due);
            double backlog = 0;
            for (long bits = due; bits != 0; bits &= bits - 1) {
                backlog += engine.price(Long.numberOfTrailingZeros(bits)) * sizes[a];
            }
            defer(a, backlog);
        } else {
            turn[a] = NEVER;
        }
    }

    private void defer(int a, double backlog) {
        accounts.add(year + 1, Accounts.BACKLOG, backlog);
        accounts.add(year + 1, Accounts.WAITING, 1);
        turn[a] = year + 1;
    }

    private void parkUntilItsYear(int a, AssetEngine engine) {
        since[a] = engine.now();
        turn[a] = AssetEngine.yearOf(engine.now());
        park(a, engine, engine.due());
    }

    /** The asset will ask for the first of these works. */
    private void park(int a, AssetEngine engine, long works) {
        work[a] = Long.numberOfTrailingZeros(works);
        unitCost[a] = engine.price(work[a]);
        seen[a] = engine.revealed();
        busy[a] = Long.bitCount(engine.due()) > 1 ? 0 : AssetEngine.yearOf(Math.min(plan.years, engine.nextTime()));
        engine.save(store, offsets[a]);
    }

    private AssetEngine load(int a) {
        AssetEngine engine = engines[kindOf[a]];
        engine.load(store, offsets[a]);
        accounts.turnTo(sizes[a], compiled.weights()[a]);
        return engine;
    }
}
