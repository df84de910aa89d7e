package dev.patina.internal.engine;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs replications of one net on one thread, without allocating.
 *
 * <p>Each transition counts its unmet bounds. A firing changes places; each place updates the counts of the
 * transitions that have a bound on it, and lists those whose count reaches or leaves zero, or whose formulas read the
 * place. Only the listed ones are looked at again, once the whole marking has changed. Enabled immediate transitions
 * wait in a {@link ReadySet}, and timed ones in an {@link EventQueue}.
 */
public final class Engine {
    private static final int FIRINGS_BETWEEN_CHECKS = 1 << 16;
    /** So many checks at one instant, about ten million firings, are taken for an endless loop. */
    private static final int MOST_STALLED_CHECKS = 150;

    /** The tokens now. Observers read it; nobody else may change it. */
    public final int[] marking;
    /** The firings of each transition in this replication. */
    public final long[] firings;

    private final CompiledNet net;
    private final int immediates;
    private final int[][] watchers;
    private final int[][] readers;
    private final Node[] nodes;
    private final Clock[] clocks;
    private final int[] initialUnmet;
    private final int[] initiallyMet;
    private final int[] unmet;
    private final boolean[] running;
    private final int[] touched;
    private final int[] rivals;
    private final Streams random;
    private final ReadySet ready;
    private final EventQueue queue;
    private final Runnable checkpoint;
    private @Nullable Observer observer;

    /** @param checkpoint is run now and then, and may throw to stop the work */
    public Engine(CompiledNet net, Runnable checkpoint) {
        this.net = net;
        this.checkpoint = checkpoint;
        int count = net.rules.length;
        immediates = net.immediates;
        watchers = net.watchers;
        readers = net.readers;
        marking = net.initialMarking.clone();
        firings = new long[count];
        random = new Streams(net.streamKeys);
        Evaluators formulas = net.evaluators(marking);
        nodes = new Node[count];
        for (int t = 0; t < count; t++) {
            nodes[t] = new Node(net, t, formulas, random, marking);
        }
        clocks = Arrays.stream(nodes)
                .map(node -> node.clock)
                .filter(clock -> clock != null)
                .toArray(Clock[]::new);
        int[] start = Arrays.stream(net.rules)
                .mapToInt(rule -> rule.unmetBounds(net.initialMarking))
                .toArray();
        initialUnmet = start;
        initiallyMet = IntStream.range(0, count).filter(t -> start[t] == 0).toArray();
        unmet = new int[count];
        running = new boolean[count];
        touched = new int
                [2
                        + Arrays.stream(net.rules)
                                .mapToInt(rule -> mostTouched(net, rule))
                                .max()
                                .orElse(0)];
        rivals = new int[count];
        ready = new ReadySet(immediates);
        queue = new EventQueue(count - immediates);
    }

    private static int mostTouched(CompiledNet net, Rule rule) {
        return rule.model.resamples().size()
                + rule.model.changes().stream()
                        .mapToInt(net::place)
                        .map(place -> net.watchers[place].length / 3 + net.readers[place].length)
                        .sum();
    }

    public void observe(Observer observer) {
        this.observer = observer;
        for (int t = 0; t < nodes.length; t++) {
            nodes[t].followed = observer.follows(t);
        }
    }

    /** Sets up a replication at time 0. */
    public void restart(long seed, long replication) {
        System.arraycopy(net.initialMarking, 0, marking, 0, marking.length);
        System.arraycopy(initialUnmet, 0, unmet, 0, unmet.length);
        Arrays.fill(firings, 0);
        Arrays.fill(running, false);
        random.restart(seed, replication);
        ready.clear();
        queue.clear();
        for (Clock clock : clocks) {
            clock.restart();
        }
        for (int t : initiallyMet) {
            refresh(t, 0, false);
        }
    }

    /** Fires everything that comes before the horizon. */
    public void run(double horizon) {
        double end = Instants.earliest(horizon);
        double now = 0;
        int stalled = 0;
        while (true) {
            double reached = advance(now, end);
            if (reached == Instants.NEVER) {
                return;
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
    private double advance(double from, double end) {
        double now = from;
        for (int i = 0; i < FIRINGS_BETWEEN_CHECKS; i++) {
            int t;
            if (ready.size() > 0) {
                t = ready.first();
                if (ready.size() > 1) {
                    t = race(ready.list(t, net.rankEnd[t], rivals));
                }
            } else {
                int clock = queue.first();
                double due = queue.time(clock);
                if (due >= end) {
                    return Instants.NEVER;
                }
                if (due > now) {
                    now = due;
                }
                t = clock + immediates;
                if (nodes[t].mayTie) {
                    t = breakTie(now);
                }
            }
            fire(t, now);
        }
        return now;
    }

    private int breakTie(double now) {
        int tied = queue.dueBy(Instants.latest(now), immediates, rivals);
        if (tied == 1) {
            return rivals[0];
        }
        int count = 0;
        for (int i = 0; i < tied; i++) {
            if (queue.time(rivals[i] - immediates) > now) {
                queue.set(rivals[i] - immediates, now);
            }
            count += rivals[i] < net.rankEnd[rivals[0]] ? 1 : 0;
        }
        return race(count);
    }

    /** Picks one of the first rivals by weight. Each draws from its own stream, which keeps random numbers common. */
    private int race(int count) {
        int winner = rivals[0];
        double best = Instants.NEVER;
        for (int i = 0; count > 1 && i < count; i++) {
            int t = rivals[i];
            double time =
                    random.of(t).exponential() / Checked.weight(net.rules[t].model, nodes[t].weight.getAsDouble());
            if (time < best) {
                best = time;
                winner = t;
            }
        }
        return winner;
    }

    private void fire(int t, double now) {
        Node node = nodes[t];
        Observer listener = node.followed ? observer : null;
        if (listener != null) {
            listener.firing(t, now);
        }
        firings[t]++;
        if (node.clock != null) {
            node.clock.fired(now);
        }
        int[] changes = node.deltas;
        int length = changes.length;
        int count = 0;
        if (node.effects != null) {
            changes = node.effects.changes;
            length = node.effects.decide(marking, random.of(t));
            count = resample(node.effects.resamples);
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
        if (listener != null) {
            listener.fired(t, now, changes, length);
        }
    }

    private int resample(int[] transitions) {
        for (int i = 0; i < transitions.length; i++) {
            int t = transitions[i];
            Clock clock = nodes[t].clock;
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
        int count = listed;
        int[] bounds = watchers[place];
        for (int i = 0; i < bounds.length; i += 3) {
            // (tokens - bound) >>> 31 is 1 below the bound and 0 from it on.
            int step = ((after - bounds[i + 1]) >>> 31) - ((before - bounds[i + 1]) >>> 31);
            int t = bounds[i];
            int old = unmet[t];
            int left = old + step * bounds[i + 2];
            unmet[t] = left;
            touched[count] = t;
            count += ((old - 1) ^ (left - 1)) >>> 31;
        }
        for (int t : readers[place]) {
            touched[count] = t;
            count += (unmet[t] - 1) >>> 31;
        }
        return count;
    }

    private void refresh(int t, double now, boolean fired) {
        Node node = nodes[t];
        boolean enabled = unmet[t] == 0 && (node.guard == null || node.guard.getAsDouble() != 0);
        if (t < immediates) {
            ready.set(t, enabled);
        } else if (node.delay == null) {
            updateClock(node, t, now, enabled);
        } else if (fired || enabled != running[t]) {
            running[t] = enabled;
            queue.set(t - immediates, enabled ? now + node.delay.draw(random.of(t)) : Instants.NEVER);
        }
    }

    private void updateClock(Node node, int t, double now, boolean enabled) {
        double due = node.clock == null ? Instants.NEVER : node.clock.update(now, enabled);
        if (due != queue.time(t - immediates)) {
            queue.set(t - immediates, due);
        }
    }

    private PatinaException overflow(int place) {
        return new PatinaException("Place '" + net.model.places().get(place).name() + "' would hold more than "
                + Integer.MAX_VALUE + " tokens. Limit what fills it, or shorten the horizon.");
    }

    private PatinaException endlessLoop(double now, double end) {
        long[] before = firings.clone();
        advance(now, end);
        List<String> loop = IntStream.range(0, nodes.length)
                .filter(t -> firings[t] > before[t])
                .mapToObj(t -> net.rules[t].model.name())
                .toList();
        return new PatinaException("Time stands still at " + Text.rounded(now, 6) + " in the net '" + net.model.name()
                + "': " + Text.quoted(loop)
                + " fired millions of times without any delay. Give one of them a delay, or a"
                + " condition that ends the loop.");
    }

    /** What the loop needs to know of one transition, side by side in memory. */
    private static final class Node {
        final int[] deltas;
        final boolean mayTie;
        final DoubleSupplier weight;
        final @Nullable DoubleSupplier guard;
        final @Nullable Effects effects;
        /** A timed transition has either a clock or a plain delay. */
        final @Nullable Clock clock;

        final @Nullable Sampler delay;
        boolean followed;

        Node(CompiledNet net, int t, Evaluators formulas, Streams random, int[] marking) {
            Rule rule = net.rules[t];
            deltas = rule.deltas;
            mayTie = Clock.mayTie(rule.model.timing());
            weight = formulas.bind(rule.model.weight());
            guard = rule.guard.equals(Formula.ONE) ? null : formulas.bind(rule.guard);
            effects = Effects.neededBy(rule.model) ? new Effects(rule, net, formulas) : null;
            clock = Clock.of(rule, t, random, formulas, marking);
            delay = clock == null && rule.model.timing() instanceof Timing.Delay plain
                    ? Sampler.of(plain.delay())
                    : null;
        }
    }
}
