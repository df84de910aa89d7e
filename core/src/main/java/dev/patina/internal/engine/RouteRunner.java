package dev.patina.internal.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a net from memory. Most nets of maintenance visit the same few markings again and again, so the first visit
 * works out what is enabled and where each firing leads, and later ones only compare clocks and draw delays.
 *
 * <p>It draws the same numbers and does the same arithmetic as the {@link Engine}. So it can hand a replication over to
 * the engine at any stop, as it does when a net has too many markings, and the result is the same to the last bit.
 */
final class RouteRunner implements Runner {
    private static final long NEVER = Double.doubleToRawLongBits(Instants.NEVER);
    private static final int ROUTES_BETWEEN_CHECKS = 1 << 14;
    private static final int LONGEST_RECURRENCE = 256;
    /** Bounds the memory, at some tens of megabytes. */
    private static final int MOST_ROUTES = 30_000;
    /** A new route costs about as much as the engine needs for so many firings. */
    private static final int PRICE = 64;

    private final Engine engine;
    private final RouteFinder finder;
    private final BoundRule[] rules;
    private final Streams random;

    private final int[] marking;
    private final int[] changes;
    private final int[] rivals;
    /** The bits of each enabled transition's time, and then of "never". Those of disabled ones are stale. */
    private final long[] due;
    /** The engine's queue ignores so many low bits of a time. */
    private final int shift;

    private final double horizon;
    private final double end;
    private final Map<List<Integer>, Integer> idleKinds = new HashMap<>();
    private @Nullable Route start;
    private int routes;
    /** The engine's firings that have not yet been spent on routes. */
    private long credit = 256L * PRICE;

    private double reached;

    RouteRunner(Engine engine, double horizon) {
        this.engine = engine;
        this.horizon = horizon;
        end = Instants.earliest(horizon);
        finder = new RouteFinder(engine);
        rules = engine.rules;
        random = engine.random;

        marking = engine.marking;
        changes = new int
                [4 * marking.length
                        + Arrays.stream(engine.net.rules)
                                .mapToInt(r -> 2 * r.model.randomOutputs().size())
                                .sum()];
        rivals = new int[rules.length];
        due = new long[rules.length + 1];
        due[rules.length] = NEVER;
        shift = engine.ignoredBits();
    }

    @Override
    public void replicate(long seed, long replication) {
        engine.rewind(seed, replication);
        if (start == null) {
            start = finder.start();
        }
        Stop stop = follow(start, 0);
        double now = 0;
        while ((stop = advance(stop, now)) != null) {
            engine.checkpoint.run();
            if (reached == now) {
                handOver(stop, now); // The engine knows how to report an endless loop.
                return;
            }
            now = reached;
        }
    }

    /** Takes a batch of routes. Returns the stop that it has reached, or null if the replication is over. */
    private @Nullable Stop advance(Stop from, double fromTime) {
        long[] times = due;
        Stop stop = from;
        double now = fromTime;
        for (int taken = 0; taken < ROUTES_BETWEEN_CHECKS; taken++) {
            if (!stop.timed) {
                if ((stop = take(stop, raceOfAll(stop), now)) == null) {
                    return null;
                }
                continue;
            }
            if (stop.pair != null) {
                stop = runAhead(stop, stop.pair, now);
                now = reached;
            }
            long next = times[stop.first];
            long rival = times[stop.second];
            int at = 0;
            Route route;
            if (rival >>> shift < next >>> shift) {
                at = 1;
                route = stop.routes[1];
                rival = next;
                next = times[stop.second];
            } else {
                route = stop.routes[0];
            }
            for (int i = 2; i < stop.choices.length; i++) {
                long other = times[stop.choices[i]];
                if (other >>> shift < next >>> shift) {
                    at = i;
                    route = stop.routes[i];
                    rival = Math.min(rival, next);
                    next = other;
                } else {
                    rival = Math.min(rival, other);
                }
            }
            double time = Double.longBitsToDouble(next);
            if (time >= end) {
                return finish(stop);
            }
            if (time > now) {
                now = time;
            }
            if (stop.mayTie
                    && Double.longBitsToDouble(rival) <= Instants.latest(now)
                    && rules[stop.choices[at]].mayTie) {
                stop = take(stop, breakTie(stop, now), now);
            } else if (route == null || route.onlyDelay == null) {
                stop = take(stop, at, now);
            } else {
                now = recur(route, route.onlyDelay, now, Double.longBitsToDouble(rival));
                stop = route.target;
            }
            if (stop == null) {
                return null;
            }
        }
        reached = now;
        return stop;
    }

    /**
     * Takes a route that only draws once, and returns the time. An idle one recurs, as inspections do that find
     * nothing, until it comes near the rival event.
     */
    private double recur(Route route, Sampler delay, double from, double rival) {
        double now = from;
        double time = now + delay.draw(random.of(route.onlyDraw));
        int count = 1;
        if (route.idle) {
            double near = Instants.earliest(Instants.earliest(rival));
            for (double limit = near < end ? near : end; time < limit && count < LONGEST_RECURRENCE; count++) {
                now = time;
                time += delay.draw(random);
            }
        }
        due[route.onlyDraw] = Double.doubleToRawLongBits(time);
        if (route.counted.length > 0) {
            count(route, count);
        }
        return now;
    }

    /**
     * While a transition stays idle, its order among the other firings makes no difference. So this first takes the
     * routes that keep it idle, and then lets it catch up in one loop, which spares most unpredictable branches. It
     * returns the stop, and leaves the time in {@link #reached}.
     */
    private Stop runAhead(Stop from, Stop.Pair first, double fromTime) {
        Stop stop = from;
        Stop.Pair pair = first;
        double now = fromTime;
        double next = Double.longBitsToDouble(due[pair.leader()]);
        for (int taken = 0; taken < LONGEST_RECURRENCE; taken++) {
            Route lead = pair.lead();
            Stop.Pair after = lead.target.pair;
            if (after == null || after.kind() != pair.kind() || !pair.apart() || next >= end) {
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
            stop = lead.target;
            pair = after;
            next = Double.longBitsToDouble(due[pair.leader()]);
        }
        double last = catchUp(pair.idle(), next < end ? next : end);
        reached = last > now ? last : now;
        return stop;
    }

    /** Makes an idle route's firings before a time, and returns that of the last; 0 if there is none. */
    private double catchUp(Route idle, double limit) {
        Sampler delay = Objects.requireNonNull(idle.onlyDelay);
        double time = Double.longBitsToDouble(due[idle.onlyDraw]);
        double last = 0;
        double checked = 0;
        long count = 0;
        for (random.of(idle.onlyDraw); time < limit; ) {
            last = time;
            time += delay.draw(random);
            if ((++count & (ROUTES_BETWEEN_CHECKS - 1)) == 0) {
                engine.checkpoint.run();
                if (time == checked) {
                    throw engine.endlessLoop(time, List.of(engine.net.rules[idle.onlyDraw].model.name()));
                }
                checked = time;
            }
        }
        due[idle.onlyDraw] = Double.doubleToRawLongBits(time);
        if (idle.counted.length > 0) {
            count(idle, count);
        }
        return last;
    }

    private void count(Route route, long times) {
        for (int t : route.counted) {
            engine.firings[t] += times;
        }
    }

    private @Nullable Stop finish(Stop stop) {
        if (!finder.tracksMarking && engine.observer.readsLastMarking()) {
            System.arraycopy(stop.marking, 0, marking, 0, marking.length);
        }
        return null;
    }

    private int breakTie(Stop stop, double now) {
        long latest = Double.doubleToRawLongBits(Instants.latest(now));
        int[] choices = stop.choices;
        int count = 0;
        int rankEnd = rules.length;
        for (int i = 0; i < choices.length && choices[i] < rankEnd; i++) {
            if (due[choices[i]] <= latest) {
                rivals[count++] = i;
                rankEnd = engine.net.rankEnd[choices[i]];
            }
        }
        return count == 1 ? rivals[0] : race(stop, count);
    }

    private int raceOfAll(Stop stop) {
        int count = stop.choices.length;
        for (int i = 0; i < count; i++) {
            rivals[i] = i;
        }
        return count == 1 ? 0 : race(stop, count);
    }

    private int race(Stop stop, int count) {
        int winner = rivals[0];
        double best = Instants.NEVER;
        for (int i = 0; i < count; i++) {
            int at = rivals[i];
            if (stop.weights[at] == 0) {
                stop.weights[at] = finder.weight(stop, stop.choices[at]);
            }
            double time = random.of(stop.choices[at]).exponential() / stop.weights[at];
            if (time < best) {
                best = time;
                winner = at;
            }
        }
        return winner;
    }

    /** Fires a stop's choice by any route. Returns the next stop, or null if the engine has finished the replication. */
    private @Nullable Stop take(Stop stop, int at, double now) {
        int t = stop.choices[at];
        Route route = stop.routes[at];
        if (route == null) {
            if (routes >= MOST_ROUTES || credit < PRICE) {
                restore(stop);
                engine.fire(t, now);
                credit += engine.run(now, horizon);
                return null;
            }
            route = paid(finder.from(stop, t));
            stop.routes[at] = route;
            stop.classify(idleKinds);
        }
        if (route.branches.length > 0) {
            int outcome = Effects.pick(route.cumulative, random.of(t));
            if (route.branches[outcome] == null) {
                route.branches[outcome] = paid(finder.from(stop, t, outcome));
            }
            route = Objects.requireNonNull(route.branches[outcome]);
        }
        return follow(route, now);
    }

    private Route paid(Route route) {
        routes++;
        credit -= PRICE;
        return route;
    }

    private Stop follow(Route route, double now) {
        for (Route.Step step : route.steps) {
            perform(step, now);
        }
        count(route, 1);
        for (int t : route.draws) {
            due[t] = Double.doubleToRawLongBits(
                    now + Objects.requireNonNull(rules[t].delay).draw(random.of(t)));
        }
        return route.target;
    }

    private void perform(Route.Step step, double now) {
        int t = step.transition();
        if (step.followed()) {
            engine.observer.firing(t, now);
        }
        int[] made = step.changes();
        int length = made.length;
        if (!step.plain() && t >= 0) {
            length = decide(step, now);
            made = changes;
        }
        for (int i = 0; i < length; i += 2) {
            if ((marking[made[i]] += made[i + 1]) < 0) {
                throw engine.overflow(made[i]);
            }
        }
        for (int update : step.updates()) {
            int other = update < 0 ? ~update : update;
            due[other] = Double.doubleToRawLongBits(
                    Objects.requireNonNull(rules[other].clock).update(now, update >= 0));
        }
        if (step.followed()) {
            engine.observer.fired(t, now, made, length);
        }
    }

    /** Tells the clocks of a firing, fills {@link #changes}, and returns the length in use. */
    private int decide(Route.Step step, double now) {
        BoundRule rule = rules[step.transition()];
        if (rule.clock != null) {
            rule.clock.fired(now);
        }
        for (int other : step.forgets()) {
            Objects.requireNonNull(rules[other].clock).forget();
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
        return rule.effects == null ? length : rule.effects.drawOutputs(changes, length, random.of(step.transition()));
    }

    private void handOver(Stop stop, double now) {
        restore(stop);
        engine.run(now, horizon);
    }

    private void restore(Stop stop) {
        if (!finder.tracksMarking) {
            System.arraycopy(stop.marking, 0, marking, 0, marking.length);
        }

        engine.resume(due);
    }
}
