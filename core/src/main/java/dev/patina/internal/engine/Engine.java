package dev.patina.internal.engine;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs replications of one net on one thread, without allocating.
 *
 * <p>Each timed transition counts its unmet bounds. A firing changes places; each place updates the counts of the
 * transitions that have a bound on it, and lists those whose count reaches or leaves zero, or whose formulas read the
 * place. Only the listed ones are looked at again, once the whole marking has changed. Their clocks wait in an
 * {@link EventQueue}. {@link Immediates} sees to the others.
 */
public final class Engine {
    private static final int FIRINGS_BETWEEN_CHECKS = 1 << 16;
    /** So many checks at one instant, about ten million firings, are taken for an endless loop. */
    private static final int MOST_STALLED_CHECKS = 150;

    /** The tokens now. Observers read it; nobody else may change it. */
    public final int[] marking;
    /** The firings of each transition in this replication. */
    public final long[] firings;

    final CompiledNet net;
    final BoundRule[] rules;
    final Streams random;
    final Runnable checkpoint;
    Observer observer = Observer.NONE;
    private final int immediates;
    /** For each place in turn, its timed watchers' triples and then its readers. {@link #offsets} has where each starts. */
    private final int[] dependants;

    private final int[] offsets;

    final Clock[] clocks;
    private final int[] initialUnmet;
    private final int[] initiallyMet;
    private final int[] unmet;
    final boolean[] running;
    private final int[] touched;
    private final int[] rivals;
    private final int[] decided;

    private final Immediates ready;
    final EventQueue queue;
    private int fired;

    /** @param checkpoint is run now and then, and may throw to stop the work */
    public Engine(CompiledNet net, Runnable checkpoint) {
        this.net = net;
        this.checkpoint = checkpoint;
        int count = net.rules.length;
        immediates = net.immediates;
        offsets = new int[2 * net.watchers.length + 1];
        dependants = dependants(net, offsets);
        marking = net.initialMarking.clone();
        firings = new long[count];
        random = new Streams(net.streamKeys);
        Evaluators formulas = net.evaluators(marking);
        rules = new BoundRule[count];
        for (int t = 0; t < count; t++) {
            rules[t] = new BoundRule(net, t, formulas, random, marking);
        }
        clocks = Arrays.stream(rules)
                .map(rule -> rule.clock)
                .filter(clock -> clock != null)
                .toArray(Clock[]::new);
        unmet = new int[count];
        ready = new Immediates(net, rules, marking, unmet);
        for (int t = immediates; t < count; t++) {
            unmet[t] = net.rules[t].unmetBounds(marking);
        }
        initialUnmet = unmet.clone();
        initiallyMet =
                IntStream.range(immediates, count).filter(t -> unmet[t] == 0).toArray();
        running = new boolean[count];
        int mostAtAPlace = IntStream.range(0, marking.length)
                .map(p -> net.watchers[p].length + net.readers[p].length)
                .max()
                .orElse(0);
        touched = new int
                [2
                        + mostAtAPlace
                        + Arrays.stream(net.rules)
                                .mapToInt(rule -> mostTouched(net, rule))
                                .max()
                                .orElse(0)];
        rivals = new int[count];
        decided = new int
                [2
                        * Arrays.stream(net.rules)
                                .mapToInt(rule -> rule.changes.length)
                                .max()
                                .orElse(0)];

        queue = new EventQueue(count - immediates);
    }

    private static int[] dependants(CompiledNet net, int[] offsets) {
        IntStream.Builder all = IntStream.builder();
        for (int place = 0; place < net.watchers.length; place++) {
            int[] triples = net.watchers[place];
            int timed = 0;
            while (timed < triples.length && triples[timed] < net.immediates) {
                timed += 3;
            }
            Arrays.stream(triples, timed, triples.length).forEach(all);
            Arrays.stream(net.readers[place]).forEach(all);
            offsets[2 * place + 1] = offsets[2 * place] + triples.length - timed;
            offsets[2 * place + 2] = offsets[2 * place + 1] + net.readers[place].length;
        }
        return all.build().toArray();
    }

    private static int mostTouched(CompiledNet net, Rule rule) {
        return rule.model.resamples().size()
                + Arrays.stream(rule.changes)
                        .map(place -> net.watchers[place].length / 3 + net.readers[place].length)
                        .sum();
    }

    public void observe(Observer observer) {
        this.observer = observer;
        for (int t = 0; t < rules.length; t++) {
            rules[t].followed = observer.follows(t);
        }
    }

    /** Sets up a replication at time 0. */
    public void restart(long seed, long replication) {
        rewind(seed, replication);
        System.arraycopy(initialUnmet, 0, unmet, 0, unmet.length);
        Arrays.fill(running, false);
        ready.restart();
        queue.clear();
        for (int t : initiallyMet) {
            refresh(t, 0, false);
        }
    }

    /** The part of a restart that every way of running needs. */
    void rewind(long seed, long replication) {
        System.arraycopy(net.initialMarking, 0, marking, 0, marking.length);
        Arrays.fill(firings, 0);
        random.restart(seed, replication);
        for (Clock clock : clocks) {
            clock.restart();
        }
    }

    /** Takes up a replication from the marking, and from the bits of each enabled timed transition's time. */
    void resume(long[] due) {
        ready.resume();
        queue.clear();
        for (int t = immediates; t < rules.length; t++) {
            unmet[t] = net.rules[t].unmetBounds(marking);
            running[t] = unmet[t] == 0 && rules[t].guardHolds();
            if (running[t]) {
                queue.set(t - immediates, Double.longBitsToDouble(due[t]));
            }
        }
    }

    /** Makes the first draws of each replication quasi-random. */
    public void drawFirstFrom(QuasiPoints points) {
        random.drawFirstFrom(points);
    }

    /** Makes the next firing and returns its time; or never, if none comes before the horizon. */
    public double step(double now, double horizon) {
        return advance(now, Instants.earliest(horizon), 1);
    }

    /** Adds tokens from outside the net, or takes some away. The observer is not told. */
    public void put(int place, int tokens, double now) {
        int count = change(place, tokens, 0);
        for (int i = 0; i < count; i++) {
            refresh(touched[i], now, false);
        }
    }

    /** The time of the next firing, given the time now; infinite in a dead marking. */
    public double nextTime(double now) {
        return ready.first() != Immediates.NONE ? now : Math.max(now, queue.time(queue.first()));
    }

    int ignoredBits() {
        return queue.ignoredBits();
    }

    /** Fires everything from time 0 that comes before the horizon. */
    public void run(double horizon) {
        run(0, horizon);
    }

    /** Goes on from a time up to, but not including, the horizon. Returns the number of firings. */
    public long run(double from, double horizon) {
        double end = Instants.earliest(horizon);
        double now = from;
        int stalled = 0;
        for (long done = 0; ; done += FIRINGS_BETWEEN_CHECKS) {
            double reached = advance(now, end, FIRINGS_BETWEEN_CHECKS);
            if (reached == Instants.NEVER) {
                return done + fired;
            }
            checkpoint.run();
            stalled = reached > now ? 0 : stalled + 1;
            now = reached;
            if (stalled == MOST_STALLED_CHECKS) {
                throw endlessLoop(now, end);
            }
        }
    }

    /** Makes a batch of firings. Returns the time reached, or never if the replication is over. */
    private double advance(double from, double end, int most) {
        double now = from;
        for (int i = 0; i < most; i++) {
            int t = ready.first();
            if (t != Immediates.NONE) {
                if (net.rankEnd[t] > t + 1) {
                    t = race(ready.rivals(t, net.rankEnd[t], rivals));
                }
            } else {
                int clock = queue.first();
                double due = queue.time(clock);
                if (due >= end) {
                    fired = i;
                    return Instants.NEVER;
                }
                if (due > now) {
                    now = due;
                }
                t = clock + immediates;
                if (rules[t].mayTie) {
                    t = breakTie(now);
                }
            }
            fire(t, now);
        }
        return now;
    }

    private int breakTie(double now) {
        return race(queue.dueBy(Instants.latest(now), immediates, net.rankEnd, rivals));
    }

    /** Picks one of the first rivals by weight. Each draws from its own stream, which keeps random numbers common. */
    private int race(int count) {
        int winner = rivals[0];
        double best = Instants.NEVER;
        for (int i = 0; count > 1 && i < count; i++) {
            int t = rivals[i];
            double time =
                    random.of(t).exponential() / Checked.weight(net.rules[t].model, rules[t].weight.getAsDouble());
            if (time < best) {
                best = time;
                winner = t;
            }
        }
        return winner;
    }

    void fire(int t, double now) {
        BoundRule rule = rules[t];
        if (rule.followed) {
            observer.firing(t, now);
        }
        firings[t]++;
        if (rule.clock != null) {
            rule.clock.fired(now);
        }
        int[] changes = rule.deltas;
        int length = changes.length;
        int count = 0;
        if (rule.effects != null) {
            changes = decided;
            length = rule.effects.decide(marking, random.of(t), changes);
            count = resample(rule.effects.resamples);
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
        if (rule.followed) {
            observer.fired(t, now, changes, length);
        }
    }

    private int resample(int[] transitions) {
        for (int i = 0; i < transitions.length; i++) {
            int t = transitions[i];
            Clock clock = rules[t].clock;
            if (clock != null) {
                clock.forget();
            } else if (running[t]) {
                running[t] = false;
                queue.set(t - immediates, Instants.NEVER);
            }
            touched[i] = t;
        }
        return transitions.length;
    }

    /** Changes a place, adds the transitions that this may affect to the {@code listed} ones, and counts them all. */
    private int change(int place, int delta, int listed) {
        int before = marking[place];
        int after = before + delta;
        if (after < 0) {
            throw overflow(place);
        }
        marking[place] = after;
        int count = ready.wake(place, touched, listed);
        int[] bounds = dependants;
        int readers = offsets[2 * place + 1];
        for (int i = offsets[2 * place]; i < readers; i += 3) {
            // (tokens - bound) >>> 31 is 1 below the bound and 0 from it on.
            int step = ((after - bounds[i + 1]) >>> 31) - ((before - bounds[i + 1]) >>> 31);
            int t = bounds[i];
            int old = unmet[t];
            int left = old + step * bounds[i + 2];
            unmet[t] = left;
            touched[count] = t;
            count += ((old - 1) ^ (left - 1)) >>> 31;
        }
        for (int i = readers; i < offsets[2 * place + 2]; i++) {
            touched[count] = bounds[i];
            count += (unmet[bounds[i]] - 1) >>> 31;
        }
        return count;
    }

    void refresh(int t, double now, boolean fired) {
        if (t < immediates) {
            ready.refresh(t);
            return;
        }
        BoundRule rule = rules[t];
        boolean enabled = unmet[t] == 0 && rule.guardHolds();
        if (rule.delay == null) {
            updateClock(rule, t, now, enabled);
        } else if (fired || enabled != running[t]) {
            running[t] = enabled;
            queue.set(t - immediates, enabled ? now + rule.delay.draw(random.of(t)) : Instants.NEVER);
        }
    }

    private void updateClock(BoundRule rule, int t, double now, boolean enabled) {
        double due = rule.clock == null ? Instants.NEVER : rule.clock.update(now, enabled);
        if (due != queue.time(t - immediates)) {
            queue.set(t - immediates, due);
        }
    }

    PatinaException overflow(int place) {
        return new PatinaException("Place '" + net.model.places().get(place).name() + "' would hold more than "
                + Integer.MAX_VALUE + " tokens. Limit what fills it, or shorten the horizon.");
    }

    private PatinaException endlessLoop(double now, double end) {
        long[] before = firings.clone();
        advance(now, end, FIRINGS_BETWEEN_CHECKS);
        List<String> loop = IntStream.range(0, rules.length)
                .filter(t -> firings[t] > before[t])
                .mapToObj(t -> net.rules[t].model.name())
                .toList();
        return endlessLoop(now, loop);
    }

    PatinaException endlessLoop(double now, List<String> loop) {
        return new PatinaException("Time stands still at " + Text.rounded(now, 6) + " in the net '" + net.model.name()
                + "': " + Text.quoted(loop)
                + " fired millions of times without any delay. Give one of them a delay, or a"
                + " condition that ends the loop.");
    }
}
