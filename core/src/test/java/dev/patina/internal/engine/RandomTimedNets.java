package dev.patina.internal.engine;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.distribution.Distribution;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Small seeded nets that use every feature. They are bounded, and their immediate transitions always come to rest. */
public final class RandomTimedNets {
    public enum Kind {
        /** Only features for which the engine draws just what a plain interpreter would. */
        SAME_DRAWS,
        /** Also tries and several exponential servers, where the engine takes a short cut. */
        SHORT_CUTS,
        /** Only exponential and immediate transitions. */
        MARKOVIAN
    }

    private static final int PLACES = 5;

    private final SplittableRandom random;
    private final Kind kind;
    private final NetBuilder net;
    private final List<Place> places = new ArrayList<>();
    private final List<Transition> withClocks = new ArrayList<>();

    private RandomTimedNets(long seed, Kind kind) {
        random = new SplittableRandom(seed);
        this.kind = kind;
        net = PetriNet.builder("random " + seed);
    }

    public static PetriNet of(long seed, Kind kind) {
        return new RandomTimedNets(seed, kind).build();
    }

    private PetriNet build() {
        for (int i = 0; i < PLACES; i++) {
            places.add(net.place("p" + i, random.nextInt(3)));
        }
        // Place 1 alone has a capacity, and gets neither a random output nor a computed reset.
        net.capacity(places.get(1), 2 + random.nextInt(2));
        Guard room = Expression.sum(places.stream().map(Place::tokens).toList()).below(kind == Kind.MARKOVIAN ? 6 : 12);
        withClocks.add(net.transition("source").delay(delay()).guard(room).output(places.get(0)));
        net.transition("sink").delay(delay()).input(places.get(PLACES - 1));
        for (int i = 0; i < 8; i++) {
            TransitionBuilder t = net.transition("t" + i);
            int from = random.nextInt(PLACES);
            t.input(places.get(from), chance(0.2) ? 2 : 1);
            conditions(t);
            if (from < PLACES - 1 && chance(0.3)) {
                effects(t, from + 1, room);
            } else {
                timing(t);
                effects(t, 0, room);
            }
        }
        if (chance(0.7)) { // Without it, most nets would soon be dead.
            TransitionBuilder renew = net.transition("renew").delay(delay().scaledBy(4));
            places.forEach(place -> renew.reset(place, random.nextInt(3)));
        }
        return net.build();
    }

    private void conditions(TransitionBuilder t) {
        maybe(0.15, () -> t.input(place(0)));
        maybe(0.15, () -> t.read(place(0), 1 + random.nextInt(2)));
        maybe(0.25, () -> t.inhibitor(place(0), 1 + random.nextInt(3)));
        maybe(0.3, () -> t.guard(guard(1)));
        maybe(0.4, () -> t.priority(random.nextInt(3) - 1));
        maybe(0.5, () -> t.weight(count().plus(0.5)));
    }

    private void timing(TransitionBuilder t) {
        if (kind != Kind.MARKOVIAN && chance(0.15)) {
            t.every(0.3 * (1 + random.nextInt(4)), 0.1 * random.nextInt(4));
            return;
        }
        withClocks.add(t);
        if (kind == Kind.SHORT_CUTS && chance(0.4)) {
            t.triesEvery(0.1 * (2 + random.nextInt(6)), count().min(4).times(0.25));
            return;
        }
        Distribution delay = delay();
        t.delay(delay);
        maybe(0.3, () -> t.speed(count().times(0.5)));
        maybe(
                kind == Kind.MARKOVIAN ? 0 : 0.25,
                () -> t.delayWhen(guard(1), delay()).delayWhen(guard(0), delay()));
        if (chance(0.3)) {
            t.ageMemory();
        } else if (chance(0.5) && (kind != Kind.SAME_DRAWS || !delay.family().equals("exponential"))) {
            t.servers(chance(0.5) ? 2 : Integer.MAX_VALUE);
        }
    }

    /** Puts tokens only in the places from {@code first} on. */
    private void effects(TransitionBuilder t, int first, Guard room) {
        if (chance(0.3)) {
            t.outcome(1, place(first)).outcome(count(), place(first)).outcome(0.5);
        } else {
            t.output(place(first));
        }
        maybe(0.2, () -> t.guard(room).output(place(Math.max(2, first)), 2));
        if (chance(0.15)) {
            t.reset(place(0));
        } else if (chance(0.15)) {
            t.guard(room).reset(place(Math.max(2, first)), count().min(2));
        }
        maybe(kind == Kind.MARKOVIAN ? 0 : 0.1, () -> t.guard(room).output(place(Math.max(2, first)), uniform(0, 2)));
        maybe(0.2, () -> t.resamples(withClocks.get(random.nextInt(withClocks.size()))));
    }

    private Distribution delay() {
        double mean = 0.1 * (2 + random.nextInt(10));
        return switch (kind == Kind.MARKOVIAN ? 0 : random.nextInt(7)) {
            case 0, 1 -> exponential(1 / mean);
            case 2 -> weibull(scale(mean), shape(2));
            case 3 -> empirical(0.2, 0.5, mean);
            case 4 -> triangular(0, mean, 2 * mean);
            default -> deterministic(mean);
        };
    }

    /** A whole number, 0 or more. */
    private Expression count() {
        Place a = place(0);
        Place b = place(0);
        return switch (random.nextInt(8)) {
            case 0 -> a.tokens().plus(b.tokens().times(2));
            case 1 -> a.tokens().minus(b.tokens()).max(0);
            case 2 -> a.tokens().times(b.tokens()).min(3);
            case 3 -> a.marked().choose(b.tokens(), Expression.constant(2));
            case 4 -> Expression.of("odd", List.of(a), marking -> 1 + marking.tokens(a) % 2);
            case 5 ->
                Expression.table(
                        List.of(places.get(1)),
                        Map.of(List.of(0), 1.0, List.of(1), 0.0, List.of(2), 3.0, List.of(3), 2.0));
            case 6 -> a.tokens().power(2).plus(a.tokens()).dividedBy(2);
            default -> a.tokens();
        };
    }

    private Guard guard(int depth) {
        Expression value = chance(0.6) ? place(0).tokens() : count();
        double limit = random.nextInt(6) / 2.0;
        return switch (random.nextInt(depth > 0 ? 8 : 5)) {
            case 0 -> value.below(limit + 1);
            case 1 -> value.atMost(limit);
            case 2 -> value.equalTo(random.nextInt(2));
            case 3 -> value.atLeast(limit);
            case 4 -> value.above(limit - 1);
            case 5 -> guard(0).and(guard(0));
            case 6 -> guard(0).or(guard(0));
            default -> guard(0).not();
        };
    }

    private Place place(int first) {
        return places.get(random.nextInt(first, PLACES));
    }

    private boolean chance(double p) {
        return random.nextDouble() < p;
    }

    private void maybe(double p, Runnable step) {
        if (chance(p)) {
            step.run();
        }
    }
}
