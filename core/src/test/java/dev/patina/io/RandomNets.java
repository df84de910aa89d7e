package dev.patina.io;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;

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

/** Valid nets that use every feature of the builder but Java code, with awkward names and numbers. */
final class RandomNets {
    private static final String[] PARTS = {
        "a",
        " ",
        "  ",
        "<b>",
        "&amp;",
        "\"",
        "'",
        "]]>",
        "\n",
        "\r\n",
        "\t",
        "\0",
        "\u0085",
        "\u2028",
        "\u00a0",
        "é",
        "橋",
        "\uD83C\uDF09",
        "\uD800",
        "\uFFFF",
        "%0041",
        "\\N",
        "\\",
        "$1",
        ",",
        "p1",
        "/"
    };

    private final SplittableRandom random;
    private final List<Place> places = new ArrayList<>();
    private final List<Transition> delayed = new ArrayList<>();

    private RandomNets(long seed) {
        random = new SplittableRandom(seed);
    }

    static PetriNet net(long seed) {
        return new RandomNets(seed).net();
    }

    private PetriNet net() {
        NetBuilder net = PetriNet.builder(name(0));
        for (int i = 0; i < 4; i++) {
            places.add(net.place(name(i), random.nextInt(3)));
        }
        Place bounded = net.subnet(name(9)).place("bounded", 1);
        net.capacity(bounded, 1 + random.nextInt(5));
        for (int i = random.nextInt(6); i > 0; i--) {
            TransitionBuilder t = net.transition(name(i)).input(place(), count());
            timing(t);
            repeat(() -> t.output(random.nextBoolean() ? bounded : place(), count()));
            repeat(() -> t.read(place(), count()));
            repeat(() -> t.inhibitor(place(), count()));
            repeat(() -> t.output(place(), distribution()));
            repeat(() -> t.outcome(amount(), place(), place()).outcome(0));
            repeat(() -> t.guard(guard(2)));
            maybe(() -> t.reset(places.get(0), random.nextInt(3)));
            maybe(() -> t.reset(places.get(1), place().tokens().plus(expression(2))));
            maybe(() -> t.priority(random.nextInt()));
            maybe(() -> t.weight(amount()));
            if (!delayed.isEmpty()) {
                repeat(() -> t.resamples(delayed.get(random.nextInt(delayed.size()))));
            }
        }
        if (random.nextBoolean()) {
            addParameters(net);
        }
        return net.build();
    }

    private void addParameters(NetBuilder net) {
        Expression n = net.parameter(name(1), 1 + random.nextInt(3));
        Expression x = net.parameter(name(2), number());
        maybe(() -> net.tokens(place(), n.dividedBy(2).floor()));
        TransitionBuilder t = net.transition(name(7)).input(place(), n).delay("gamma", Map.of("scale", x, "shape", n));
        repeat(() -> t.output(place(), place().tokens().times(n)));
        repeat(() -> t.read(place(), place().tokens()));
        repeat(() -> t.inhibitor(place(), n.plus(1)));
        maybe(() -> t.servers(n));
        maybe(() -> t.priority(n));
        maybe(() -> t.guard(expression(1).below(x)));
    }

    private void timing(TransitionBuilder t) {
        switch (random.nextInt(6)) {
            case 0 -> t.delay(Distribution.immediate());
            case 1 -> t.every(number(), random.nextBoolean() ? 0 : number());
            case 2 -> t.triesEvery(number(), guard(1).choose(random.nextDouble(), 0));
            default -> {
                delayed.add(t.delay(distribution()));
                repeat(() -> t.delayWhen(guard(1), random.nextBoolean() ? distribution() : Distribution.immediate()));
                maybe(() -> t.speed(amount()));
                switch (random.nextInt(4)) {
                    case 0 -> t.ageMemory();
                    case 1 -> t.infiniteServers();
                    default -> t.servers(1 + random.nextInt(3));
                }
            }
        }
    }

    private Distribution distribution() {
        double a = number();
        double b = number();
        return switch (random.nextInt(10)) {
            case 0 -> Distribution.deterministic(a);
            case 1 -> Distribution.exponential(a);
            case 2 -> Distribution.weibull(scale(a), shape(b));
            case 3 -> Distribution.gamma(scale(a), shape(b));
            case 4 -> Distribution.lognormal(-a, b);
            case 5 -> Distribution.normal(a, b);
            case 6 -> Distribution.gumbel(a, scale(b));
            case 7 -> Distribution.uniform(a, a + b);
            case 8 -> Distribution.triangular(0, a, a + b);
            default -> Distribution.empirical(a, 0, b, a);
        };
    }

    private Expression amount() {
        return random.nextBoolean()
                ? Expression.constant(number())
                : expression(3).max(1);
    }

    private Expression expression(int depth) {
        if (depth == 0) {
            return switch (random.nextInt(4)) {
                case 0 -> Expression.constant(-number());
                case 1 ->
                    Expression.table(List.of(place(), place()), Map.of(List.of(0, 10), number(), List.of(2, 1), 0.0));
                default -> place().tokens();
            };
        }
        Expression a = expression(depth - 1);
        Expression b = expression(random.nextInt(depth));
        return switch (random.nextInt(9)) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b);
            case 3 -> a.dividedBy(b);
            case 4 -> a.power(b);
            case 5 -> a.min(b);
            case 6 -> a.max(b);
            case 7 -> guard(depth - 1).indicator();
            default -> guard(depth - 1).choose(a, b);
        };
    }

    private Guard guard(int depth) {
        Expression a = expression(depth);
        Expression b = expression(0);
        return switch (random.nextInt(depth == 0 ? 7 : 10)) {
            case 0 -> a.below(b);
            case 1 -> a.atMost(b);
            case 2 -> a.equalTo(b);
            case 3 -> a.atLeast(b);
            case 4 -> a.above(b);
            case 5 -> Guard.all(List.of());
            case 6 -> Guard.any(List.of());
            case 7 -> guard(depth - 1).and(guard(depth - 1));
            case 8 -> guard(depth - 1).or(guard(depth - 1));
            default -> guard(depth - 1).not();
        };
    }

    private String name(int index) {
        return PARTS[random.nextInt(PARTS.length)] + "#" + index + PARTS[random.nextInt(PARTS.length)];
    }

    private double number() {
        return Math.pow(10, random.nextDouble(-20, 20));
    }

    private int count() {
        return random.nextInt(20) == 0 ? 400_000_000 : 1 + random.nextInt(3);
    }

    private Place place() {
        return places.get(random.nextInt(places.size()));
    }

    private void maybe(Runnable step) {
        if (random.nextBoolean()) {
            step.run();
        }
    }

    private void repeat(Runnable step) {
        for (int i = random.nextInt(3); i > 0; i--) {
            step.run();
        }
    }
}
