package dev.patina.internal.engine.interpreter;

import dev.patina.internal.StateCodec;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.LoopGuard;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.RuntimeChecks;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.random.RandomStreams;
import dev.patina.internal.random.Sampler;
import dev.patina.internal.random.SobolPoints;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Next-event simulation of any net.
 *
 * <p>A firing changes places, and {@link TimedEnabling} and {@link Immediates} list the transitions that this may
 * affect. Only those are looked at again, once the whole marking has changed. Clocks wait in an {@link EventQueue}.
 * A faster way overrides {@link #replicate}, and can hand a replication back at any point through {@link #resume}.
 */
public class Interpreter implements Simulator {
    protected final CompiledNet net;
    protected final double horizon;
    protected final int[] marking;
    protected final long[] firings;
    protected final TransitionState[] transitions;
    protected final RandomStreams random;
    protected final LoopGuard loopGuard;
    /** The transitions in a race, and their weights. */
    protected final int[] rivals;

    protected final double[] weights;
    /** The bits of each timed transition's time, as {@link #resume} takes them, and then those of "never". */
    protected final long[] due;

    protected Observer observer = transition -> false;
    protected double reached;
    /** The firings that {@link #advance} has made in this replication. */
    protected long fired;

    private final int immediates;
    private final Clock[] clocks;
    /** A timed transition's unmet bounds; for an immediate one, 1 while it is parked. */
    private final int[] unmet;

    private final int[] initialUnmet;
    private final int[] initiallyMet;
    private final boolean[] running;
    private final int[] touched;
    private final int[] decided;
    private final int[] idle = new int[1];
    private final TimedEnabling enabling;
    private final Immediates ready;
    private final EventQueue queue;
    private final StateCodec codec = new StateCodec();
    private boolean paused;

    public Interpreter(CompiledNet net, double horizon, Runnable checkpoint) {
        this.net = net;
        this.horizon = horizon;
        int count = net.transitions.length;
        immediates = net.immediates;
        marking = net.initialMarking.clone();
        firings = new long[count];
        random = new RandomStreams(net.streamKeys);
        loopGuard = new LoopGuard(net, horizon, firings, checkpoint);
        Evaluators formulas = net.evaluators(marking);
        transitions = new TransitionState[count];
        Arrays.setAll(transitions, t -> new TransitionState(net, t, formulas, random));
        clocks = Arrays.stream(transitions)
                .map(t -> t.clock)
                .filter(Objects::nonNull)
                .toArray(Clock[]::new);
        unmet = new int[count];
        enabling = new TimedEnabling(net, unmet);
        ready = new Immediates(net, transitions, marking, unmet);
        int mostChanges = 0;
        int mostTouched =
                IntStream.range(0, marking.length).map(this::dependants).max().orElse(0);
        for (int t = 0; t < count; t++) {
            CompiledTransition compiled = net.transitions[t];
            unmet[t] = t < immediates ? unmet[t] : compiled.unmetBounds(marking);
            int affected = Arrays.stream(compiled.changes).map(this::dependants).sum();
            mostTouched =
                    Math.max(mostTouched, affected + compiled.model.resamples().size());
            mostChanges = Math.max(mostChanges, compiled.changes.length);
        }
        initialUnmet = unmet.clone();
        initiallyMet =
                IntStream.range(immediates, count).filter(t -> unmet[t] == 0).toArray();
        running = new boolean[count];
        touched = new int[mostTouched + 1];
        decided = new int[2 * mostChanges];
        rivals = new int[count];
        weights = new double[count];
        due = new long[count + 1];
        due[count] = Double.doubleToRawLongBits(Instants.NEVER);
        queue = new EventQueue(count - immediates);
    }

    private int dependants(int place) {
        return net.watchers[place].length / 3 + net.readers[place].length;
    }

    @Override
    public final int[] marking() {
        return marking;
    }

    @Override
    public final long[] firings() {
        return firings;
    }

    @Override
    public void observe(Observer observer) {
        this.observer = observer;
        for (int t = 0; t < transitions.length; t++) {
            transitions[t].followed = observer.follows(t);
        }
    }

    @Override
    public final SobolPoints spreadDraws(List<String> drawing) {
        return random.spread(
                Arrays.stream(net.transitions).map(t -> t.model.name()).toList(), drawing);
    }

    @Override
    public void replicate(long seed, long replication) {
        start(seed, replication);
        advance(horizon);
    }

    @Override
    public final void start(long seed, long replication) {
        rewind(seed, replication);
        System.arraycopy(initialUnmet, 0, unmet, 0, unmet.length);
        Arrays.fill(running, false);
        ready.restart();
        queue.clear();
        for (int t : initiallyMet) {
            refresh(t, 0, false);
        }
    }

    /** The part of a start that every way needs. */
    protected final void rewind(long seed, long replication) {
        System.arraycopy(net.initialMarking, 0, marking, 0, marking.length);
        Arrays.fill(firings, 0);
        random.restart(seed, replication);
        loopGuard.reset();
        reached = 0;
        fired = 0;
        for (Clock clock : clocks) {
            clock.restart();
        }
    }

    /** Takes up a replication at a time, from the marking and from what is {@link #due}. */
    protected final void resume(double now) {
        reached = now;
        loopGuard.reset();
        ready.resume();
        queue.clear();
        for (int t = immediates; t < transitions.length; t++) {
            unmet[t] = net.transitions[t].unmetBounds(marking);
            running[t] = unmet[t] == 0 && transitions[t].guardHolds();
            if (running[t]) {
                queue.set(t - immediates, Double.longBitsToDouble(due[t]));
            }
        }
    }

    @Override
    public final boolean advance(double until) {
        double end = Instants.earliest(until);
        paused = false;
        while (!paused && fireBatch(end, LoopGuard.INTERVAL - (int) (fired & (LoopGuard.INTERVAL - 1)))) {
            if ((fired & (LoopGuard.INTERVAL - 1)) == 0) {
                loopGuard.check(reached);
            }
        }
        return paused;
    }

    /** Makes up to so many firings. Returns false if nothing more comes before the end. */
    private boolean fireBatch(double end, int most) {
        double now = reached;
        int count = 0;
        for (; count < most && !paused; count++) {
            int t = ready.first();
            if (t == Immediates.NONE) {
                int clock = queue.first();
                double time = queue.time(clock);
                if (time >= end) {
                    break;
                }
                if (time > now) {
                    now = time;
                }
                t = clock + immediates;
                if (transitions[t].mayTie) {
                    t = race(queue.dueBy(Instants.latest(now), immediates, net.rankEnd, rivals));
                }
            } else if (net.rankEnd[t] > t + 1) {
                t = race(ready.rivals(t, net.rankEnd[t], rivals));
            }
            fire(t, now);
            reached = now;
        }
        fired += count;
        return count == most || paused;
    }

    private int race(int count) {
        for (int i = 0; count > 1 && i < count; i++) {
            weights[i] = transitions[rivals[i]].weight();
        }
        return rivals[random.race(rivals, weights, count)];
    }

    protected final void fire(int t, double now) {
        TransitionState transition = transitions[t];
        if (transition.followed) {
            observer.firing(t, now);
        }
        firings[t]++;
        if (transition.clock != null) {
            transition.clock.fired(now);
        }
        int[] changes = transition.deltas;
        int length = changes.length;
        int count = 0;
        if (transition.effects != null) {
            changes = decided;
            length = transition.effects.decide(marking, random.of(t), changes);
            count = resample(transition.effects.resamples);
        }
        for (int i = 0; i < length; i += 2) {
            count = change(changes[i], changes[i + 1], count);
        }
        refresh(t, now, true);
        for (int i = 0; i < count; i++) {
            if (touched[i] != t) {
                refresh(touched[i], now, false);
            }
        }
        if (transition.followed) {
            observer.fired(t, now, changes, length);
        }
    }

    private int resample(int[] resampled) {
        for (int i = 0; i < resampled.length; i++) {
            int t = resampled[i];
            Clock clock = transitions[t].clock;
            if (clock != null) {
                clock.forget();
            } else if (running[t]) {
                running[t] = false;
                queue.set(t - immediates, Instants.NEVER);
            }
            touched[i] = t;
        }
        return resampled.length;
    }

    /** Changes a place, adds the transitions that this may affect to the {@code listed} ones, and counts them all. */
    private int change(int place, int delta, int listed) {
        int after = addTokens(place, delta);
        return enabling.update(place, after - delta, after, touched, ready.wake(place, touched, listed));
    }

    /** Changes a place and nothing else, and returns its tokens. */
    protected final int addTokens(int place, int delta) {
        return marking[place] = RuntimeChecks.sum(net, place, marking[place] + delta);
    }

    private void refresh(int t, double now, boolean drawAnew) {
        if (t < immediates) {
            ready.refresh(t);
            return;
        }
        TransitionState transition = transitions[t];
        boolean enabled = unmet[t] == 0 && transition.guardHolds();
        if (transition.delay == null) {
            updateClock(Objects.requireNonNull(transition.clock), t, now, enabled);
        } else if (drawAnew || enabled != running[t]) {
            running[t] = enabled;
            queue.set(t - immediates, enabled ? now + transition.delay.draw(random.of(t)) : Instants.NEVER);
        }
    }

    private void updateClock(Clock clock, int t, double now, boolean enabled) {
        double time = clock.update(now, enabled);
        if (time != timeOf(t)) {
            queue.set(t - immediates, time);
        }
    }

    @Override
    public final void pause() {
        paused = true;
    }

    @Override
    public final void skipIdle(int t, double until) {
        double first = timeOf(t);
        if (nextTime() == first && queue.first() == t - immediates) {
            queue.set(t - immediates, Instants.NEVER);
            double limit = Instants.earliest(Math.min(until, Instants.earliest(queue.time(queue.first()))));
            idle[0] = t;
            queue.set(t - immediates, repeatIdly(t, first, limit, idle, idle, transitions[t].followed));
        }
    }

    /**
     * Makes a transition's firings from the first time up to a limit, where all that they do is start its next delay,
     * as inspections do that find nothing. Each stands for a firing of {@code all} these transitions, of which only
     * some need be {@code counted}. Returns the time of its next firing.
     */
    protected final double repeatIdly(int t, double first, double limit, int[] all, int[] counted, boolean heard) {
        Sampler delay = transitions[t].delay;
        double last = reached;
        double time = first;
        long count = 0;
        for (random.of(t); time < limit; ) {
            last = time;
            if (heard) {
                observer.firing(t, time);
            }
            time = delay != null
                    ? time + delay.draw(random)
                    : Objects.requireNonNull(transitions[t].clock).recur(time);
            if ((++count & (LoopGuard.INTERVAL - 1)) == 0) {
                loopGuard.check(time, all);
            }
        }
        for (int each : counted) {
            firings[each] += count;
        }
        waitUntil(last);
        return time;
    }

    @Override
    public final void waitUntil(double time) {
        reached = time > reached ? time : reached;
    }

    @Override
    public final void inject(int place, int tokens) {
        int count = change(place, tokens, 0);
        for (int i = 0; i < count; i++) {
            refresh(touched[i], reached, false);
        }
    }

    @Override
    public final void setDelay(int t, double delay, double from) {
        Clock clock = transitions[t].clock;
        queue.set(t - immediates, clock == null ? from + delay : ((SpeedClock) clock).replace(delay, from));
    }

    @Override
    public final double timeOf(int t) {
        return queue.time(t - immediates);
    }

    @Override
    public final double now() {
        return reached;
    }

    @Override
    public final double nextTime() {
        return ready.first() != Immediates.NONE ? reached : Math.max(reached, queue.time(queue.first()));
    }

    /** The queue orders times without so many of their lowest bits. */
    protected final int ignoredBits() {
        return queue.ignoredBits();
    }

    @Override
    public final int stateSize() {
        return transfer(new long[0], 0, false);
    }

    @Override
    public final void save(long[] store, int offset) {
        transfer(store, offset, false);
    }

    @Override
    public final void load(long[] store, int offset) {
        transfer(store, offset, true);
        resume(reached);
    }

    private int transfer(long[] store, int offset, boolean load) {
        codec.start(store, offset, load);
        reached = codec.of(reached);
        codec.of(marking);
        codec.of(firings);
        random.transfer(codec);
        for (int t = immediates; t < transitions.length; t++) {
            due[t] = codec.of(Double.doubleToRawLongBits(timeOf(t)));
        }
        for (Clock clock : clocks) {
            clock.transfer(codec);
        }
        return codec.position();
    }

    @Override
    public final long streamPosition(int t) {
        return random.position(t);
    }

    @Override
    public final void branch(long seed, long replication, long[] fresh) {
        random.restart(seed, replication);
        for (int t = immediates; t < transitions.length; t++) {
            Clock clock = transitions[t].clock;
            if (clock != null) {
                clock.forgetUnseen(reached, fresh[t] != 0);
                refresh(t, reached, false);
            } else if (running[t] && (fresh[t] != 0 || net.transitions[t].memoryless)) {
                refresh(t, reached, true);
            }
        }
    }
}
