package dev.patina.internal.fleet;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Engine;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.Snapshots;
import dev.patina.internal.engine.Steering;
import dev.patina.internal.model.RewardModel.Impulse;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's engine for one kind of asset. It holds one asset at a time, and stops where that asks for funds.
 *
 * <p>Most firings are inspections that find nothing new. Once one has ordered nothing and drawn no rating, the next
 * will do the same until something else fires, so they are only timed and paid for.
 */
public final class AssetEngine {
    /** What a saved asset takes beside its engine's state. */
    static final int OWN_CELLS = 3;

    private static final int FIRINGS_BETWEEN_CHECKS = 1 << 16;
    private static final int MOST_STALLED_CHECKS = 150;
    private static final DoubleSupplier[] FREE = {};
    private static final int CHANGED = 0;
    private static final int INSPECTING = 1;
    private static final int IDLE = 2;

    /** Hears what happens to the asset that is loaded. */
    public interface Listener {
        /** Hears nothing. */
        Listener NONE = new Listener() {};

        /** The true state changed. */
        default void moved(int from, int to, double time) {}

        /** A cost of the life cycle fell, for one unit of size. */
        default void paid(double cost, boolean inspection, double time) {}
    }

    private final AssetKind kind;
    private final Engine engine;
    private final Snapshots snapshots;
    private final Steering clocks;
    private final int[] marking;
    private final Runnable checkpoint;
    private final @Nullable AssetEngine untouched;
    private final DoubleSupplier[] prices;
    private final DoubleSupplier[][] costs;
    private final boolean[] asks;
    private final boolean[] confirms;
    private final boolean[] changesState;
    private Listener listener = Listener.NONE;
    private boolean asked;
    private int state;
    private int phase;
    private double entered;
    private double now;
    private long random;
    /** How much sooner the first inspection comes, until its time has been drawn. */
    private double head;

    public AssetEngine(AssetKind kind, Runnable checkpoint) {
        this.kind = kind;
        this.checkpoint = checkpoint;
        engine = new Engine(kind.net, checkpoint);
        snapshots = new Snapshots(engine);
        clocks = new Steering(engine);
        marking = engine.marking;
        untouched = kind.untouched == null ? null : new AssetEngine(kind.untouched, checkpoint);
        Evaluators formulas = kind.net.evaluators(marking);
        prices = kind.gated.works().stream().map(w -> formulas.bind(w.price())).toArray(DoubleSupplier[]::new);
        int count = kind.net.rules.length;
        costs = new DoubleSupplier[count][];
        Arrays.fill(costs, FREE);
        asks = new boolean[count];
        confirms = new boolean[count];
        for (GatedNet.Work work : kind.gated.works()) {
            work.requests().forEach(name -> asks[kind.net.transition(name)] = true);
            work.confirmations().forEach(name -> confirms[kind.net.transition(name)] = true);
            for (Impulse impulse : work.costs()) {
                addCost(kind.net.transition(impulse.transition()), formulas.bind(impulse.amount()));
            }
        }
        double inspectionCost = kind.inspectionCost;
        if (kind.inspection >= 0 && inspectionCost > 0) {
            addCost(kind.inspection, () -> inspectionCost);
        }
        changesState = new boolean[count];
        for (int t = 0; t < count; t++) {
            changesState[t] = kind.net.rules[t].model.changes().stream().anyMatch(kind.gated.states()::contains);
        }
        engine.observe(new Watch());
    }

    private void addCost(int t, DoubleSupplier cost) {
        costs[t] = Arrays.copyOf(costs[t], costs[t].length + 1);
        costs[t][costs[t].length - 1] = cost;
    }

    public void listen(Listener listener) {
        this.listener = listener;
    }

    /**
     * Sets up an asset at time 0, from a rating that is {@code gap} years old. The rating orders work as an inspection
     * would. The next inspection comes one interval after it, or at once if that is past.
     *
     * @param years the time that it had spent in the state when it was rated
     * @param exact whether that time is known, or only the least that it can be
     */
    public void start(long seed, long replication, int rated, double years, boolean exact, double gap) {
        random = Seeds.mix(Seeds.derive(seed, replication));
        Residual residual = kind.residuals[rated];
        double age = exact || residual == null ? years : residual.age(years, uniform());
        int found = rated;
        if (gap > 0) {
            AssetEngine before = Objects.requireNonNull(untouched);
            before.start(~seed, replication, rated, age, true, 0);
            before.entered = -age;
            before.run(gap, gap);
            found = before.state;
            age = gap - before.entered;
        }
        engine.restart(seed, replication);
        now = 0;
        phase = CHANGED;
        state = found;
        move(kind.states, found);
        move(kind.revealed, rated);
        if (age > 0 && kind.residuals[found] != null) {
            for (int m = 0; m < kind.moves[found].length; m++) {
                clocks.setDelay(kind.moves[found][m], Residual.remaining(kind.delays[found][m], age, uniform()), 0);
            }
        }
        head = kind.inspection < 0 ? 0 : gap;
    }

    private void move(int[] places, int to) {
        if (to != 0) {
            engine.put(places[0], -1, 0);
            engine.put(places[to], 1, 0);
        }
    }

    private double uniform() {
        random += Seeds.STEP;
        return ((Seeds.mix(random) >>> 12) + 0.5) * 0x1p-52;
    }

    /**
     * Goes on until the asset asks for funds, and returns whether it did. Otherwise it stops before the horizon, or
     * before {@code pause} if work is still due then.
     */
    public boolean run(double pause, double horizon) {
        asked = false;
        double limit = pause;
        double checked = -1;
        int stalled = 0;
        for (int firings = 1; !asked; firings++) {
            if (phase == IDLE) {
                now = clocks.repeatIdly(kind.inspection, now, limit);
            }
            double reached = engine.step(now, limit);
            if (reached != Instants.NEVER) {
                now = reached;
                if (head > 0 && clocks.timeOf(kind.inspection) != Instants.NEVER) {
                    clocks.setDelay(kind.inspection, Math.max(0, clocks.timeOf(kind.inspection) - head), 0);
                    head = 0;
                }
            } else if (limit >= horizon || due() != 0) {
                return false;
            } else {
                limit = horizon;
            }
            if (firings % FIRINGS_BETWEEN_CHECKS == 0) {
                checkpoint.run();
                stalled = now > checked ? 0 : stalled + 1;
                checked = now;
                if (stalled == MOST_STALLED_CHECKS) {
                    throw new PatinaException("Time stands still at year " + Text.rounded(now, 6)
                            + ": an asset's moves or works follow each other without end. Give one of them a delay.");
                }
            }
        }
        return true;
    }

    /** Starts work that is due, now or at a later time before which nothing else happens. */
    public void fund(int work, double time) {
        now = Math.max(now, time);
        engine.put(kind.funded[work], 1, now);
        engine.step(now, Instants.NEVER);
    }

    /** Starts work now, whether or not it is due. */
    public void impose(int work) {
        engine.put(kind.due[work], 1, now);
        fund(work, now);
    }

    /** A bit for each work that is due. */
    public long due() {
        long due = 0;
        for (int work = 0; work < kind.due.length; work++) {
            due |= marking[kind.due[work]] > 0 ? 1L << work : 0;
        }
        return due;
    }

    /** What starting a work now commits, for one unit of size. */
    public double price(int work) {
        return prices[work].getAsDouble();
    }

    /** The true state. */
    public int state() {
        return state;
    }

    /** The state as last seen. */
    public int revealed() {
        return marked(kind.revealed);
    }

    /** The year that a time falls in, counted from 0. The instant at which a year ends belongs to the next. */
    public static int yearOf(double time) {
        int whole = (int) time;
        return time >= Instants.earliest(whole + 1.0) ? whole + 1 : whole;
    }

    /** The time of the last firing. */
    public double now() {
        return now;
    }

    /** The time of the next firing. */
    public double nextTime() {
        return engine.nextTime(now);
    }

    public void save(long[] store, int offset) {
        store[offset] = Double.doubleToRawLongBits(now);
        store[offset + 1] = Double.doubleToRawLongBits(head);
        store[offset + 2] = phase;
        snapshots.save(store, offset + OWN_CELLS);
    }

    public void load(long[] store, int offset) {
        now = Double.longBitsToDouble(store[offset]);
        head = Double.longBitsToDouble(store[offset + 1]);
        phase = (int) store[offset + 2];
        snapshots.load(store, offset + OWN_CELLS);
        state = marked(kind.states);
    }

    private int marked(int[] places) {
        int index = 0;
        while (marking[places[index]] == 0) {
            index++;
        }
        return index;
    }

    private final class Watch implements Observer {
        @Override
        public boolean follows(int t) {
            return true;
        }

        @Override
        public void firing(int t, double time) {
            for (DoubleSupplier cost : costs[t]) {
                listener.paid(cost.getAsDouble(), t == kind.inspection, time);
            }
        }

        @Override
        public void fired(int t, double time, int[] changes, int length) {
            asked |= asks[t];
            if (t == kind.inspection) {
                phase = INSPECTING;
            } else if (!confirms[t]) {
                phase = t == kind.inspectionEnd && phase == INSPECTING ? IDLE : CHANGED;
            }
            if (changesState[t] && marking[kind.states[state]] == 0) {
                int from = state;
                state = marked(kind.states);
                entered = time;
                listener.moved(from, state, time);
            }
        }
    }
}
