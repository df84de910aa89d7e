package dev.patina.internal.engine;

import dev.patina.internal.model.TransitionModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the stops and routes of a net, each when a replication first needs it.
 *
 * <p>A place that only counts, such as one for the number of repairs, would make every marking a new one. Such a place
 * is a <em>register</em> if no enabling, weight or reset reads it. Stops leave the registers out.
 */
final class RouteFinder {
    private static final int MOST_NODES = 256;
    private static final int LONGEST_ROUTE = 64;
    private static final int NO_OUTCOME = -1;

    /** Whether routes keep the engine's marking up to date, for observers, clocks and registers. */
    final boolean tracksMarking;

    final boolean[] registers;

    private final Engine engine;
    private final CompiledNet net;
    private final BoundRule[] rules;
    private final int[] marking;
    private final Map<Stop.Key, Stop> stops = new HashMap<>();
    private final List<Route.Step> steps = new ArrayList<>();
    private final List<Integer> counted = new ArrayList<>();
    private final List<Integer> draws = new ArrayList<>();

    /** It borrows the engine's marking, to which the formulas are bound, and gives it back unchanged. */
    RouteFinder(Engine engine) {
        this.engine = engine;
        net = engine.net;
        rules = engine.rules;
        marking = engine.marking;
        registers = registers(net);
        tracksMarking = IntStream.range(0, registers.length).anyMatch(place -> registers[place])
                || Arrays.stream(rules).anyMatch(rule -> rule.followed || rule.clock != null);
    }

    static boolean suits(CompiledNet net) {
        if (net.rules.length > MOST_NODES || net.initialMarking.length > MOST_NODES) {
            return false;
        }
        boolean[] registers = registers(net);
        return Arrays.stream(net.rules)
                .flatMap(rule -> rule.model.randomOutputs().stream())
                .allMatch(output -> registers[net.place(output.place())]);
    }

    private static boolean[] registers(CompiledNet net) {
        boolean[] registers = new boolean[net.initialMarking.length];
        for (Rule rule : net.rules) {
            rule.model.outputs().forEach(arc -> registers[net.place(arc.place())] = true);
            rule.model.randomOutputs().forEach(output -> registers[net.place(output.place())] = true);
        }
        for (Rule rule : net.rules) {
            TransitionModel model = rule.model;
            List<String> read = new ArrayList<>(rule.guard.reads());
            read.addAll(model.weight().reads());
            model.resets().forEach(reset -> read.addAll(reset.tokens().reads()));
            model.outcomes().forEach(outcome -> read.addAll(outcome.weight().reads()));
            read.forEach(place -> registers[net.place(place)] = false);
        }
        for (int place = 0; place < registers.length; place++) {
            registers[place] &= net.watchers[place].length == 0;
        }
        return registers;
    }

    /** The route that starts a replication. */
    Route start() {
        int[] kept = enter(net.initialMarking);
        boolean[] enabled = enabled();
        List<Integer> updates = new ArrayList<>();
        for (int t = net.immediates; t < rules.length; t++) {
            if (enabled[t]) {
                (rules[t].clock == null ? draws : updates).add(t);
            }
        }
        if (!updates.isEmpty()) {
            steps.add(new Route.Step(-1, false, new int[0], new int[0], new int[0], ints(updates), false));
        }
        return finish(enabled, kept, null, -1);
    }

    /** The route on which a transition fires at a stop; a fork, if it has outcomes. */
    Route from(Stop stop, int t) {
        Effects effects = rules[t].effects;
        if (effects == null || !effects.hasOutcomes()) {
            return from(stop, t, NO_OUTCOME);
        }
        int[] kept = enter(stop.marking);
        var fork = new Route(stop, effects.weighOutcomes().clone());
        leave(kept);
        return fork;
    }

    Route from(Stop stop, int t, int outcome) {
        int[] kept = enter(stop.marking);
        return finish(fire(t, outcome, enabled()), kept, stop, outcome == NO_OUTCOME ? t : -1);
    }

    double weight(Stop stop, int t) {
        int[] kept = enter(stop.marking);
        double weight = Checked.weight(net.rules[t].model, rules[t].weight.getAsDouble());
        leave(kept);
        return weight;
    }

    private int[] enter(int[] from) {
        int[] kept = marking.clone();
        for (int place = 0; place < marking.length; place++) {
            marking[place] = registers[place] ? 0 : from[place];
        }
        steps.clear();
        counted.clear();
        draws.clear();
        return kept;
    }

    private void leave(int[] kept) {
        System.arraycopy(kept, 0, marking, 0, kept.length);
    }

    /** Goes on while one immediate transition must fire, and ends the route at the next stop. */
    private Route finish(boolean[] afterFirst, int[] kept, @Nullable Stop origin, int first) {
        boolean[] enabled = afterFirst;
        int[] choices = choices(enabled);
        for (int length = 1; length < LONGEST_ROUTE && choices.length == 1 && choices[0] < net.immediates; length++) {
            Effects effects = rules[choices[0]].effects;
            if (effects != null && effects.hasOutcomes()) {
                break;
            }
            enabled = fire(choices[0], NO_OUTCOME, enabled);
            choices = choices(enabled);
        }
        int[] reached = marking.clone();
        int[] next = choices;
        Stop target = stops.computeIfAbsent(new Stop.Key(reached), key -> {
            boolean timed = next.length == 0 || next[0] >= net.immediates;
            boolean mayTie = timed && next.length > 1 && Arrays.stream(next).anyMatch(t -> rules[t].mayTie);
            return new Stop(reached, next, timed, mayTie, rules.length);
        });
        leave(kept);
        return new Route(
                target,
                steps.toArray(new Route.Step[0]),
                ints(counted),
                ints(draws),
                rules,
                target.equals(origin) ? first : -1);
    }

    private boolean[] enabled() {
        boolean[] enabled = new boolean[rules.length];
        for (int t = 0; t < enabled.length; t++) {
            enabled[t] = net.rules[t].boundsHold(marking) && rules[t].guardHolds();
        }
        return enabled;
    }

    private int[] choices(boolean[] enabled) {
        int[] found = new int[enabled.length];
        int count = 0;
        int end = enabled.length;
        for (int t = 0; t < end; t++) {
            if (enabled[t]) {
                found[count++] = t;
                end = t < net.immediates ? net.rankEnd[t] : end;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Fires in the borrowed marking, notes what that asks of a run, and returns what is enabled afterwards. */
    private boolean[] fire(int t, int outcome, boolean[] before) {
        Effects effects = rules[t].effects;
        int[] deltas = new int[marking.length];
        boolean[] touched = new boolean[marking.length];
        List<Integer> resets = new ArrayList<>();
        for (int i = 0; effects != null && i < effects.resetPlaces.length; i++) {
            int place = effects.resetPlaces[i];
            int value = effects.resetValue(i, marking);
            if (registers[place]) {
                resets.addAll(List.of(place, value));
                touched[place] = true;
            } else {
                deltas[place] = value - marking[place];
            }
        }
        add(deltas, rules[t].deltas);
        add(deltas, outcome == NO_OUTCOME ? new int[0] : net.rules[t].outcomes[outcome]);
        int[] randomPlaces = effects == null ? new int[0] : effects.randomPlaces;
        Arrays.stream(randomPlaces).forEach(place -> touched[place] = true);
        List<Integer> changes = new ArrayList<>();
        for (int place = 0; place < deltas.length; place++) {
            if (deltas[place] != 0) {
                changes.addAll(List.of(place, deltas[place]));
                touched[place] = true;
                marking[place] += registers[place] ? 0 : deltas[place];
                if (marking[place] < 0) {
                    throw engine.overflow(place);
                }
            }
        }
        boolean[] after = enabled();
        List<Integer> forgets = new ArrayList<>();
        List<Integer> updates = seeToClocks(t, before, after, touched, forgets);
        if (engine.observer.counts(t)) {
            counted.add(t);
        }
        if (tracksMarking) {
            boolean plain = resets.isEmpty() && randomPlaces.length == 0 && updates.isEmpty();
            addStep(new Route.Step(
                    t,
                    engine.observer.follows(t, touched),
                    ints(changes),
                    ints(resets),
                    ints(forgets),
                    ints(updates),
                    plain));
        }
        return after;
    }

    /** Notes the plain delays to draw, and returns the clocks to update. */
    private List<Integer> seeToClocks(
            int fired, boolean[] before, boolean[] after, boolean[] touched, List<Integer> forgets) {
        Effects effects = rules[fired].effects;
        boolean[] resampled = new boolean[rules.length];
        boolean[] reading = new boolean[rules.length];
        for (int t : effects == null ? new int[0] : effects.resamples) {
            resampled[t] = true;
        }
        for (int place = 0; place < touched.length; place++) {
            for (int i = 0; touched[place] && i < net.readers[place].length; i++) {
                reading[net.readers[place][i]] = true;
            }
        }
        List<Integer> updates = new ArrayList<>();
        for (int t = net.immediates; t < rules.length; t++) {
            boolean anew = t == fired || resampled[t] || before[t] != after[t];
            Clock clock = rules[t].clock;
            if (clock == null) {
                if (anew && after[t]) {
                    draws.add(t);
                }
            } else if (t != fired && !before[t] && !after[t] && !clock.remembers()) {
                continue; // An idle clock has nothing to forget.
            } else if (anew || (after[t] && reading[t])) {
                updates.add(after[t] ? t : ~t);
                if (resampled[t]) {
                    forgets.add(t);
                }
            }
        }
        return updates;
    }

    /** Two firings in a row that nothing hears of become one change of the marking, which is often none. */
    private void addStep(Route.Step step) {
        Route.Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (last == null || !silent(last) || !silent(step)) {
            steps.add(step);
            return;
        }
        int[] deltas = new int[marking.length];
        add(deltas, last.changes());
        add(deltas, step.changes());
        int[] changes = IntStream.range(0, deltas.length)
                .filter(p -> deltas[p] != 0)
                .flatMap(p -> IntStream.of(p, deltas[p]))
                .toArray();
        steps.remove(steps.size() - 1);
        if (changes.length > 0) {
            steps.add(new Route.Step(
                    step.transition(), false, changes, step.resets(), step.forgets(), step.updates(), true));
        }
    }

    /** Large changes of a register stay apart, so that their sum cannot overflow unseen. */
    private static boolean silent(Route.Step step) {
        return step.plain() && !step.followed() && Arrays.stream(step.changes()).allMatch(n -> Math.abs(n) < 1 << 20);
    }

    private static void add(int[] deltas, int[] pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            deltas[pairs[i]] += pairs[i + 1];
        }
    }

    private static int[] ints(List<Integer> values) {
        int[] array = new int[values.size()];
        Arrays.setAll(array, values::get);
        return array;
    }
}
