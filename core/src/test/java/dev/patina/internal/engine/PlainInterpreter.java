package dev.patina.internal.engine;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import dev.patina.net.PetriNet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The firing rules of the manual, done the slow way: a marking is a map, every transition is looked at after every
 * firing, every server has its own clock, and every try is made.
 */
public final class PlainInterpreter {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** The source of chance. */
    public interface Dice {
        double draw(String transition, Distribution distribution);

        double uniform(String transition);

        String pick(Map<String, Double> weights);

        /** Owes nothing to the engine's generator or samplers. */
        static Dice independent(long seed) {
            var random = new SplittableRandom(seed);
            return new Dice() {
                @Override
                public double draw(String transition, Distribution distribution) {
                    return distribution.quantile(random.nextDouble());
                }

                @Override
                public double uniform(String transition) {
                    return random.nextDouble();
                }

                @Override
                public String pick(Map<String, Double> weights) {
                    return List.copyOf(weights.keySet()).get(index(List.copyOf(weights.values()), random.nextDouble()));
                }
            };
        }
    }

    public record Firing(double time, String transition, Map<String, Integer> before, Map<String, Integer> after) {}

    private static final class State {
        final TransitionModel t;
        /** The work that each server has left. */
        final List<Double> work = new ArrayList<>();

        double tick = NEVER;
        double lastTry = -1;
        boolean succeeded;

        State(TransitionModel t) {
            this.t = t;
        }

        void forget() {
            work.clear();
            tick = NEVER;
            lastTry = -1;
            succeeded = false;
        }
    }

    private final Map<String, State> states = new LinkedHashMap<>();
    private final Map<String, Integer> capacities = new HashMap<>();
    private final List<Firing> firings = new ArrayList<>();
    private final Dice dice;
    private Map<String, Integer> marking = new HashMap<>();
    private double now;

    private PlainInterpreter(NetModel net, Dice dice) {
        this.dice = dice;
        net.transitions().forEach(t -> states.put(t.name(), new State(t)));
        for (PlaceModel place : net.places()) {
            marking.put(place.name(), place.tokens());
            if (place.capacity() != PlaceModel.UNBOUNDED) {
                capacities.put(place.name(), place.capacity());
            }
        }
    }

    public static List<Firing> run(PetriNet net, double horizon, Dice dice) {
        return new PlainInterpreter(Internals.of(net), dice).run(horizon);
    }

    private List<Firing> run(double horizon) {
        while (true) {
            List<State> enabled =
                    states.values().stream().filter(s -> enabled(s.t)).toList();
            states.values().forEach(s -> setClocks(s, enabled.contains(s)));
            List<State> rivals = enabled.stream().filter(s -> s.t.immediate()).toList();
            if (rivals.isEmpty()) {
                double next =
                        states.values().stream().mapToDouble(this::due).min().orElse(NEVER);
                if (byThen(horizon, next)) {
                    return firings;
                }
                passTime(Math.max(now, next), enabled);
                rivals = enabled.stream().filter(s -> byThen(due(s), now)).toList();
            }
            if (!rivals.isEmpty()) {
                fire(choose(rivals));
            }
        }
    }

    public static boolean byThen(double time, double limit) {
        return time <= limit * (1 + 1e-11);
    }

    private boolean enabled(TransitionModel t) {
        return Stream.concat(t.inputs().stream(), t.reads().stream())
                        .allMatch(a -> marking.get(a.place()) >= a.weight())
                && t.inhibitors().stream().allMatch(a -> marking.get(a.place()) < a.weight())
                && value(t.guard(), marking) != 0
                && (capacities.isEmpty()
                        || fits(after(t, List.of()))
                                && t.outcomes().stream().allMatch(o -> fits(after(t, o.outputs()))));
    }

    private boolean fits(Map<String, Integer> tokens) {
        return capacities.entrySet().stream().allMatch(limit -> tokens.get(limit.getKey()) <= limit.getValue());
    }

    private void setClocks(State s, boolean enabled) {
        TransitionModel t = s.t;
        if (t.timing() instanceof Timing.Tries tries) {
            if (!enabled && (s.succeeded || byThen(now, s.lastTry))) {
                s.forget();
            } else if (enabled && s.tick == NEVER) {
                s.tick = now + tries.step();
            }
        } else if (!enabled) {
            if (!t.ageMemory()) {
                s.forget();
            }
        } else if (t.timing() instanceof Timing.Periodic periodic) {
            boolean atStart = now == 0 && firings.stream().noneMatch(f -> f.transition.equals(t.name()));
            for (int k = 0; s.tick == NEVER; k++) {
                double tick = periodic.first() + k * periodic.period();
                s.tick = atStart || !byThen(tick, now) ? tick : NEVER;
            }
        } else if (!t.immediate()) {
            int busy = t.inputs().stream()
                    .mapToInt(a -> marking.get(a.place()) / a.weight())
                    .reduce(t.servers(), Math::min);
            while (s.work.size() > busy) {
                s.work.remove(s.work.size() - 1);
            }
            while (s.work.size() < busy) {
                s.work.add(dice.draw(t.name(), delay(t.timing())));
            }
        }
    }

    private Distribution delay(Timing timing) {
        if (timing instanceof Timing.Conditional conditional) {
            return conditional.cases().stream()
                    .filter(c -> value(c.when(), marking) != 0)
                    .map(Timing.Case::delay)
                    .findFirst()
                    .orElse(conditional.otherwise());
        }
        return ((Timing.Delay) timing).delay();
    }

    private double due(State s) {
        if (s.work.isEmpty()) {
            return s.tick;
        }
        double speed = enabled(s.t) ? value(s.t.speed(), marking) : 0;
        return speed == 0 ? NEVER : now + Collections.min(s.work) / speed;
    }

    private void passTime(double next, List<State> enabled) {
        double span = next - now;
        now = next;
        for (State s : enabled) {
            s.work.replaceAll(left -> Math.max(0, left - span * value(s.t.speed(), marking)));
        }
        for (State s : states.values()) {
            // Algorithm 1 of Calvert et al. (2021).
            if (s.t.timing() instanceof Timing.Tries tries && !s.succeeded && byThen(s.tick, now)) {
                if (!enabled.contains(s)) {
                    s.forget();
                } else if (dice.uniform(s.t.name()) < value(tries.probability(), marking)) {
                    s.succeeded = true;
                } else {
                    s.tick += tries.step();
                    s.lastTry = now;
                }
            }
        }
    }

    private State choose(List<State> rivals) {
        int priority = rivals.stream().mapToInt(s -> s.t.priority()).max().orElseThrow();
        Map<String, Double> weights = new LinkedHashMap<>();
        rivals.stream()
                .filter(s -> s.t.priority() == priority)
                .forEach(s -> weights.put(s.t.name(), value(s.t.weight(), marking)));
        return states.get(weights.size() == 1 ? weights.keySet().iterator().next() : dice.pick(weights));
    }

    private void fire(State s) {
        TransitionModel t = s.t;
        List<Arc> extra = new ArrayList<>();
        if (!t.outcomes().isEmpty()) {
            List<Double> weights =
                    t.outcomes().stream().map(o -> value(o.weight(), marking)).toList();
            extra.addAll(
                    t.outcomes().get(index(weights, dice.uniform(t.name()))).outputs());
        }
        t.randomOutputs()
                .forEach(o -> extra.add(new Arc(o.place(), (int) Math.round(dice.draw(t.name(), o.tokens())))));
        firings.add(new Firing(now, t.name(), marking, after(t, extra)));
        marking = after(t, extra);
        if (s.work.isEmpty()) {
            s.forget();
        } else {
            s.work.remove(Collections.min(s.work));
        }
        t.resamples().forEach(name -> states.get(name).forget());
    }

    private Map<String, Integer> after(TransitionModel t, List<Arc> extra) {
        Map<String, Integer> tokens = new HashMap<>(marking);
        t.inputs().forEach(arc -> tokens.merge(arc.place(), -arc.weight(), Integer::sum));
        t.resets().forEach(reset -> tokens.put(reset.place(), (int) value(reset.tokens(), marking)));
        t.outputs().forEach(arc -> tokens.merge(arc.place(), arc.weight(), Integer::sum));
        extra.forEach(arc -> tokens.merge(arc.place(), arc.weight(), Integer::sum));
        return tokens;
    }

    private static int index(List<Double> weights, double uniform) {
        double left = uniform * weights.stream().mapToDouble(w -> w).sum();
        int index = 0;
        while (index < weights.size() - 1 && left >= weights.get(index)) {
            left -= weights.get(index++);
        }
        return index;
    }

    public static double value(Formula formula, Map<String, Integer> tokens) {
        if (formula instanceof Formula.Constant constant) {
            return constant.value();
        } else if (formula instanceof Formula.Tokens place) {
            return tokens.get(place.place());
        } else if (formula instanceof Formula.Lookup table) {
            return table.rows().get(table.places().stream().map(tokens::get).toList());
        } else if (formula instanceof Formula.Lambda lambda) {
            return lambda.code().bind(tokens::get).getAsDouble();
        }
        var operation = (Formula.Operation) formula;
        double[] x = new double[operation.operands().size()];
        Arrays.setAll(x, i -> value(operation.operands().get(i), tokens));
        return switch (operation.operator()) {
            case PLUS -> Arrays.stream(x).sum();
            case MINUS -> x[0] - x[1];
            case TIMES -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
            case DIVIDE -> x[0] / x[1];
            case POWER -> Math.pow(x[0], x[1]);
            case MIN, AND -> Arrays.stream(x).min().orElseThrow();
            case MAX, OR -> Arrays.stream(x).max().orElseThrow();
            case BELOW -> x[0] < x[1] ? 1 : 0;
            case AT_MOST -> x[0] <= x[1] ? 1 : 0;
            case EQUAL -> x[0] == x[1] ? 1 : 0;
            case AT_LEAST -> x[0] >= x[1] ? 1 : 0;
            case ABOVE -> x[0] > x[1] ? 1 : 0;
            case NOT -> 1 - x[0];
            case FLOOR -> Math.floor(x[0]);
            case IF -> x[0] != 0 ? x[1] : x[2];
        };
    }
}
