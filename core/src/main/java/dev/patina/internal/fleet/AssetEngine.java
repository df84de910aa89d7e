package dev.patina.internal.fleet;

import dev.patina.internal.Internals;
import dev.patina.internal.Seeds;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.lifecycle.NetLayout.FundingNodes;
import dev.patina.internal.model.RewardModel.Impulse;
import dev.patina.simulation.Reward;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's engine for one kind of asset. It holds one asset at a time, and stops where that asks for funds.
 *
 * <p>New work asks at the firing at which it would start. Backlog asks again at the first instant of each year, once
 * that instant's inspection has confirmed it, or else at the instant's end.
 *
 * <p>Most firings are inspections that find nothing new. Once one has ordered nothing and drawn no rating, the next
 * will do the same until something else fires, so they are only timed and paid for.
 */
public final class AssetEngine {
    /** What a saved asset takes beside its simulator's state. */
    static final int OWN_CELLS = 6;

    /** The phases: something has changed since the last inspection; one is under way; the last found nothing new. */
    private static final int CHANGED = 0;

    private static final int INSPECTING = 1;
    private static final int IDLE = 2;

    /** What becomes of funded work. The crew of backlog may find another need, and then takes no money. */
    public enum Answer {
        STARTED,
        IN_VAIN,
        GAVE_WAY
    }

    /** Hears what happens to the asset that is loaded. */
    public interface Listener {
        /** Hears nothing. */
        Listener NONE = new Listener() {};

        /** The true state changed. */
        default void moved(int from, int to, double time) {}

        /** A cost of the life cycle fell, for one unit of size. */
        default void paid(double cost, boolean inspection, double time) {}
    }

    public final AssetKind kind;
    private final Simulator simulator;
    private final int[] marking;
    private final @Nullable AssetEngine untouched;
    private final DoubleSupplier[] prices;
    private final DoubleSupplier[] fits;
    private final DoubleSupplier[][] costs;
    /** For each transition, the bit of the work that it makes due, or leaves due; otherwise 0. */
    private final long[] asks;

    private final long[] confirms;
    private final Answer[] answers;
    private Listener listener = Listener.NONE;
    /** A bit for each work that asks for funds and has had no answer. */
    private long asking;
    /** A bit for each work that is left over from before this year. */
    private long backlog;
    /** The part of the backlog that has yet to ask at this instant. */
    private long held;

    private double since;
    private int lastFired;
    private int state;
    private int phase;
    private double entered;
    private boolean funding;
    private long random;
    /** How much sooner the first inspection comes, until its time has been drawn. */
    private double head;

    public AssetEngine(AssetKind kind, Runnable checkpoint) {
        this.kind = kind;
        simulator = kind.simulators.create(checkpoint);
        marking = simulator.marking();
        untouched = kind.untouched == null ? null : new AssetEngine(kind.untouched, checkpoint);
        Evaluators formulas = kind.net.evaluators(marking);
        prices = new DoubleSupplier[kind.works()];
        fits = new DoubleSupplier[kind.works()];
        int count = kind.net.transitions.length;
        costs = new DoubleSupplier[count][0];
        asks = new long[count];
        confirms = new long[count];
        answers = new Answer[count];
        Arrays.fill(answers, Answer.STARTED);
        for (int w = 0; w < kind.works(); w++) {
            FundingNodes work = kind.funding.get(w);
            long bit = 1L << w;
            prices[w] = formulas.bind(Internals.of(work.price()));
            fits[w] = formulas.bind(Internals.of(work.fits()));
            work.requests().forEach(t -> asks[kind.number(t)] = bit);
            work.confirmations().forEach(t -> confirms[kind.number(t)] = bit);
            work.handovers().forEach(t -> answers[kind.number(t)] = Answer.GAVE_WAY);
            if (work.inVain() != null) {
                answers[kind.number(work.inVain())] = Answer.IN_VAIN;
            }
            for (Impulse impulse :
                    Internals.of(Reward.sum(kind.actions.get(w).costs())).impulses()) {
                int t = kind.net.transition(impulse.transition());
                costs[t] = Arrays.copyOf(costs[t], costs[t].length + 1);
                costs[t][costs[t].length - 1] = formulas.bind(impulse.amount());
            }
        }
        simulator.observe(new Watch());
    }

    public void listen(Listener listener) {
        this.listener = listener;
    }

    /**
     * Sets up an asset at time 0, from a rating that is {@code gap} years old. The rating orders work as an inspection
     * would, and that work is backlog if the rating is older than the start. The next inspection comes one interval
     * after the rating, or at once if that is past. A wait counts from the rating too.
     *
     * @param years the time that it had spent in the state when it was rated
     * @param exact whether that time is known, or only the least that it can be
     */
    public void start(long seed, long replication, int rated, double years, boolean exact, double gap) {
        random = Seeds.mix(Seeds.derive(seed, replication));
        double age = exact || kind.sojourns[rated].memoryless ? years : kind.sojourns[rated].age(years, uniform());
        int found = rated;
        if (gap > 0) {
            AssetEngine before = Objects.requireNonNull(untouched);
            before.start(~seed, replication, rated, age, true, 0);
            before.entered = -age;
            before.run(gap, gap);
            found = before.state;
            age = gap - before.entered;
        }
        simulator.start(seed, replication);
        phase = CHANGED;
        asking = 0;
        backlog = 0;
        held = 0;
        since = Double.NaN;
        state = found;
        move(kind.states, found);
        move(kind.revealed, rated);
        if (age > 0 && !kind.sojourns[found].memoryless) {
            for (ResidualSojourn.Exit exit : kind.sojourns[found].exits) {
                simulator.setDelay(exit.transition(), ResidualSojourn.remaining(exit.delay(), age, uniform()), 0);
            }
        }
        head = kind.inspection < 0 ? 0 : gap;
        shortenRests(years + gap);
    }

    /** Sets up an asset that is found in a state at time 0, which no work has touched for so many years. */
    public void startAsRated(int rated, double untouchedYears) {
        start(0, 0, rated, 0, true, 0);
        shortenRests(untouchedYears);
    }

    /** Counts each {@code notWithin} from so many years before the start. */
    private void shortenRests(double years) {
        for (int r = 0; years > 0 && r < kind.rests.length; r++) {
            AssetKind.Rest rest = kind.rests[r];
            if (years >= Instants.earliest(rest.years())) {
                simulator.inject(rest.place(), -1);
            } else {
                simulator.setDelay(rest.end(), rest.years() - years, 0);
            }
        }
    }

    private void move(int[] places, int to) {
        if (to != 0) {
            simulator.inject(places[0], -1);
            simulator.inject(places[to], 1);
        }
    }

    private double uniform() {
        random += Seeds.STEP;
        return Seeds.uniform(Seeds.mix(random));
    }

    /**
     * Goes on until the asset asks for funds, and returns whether it did. Otherwise it stops before the horizon, or
     * before {@code pause} if work is still due then.
     */
    public boolean run(double pause, double horizon) {
        double limit = pause;
        while (asking == 0 || (asking &= due()) == 0) {
            if (releaseHeld()) {
                continue;
            }
            if (phase == IDLE && held == 0) {
                simulator.skipIdle(kind.inspection, limit);
            }
            if (simulator.advance(limit)) {
                if (head > 0 && simulator.timeOf(kind.inspection) != Instants.NEVER) {
                    countFromRating();
                }
            } else if (limit >= horizon || due() != 0) {
                return false;
            } else {
                limit = horizon;
            }
        }
        return true;
    }

    /**
     * Brings forward what the last rating began: the interval to the next inspection, and the waits of its orders. Work
     * whose wait was over before the start is backlog at once, since no crew may come for it until it is funded.
     */
    private void countFromRating() {
        bringForward(kind.inspection);
        for (int work = 0; work < kind.works(); work++) {
            AssetKind.Wait wait = kind.waits[work];
            if (wait == null || marking[wait.place()] == 0) {
                continue;
            }
            if (Instants.latest(simulator.timeOf(wait.end())) < head) {
                simulator.inject(wait.place(), -1);
                simulator.inject(kind.due[work], 1);
                request(1L << work, 0);
            } else {
                bringForward(wait.end());
            }
        }
        head = 0;
    }

    private void bringForward(int transition) {
        simulator.setDelay(transition, Math.max(0, simulator.timeOf(transition) - head), 0);
    }

    /** Begins a year, before which nothing more happens. The work that is due is backlog, and will ask again. */
    public void beginYear(int year) {
        simulator.waitUntil(year);
        backlog = due();
        held = backlog;
        releaseHeld();
    }

    /** Lets the next work of the backlog ask, if nothing else is left to happen at this instant. */
    private boolean releaseHeld() {
        boolean over = held != 0 && simulator.nextTime() > Instants.latest(now());
        if (over) {
            asking = Long.lowestOneBit(held);
            held -= asking;
        }
        return over;
    }

    /** The work that asks for funds, once {@link #run} has said that one does. */
    public int request() {
        return Long.numberOfTrailingZeros(asking);
    }

    /** Leaves the work that asks due. */
    public void refuse() {
        asking &= asking - 1;
    }

    /** Funds the work that asks. */
    public Answer fund() {
        int work = request();
        refuse();
        simulator.inject(kind.funded[work], 1);
        if ((backlog & 1L << work) != 0) {
            simulator.inject(kind.late[work], 1);
            // The crews of one instant meet one state, so work that fits it is not judged again after this one's
            // effects.
            for (int other = 0; other < fits.length; other++) {
                if (fits[other].getAsDouble() > 0) {
                    backlog &= ~(1L << other);
                }
            }
        }
        funding = true;
        simulator.advance(Instants.NEVER);
        funding = false;
        return answers[lastFired];
    }

    /** Starts work now, whether or not it is due. */
    public void impose(int work) {
        simulator.inject(kind.due[work], 1);
        asking = 1L << work;
        fund();
    }

    /** Since when it has had work due without a break. */
    public double since() {
        return since;
    }

    /** A bit for each work that is due. */
    public long due() {
        long due = 0;
        for (int work = 0; work < kind.due.length; work++) {
            due |= marking[kind.due[work]] > 0 ? 1L << work : 0;
        }
        return due;
    }

    /** A bit for each work that is due, or is ordered and waits. */
    public long ordered() {
        long ordered = due();
        for (int work = 0; work < kind.works(); work++) {
            AssetKind.Wait wait = kind.waits[work];
            ordered |= wait != null && marking[wait.place()] > 0 ? 1L << work : 0;
        }
        return ordered;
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

    /** Whether a time is no later than the first instant of a year. */
    public static boolean atStartOf(int year, double time) {
        return time <= Instants.latest(year);
    }

    /** The time of the last firing. */
    public double now() {
        return simulator.now();
    }

    /** The time of the next firing. */
    public double nextTime() {
        return simulator.nextTime();
    }

    public void save(long[] store, int offset) {
        store[offset] = Double.doubleToRawLongBits(head);
        store[offset + 1] = phase;
        store[offset + 2] = Double.doubleToRawLongBits(since);
        store[offset + 3] = asking;
        store[offset + 4] = backlog;
        store[offset + 5] = held;
        simulator.save(store, offset + OWN_CELLS);
    }

    public void load(long[] store, int offset) {
        head = Double.longBitsToDouble(store[offset]);
        phase = (int) store[offset + 1];
        since = Double.longBitsToDouble(store[offset + 2]);
        asking = store[offset + 3];
        backlog = store[offset + 4];
        held = store[offset + 5];
        simulator.load(store, offset + OWN_CELLS);
        state = marked(kind.states);
    }

    private int marked(int[] places) {
        int index = 0;
        while (marking[places[index]] == 0) {
            index++;
        }
        return index;
    }

    private void request(long work, double time) {
        since = Double.isNaN(since) ? time : since;
        if (head > 0) { // It fell due before the start.
            backlog |= work;
            held |= work;
        } else {
            backlog &= ~work;
            held &= ~work;
            asking |= work;
        }
    }

    private final class Watch implements Observer {
        @Override
        public boolean follows(int t) {
            return true;
        }

        @Override
        public void firing(int t, double time) {
            if (!Double.isNaN(since) && time > Instants.latest(now()) && due() == 0) {
                since = Double.NaN;
            }
            for (DoubleSupplier cost : costs[t]) {
                listener.paid(cost.getAsDouble(), false, time);
            }
            if (t == kind.inspection && kind.inspectionCost > 0) {
                listener.paid(kind.inspectionCost, true, time);
            }
        }

        @Override
        public void fired(int t, double time, int[] changes, int length) {
            lastFired = t;
            if (asks[t] != 0) {
                request(asks[t], time);
            }
            asking |= held & confirms[t];
            held &= ~confirms[t];
            if (t == kind.inspection) {
                phase = INSPECTING;
            } else if (confirms[t] == 0) {
                phase = t == kind.inspectionEnd && phase == INSPECTING ? IDLE : CHANGED;
            }
            if (marking[kind.states[state]] == 0) {
                int from = state;
                state = marked(kind.states);
                entered = time;
                listener.moved(from, state, time);
            }
            if (funding || asking != 0 || held != 0 || head > 0 || phase == IDLE) {
                simulator.pause();
            }
        }
    }
}
