package dev.patina.internal.engine.cached;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Effects;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.interpreter.Interpreter;
import dev.patina.internal.engine.interpreter.TransitionState;
import dev.patina.internal.random.Sampler;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a net on its cached reachability graph. Most nets of maintenance visit the same few markings again and again, so
 * the first visit works out what is enabled and where each firing leads, and later ones only compare clocks and draw
 * delays. The times of disabled transitions are left stale.
 *
 * <p>It draws the same numbers and does the same arithmetic as the interpreter. So it can hand a replication over at
 * any cached marking, as it does when a net has too many of them, and the result is the same to the last bit.
 */
public final class CachedSimulator extends Interpreter {
    private static final int MOST_NODES = 256;
    private static final int SEQUENCES_A_BATCH = 1 << 14;
    private static final int LONGEST_RUN_AHEAD = 256;
    /** Bounds the memory, at some tens of megabytes. */
    private static final int MOST_SEQUENCES = 30_000;
    /** Caching a sequence costs about as much as interpreting so many firings. */
    private static final int PRICE = 64;

    private final MarkingCache cache;
    private final int[] changes;
    private final int shift;
    private final double end;
    private @Nullable FiringSequence opening;
    private int sequences;
    /** The interpreted firings that have not yet been spent on caching. */
    private long credit = 256L * PRICE;

    public CachedSimulator(CompiledNet net, double horizon, Runnable checkpoint) {
        super(net, horizon, checkpoint);
        end = Instants.earliest(horizon);
        cache = new MarkingCache(net, transitions, marking);
        int randomOutputs = Arrays.stream(net.transitions)
                .mapToInt(t -> t.model.randomOutputs().size())
                .sum();
        changes = new int[4 * marking.length + 2 * randomOutputs];
        shift = ignoredBits();
    }

    /** Whether the net is small, and has random outputs only into counters. */
    public static boolean canRun(CompiledNet net) {
        if (net.transitions.length > MOST_NODES || net.initialMarking.length > MOST_NODES) {
            return false;
        }
        boolean[] counters = MarkingCache.counters(net);
        return Arrays.stream(net.transitions)
                .flatMap(t -> t.model.randomOutputs().stream())
                .allMatch(output -> counters[net.place(output.place())]);
    }

    @Override
    public void replicate(long seed, long replication) {
        rewind(seed, replication);
        if (opening == null) {
            opening = cache.start(observer);
        }
        CachedMarking node = follow(opening, 0);
        for (double before = 0; (node = followBatch(node)) != null; before = reached) {
            loopGuard.check(reached);
            if (reached == before) {
                handOver(node, reached); // The interpreter counts all firings, so it can name an endless loop.
                advance(horizon);
                return;
            }
        }
    }

    /** Follows a batch of sequences. Returns the marking that it has reached, or null if the replication is over. */
    private @Nullable CachedMarking followBatch(CachedMarking from) {
        long[] times = due;
        CachedMarking node = from;
        double now = reached;
        for (int taken = 0; taken < SEQUENCES_A_BATCH; taken++) {
            if (!node.timed) {
                if ((node = take(node, race(node, node.choices, node.choices.length), now)) == null) {
                    return null;
                }
                continue;
            }
            if (node.idling != null) {
                node = runAhead(node, node.idling, now);
                now = reached;
            }
            long next = times[node.first];
            long rival = times[node.second];
            int at = 0;
            FiringSequence sequence;
            if (rival >>> shift < next >>> shift) {
                at = 1;
                sequence = node.sequences[1];
                rival = next;
                next = times[node.second];
            } else {
                sequence = node.sequences[0];
            }
            for (int i = 2; i < node.choices.length; i++) {
                long other = times[node.choices[i]];
                if (other >>> shift < next >>> shift) {
                    at = i;
                    sequence = node.sequences[i];
                    rival = Math.min(rival, next);
                    next = other;
                } else {
                    rival = Math.min(rival, other);
                }
            }
            double time = Double.longBitsToDouble(next);
            if (time >= end) {
                return null;
            }
            if (time > now) {
                now = time;
            }
            if (node.mayTie
                    && Double.longBitsToDouble(rival) <= Instants.latest(now)
                    && transitions[node.choices[at]].mayTie) {
                node = take(node, breakTie(node, now), now);
            } else if (sequence == null || sequence.onlyDelay == null) {
                node = take(node, at, now);
            } else {
                now = drawOnce(sequence, sequence.onlyDelay, now, Double.longBitsToDouble(rival));
                node = sequence.target;
            }
            if (node == null) {
                return null;
            }
        }
        reached = now;
        return node;
    }

    /** Follows a sequence that only draws one delay, and returns the time. An idle one recurs until near the rival event. */
    private double drawOnce(FiringSequence sequence, Sampler delay, double now, double rival) {
        int t = sequence.onlyDraw;
        double time = now + delay.draw(random.of(t));
        reached = now;
        count(sequence);
        double near = Instants.earliest(Instants.earliest(rival));
        if (sequence.idle && time < near) {
            time = repeatIdly(t, time, near < end ? near : end, sequence.fired, sequence.counted, false);
        }
        due[t] = Double.doubleToRawLongBits(time);
        return reached;
    }

    /**
     * While a transition stays idle, its order among the other firings makes no difference. So this first follows the
     * sequences that keep it idle, and then lets it catch up in one loop, which spares most unpredictable branches. It
     * returns the marking, and leaves the time in {@link #reached}.
     */
    private CachedMarking runAhead(CachedMarking from, CachedMarking.Idling first, double fromTime) {
        CachedMarking node = from;
        CachedMarking.Idling idling = first;
        double now = fromTime;
        double next = Double.longBitsToDouble(due[idling.leader()]);
        for (int taken = 0; taken < LONGEST_RUN_AHEAD; taken++) {
            FiringSequence lead = idling.lead();
            CachedMarking.Idling after = lead.target.idling;
            if (after == null || after.kind() != idling.kind() || !idling.apart() || next >= end) {
                break;
            }
            if (next > now) {
                now = next;
            }
            if (lead.onlyDelay != null && lead.counted.length == 0) {
                due[lead.onlyDraw] = Double.doubleToRawLongBits(now + lead.onlyDelay.draw(random.of(lead.onlyDraw)));
            } else {
                follow(lead, now);
            }
            node = lead.target;
            idling = after;
            next = Double.longBitsToDouble(due[idling.leader()]);
        }
        reached = now;
        FiringSequence idle = idling.idle();
        int t = idle.onlyDraw;
        double limit = next < end ? next : end;
        due[t] = Double.doubleToRawLongBits(
                repeatIdly(t, Double.longBitsToDouble(due[t]), limit, idle.fired, idle.counted, false));
        return node;
    }

    private void count(FiringSequence sequence) {
        for (int t : sequence.counted) {
            firings[t]++;
        }
    }

    private int breakTie(CachedMarking node, double now) {
        long latest = Double.doubleToRawLongBits(Instants.latest(now));
        int count = 0;
        int rankEnd = transitions.length;
        for (int t : node.choices) {
            if (t < rankEnd && due[t] <= latest) {
                rivals[count++] = t;
                rankEnd = net.rankEnd[t];
            }
        }
        return race(node, rivals, count);
    }

    /** Picks one of the first runners by weight, and returns its position among the marking's choices. */
    private int race(CachedMarking node, int[] runners, int count) {
        for (int i = 0; count > 1 && i < count; i++) {
            int at = node.position(runners[i]);
            if (node.weights[at] == 0) {
                node.weights[at] = cache.weight(node, runners[i]);
            }
            weights[i] = node.weights[at];
        }
        return node.position(runners[random.race(runners, weights, count)]);
    }

    /** Fires one of a marking's choices. Returns the next marking, or null if the interpreter has ended the replication. */
    private @Nullable CachedMarking take(CachedMarking node, int at, double now) {
        int t = node.choices[at];
        FiringSequence sequence = node.sequences[at];
        if (sequence == null) {
            if (sequences >= MOST_SEQUENCES || credit < PRICE) {
                handOver(node, now);
                fire(t, now);
                advance(horizon);
                credit += fired;
                return null;
            }
            sequence = paid(cache.add(node, at));
        }
        if (sequence.branches.length > 0) {
            int outcome = random.of(t).pick(sequence.cumulative);
            if (sequence.branches[outcome] == null) {
                sequence.branches[outcome] = paid(cache.from(node, t, outcome));
            }
            sequence = Objects.requireNonNull(sequence.branches[outcome]);
        }
        return follow(sequence, now);
    }

    private FiringSequence paid(FiringSequence sequence) {
        sequences++;
        credit -= PRICE;
        return sequence;
    }

    private CachedMarking follow(FiringSequence sequence, double now) {
        for (FiringSequence.Step step : sequence.steps) {
            perform(step, now);
        }
        count(sequence);
        for (int t : sequence.draws) {
            due[t] = Double.doubleToRawLongBits(
                    now + Objects.requireNonNull(transitions[t].delay).draw(random.of(t)));
        }
        return sequence.target;
    }

    private void perform(FiringSequence.Step step, double now) {
        int t = step.transition();
        if (step.followed()) {
            observer.firing(t, now);
        }
        int[] made = step.changes();
        int length = made.length;
        if (!step.plain() && t >= 0) {
            length = decide(step, now);
            made = changes;
        }
        for (int i = 0; i < length; i += 2) {
            addTokens(made[i], made[i + 1]);
        }
        for (int update : step.updates()) {
            int other = update < 0 ? ~update : update;
            due[other] = Double.doubleToRawLongBits(
                    Objects.requireNonNull(transitions[other].clock).update(now, update >= 0));
        }
        if (step.followed()) {
            observer.fired(t, now, made, length);
        }
    }

    /** Tells the clocks of a firing, fills {@link #changes}, and returns the length in use. */
    private int decide(FiringSequence.Step step, double now) {
        TransitionState transition = transitions[step.transition()];
        if (transition.clock != null) {
            transition.clock.fired(now);
        }
        for (int other : step.forgets()) {
            Objects.requireNonNull(transitions[other].clock).forget();
        }
        int length = 0;
        int[] resets = step.resets();
        for (int i = 0; i < resets.length; i += 2) {
            changes[length++] = resets[i];
            changes[length++] = resets[i + 1] - marking[resets[i]];
        }
        for (int value : step.changes()) {
            changes[length++] = value;
        }
        Effects effects = transition.effects;
        return effects == null ? length : effects.drawOutputs(changes, length, random.of(step.transition()));
    }

    private void handOver(CachedMarking node, double now) {
        if (!cache.tracksMarking) {
            System.arraycopy(node.marking, 0, marking, 0, marking.length);
        }
        resume(now);
    }
}
