package dev.patina.internal.statespace;

import static dev.patina.internal.model.Formula.apply;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Reset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Rewrites a net of Erlang delays as one of exponential delays, by the method of phases.
 *
 * <p>Such a transition gets a place that counts the phases done, and a twin that does all phases but the last. A
 * conditional delay also gets a place for the case that held when its clock started. One immediate transition, which
 * comes before all others, looks at the marking after each firing, as the simulator does: it clears the clocks of what
 * is disabled, and picks the case of what is newly enabled.
 */
public final class PhaseExpansion {
    private static final Timing UNIT_RATE = new Timing.Delay(Distribution.exponential(1));

    private final CompiledNet net;
    private final List<PlaceModel> places;
    private final List<TransitionModel> transitions = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    /** By transition, the places that hold its clock: that of the phases, and perhaps that of the case. */
    private final Map<String, List<String>> clocks = new HashMap<>();

    private final List<Reset> updates = new ArrayList<>();

    private PhaseExpansion(NetModel described) {
        net = new CompiledNet(described);
        places = new ArrayList<>(net.model.places());
        places.forEach(place -> names.add(place.name()));
        net.model.transitions().forEach(t -> names.add(t.name()));
    }

    /** The net itself if it is Markovian already. One that phases cannot make so is refused. */
    public static NetModel of(NetModel net) {
        var mistakes = new Mistakes();
        List<TransitionModel> phased =
                net.transitions().stream().filter(PhaseExpansion::needsPhases).toList();
        for (TransitionModel t : phased) {
            String opening = "Transition '" + t.name() + "' prevents an exact solution: ";
            if (delays(t).isEmpty() || !delays(t).stream().allMatch(delay -> phases(delay) > 0)) {
                mistakes.add(opening + "its timing, " + t.timing()
                        + ", is neither exponential, Erlang nor immediate. Change it, or simulate the net.");
            } else if (t.servers() > 1) {
                mistakes.add(
                        opening
                                + "its delay is not a plain exponential, and it has several servers. Use one transition for each server, or simulate the net.");
            }
        }
        mistakes.report("For an exact solution, the net '" + net.name() + "'");
        return phased.isEmpty() ? net : new PhaseExpansion(net).expand();
    }

    private static boolean needsPhases(TransitionModel t) {
        return !t.immediate() && !t.exponential();
    }

    /** Those of the cases in their order, and then the usual one. */
    private static List<Distribution> delays(TransitionModel t) {
        if (t.timing() instanceof Timing.Conditional conditional) {
            return conditional.delays().toList();
        }
        return t.timing() instanceof Timing.Delay plain ? List.of(plain.delay()) : List.of();
    }

    /** 0 unless it is exponential, or gamma with a whole shape. */
    private static int phases(Distribution delay) {
        double shape = delay.family().equals("gamma") ? delay.parameters().getOrDefault("shape", 0.0) : 0;
        return delay.family().equals("exponential") ? 1 : shape == (int) shape ? (int) shape : 0;
    }

    private NetModel expand() {
        for (CompiledTransition compiled : net.transitions) {
            TransitionModel t = compiled.model;
            if (needsPhases(t)) {
                String phase = place(t.name() + ", phases done");
                clocks.put(
                        t.name(), delays(t).size() == 1 ? List.of(phase) : List.of(phase, place(t.name() + ", case")));
            }
        }
        for (int t = 0; t < net.transitions.length; t++) {
            Parallel.checkInterrupt();
            add(t);
        }
        Formula stale = apply(
                Operator.NOT,
                apply(
                        Operator.AND,
                        updates.stream()
                                .map(update ->
                                        apply(Operator.EQUAL, new Formula.Tokens(update.place()), update.tokens()))
                                .toList()));
        transitions.add(TransitionModel.ofResets(unique("clocks follow the marking"), stale, List.copyOf(updates))
                .withClock(Timing.IMMEDIATE, Formula.ONE, 1, 1));
        return net.model.withNodes(List.copyOf(places), List.copyOf(transitions));
    }

    private void add(int number) {
        TransitionModel t = net.transitions[number].model;
        List<Reset> resets = new ArrayList<>(t.resets());
        Stream.concat(Stream.of(t.name()), t.resamples().stream())
                .distinct()
                .flatMap(name -> clocks.getOrDefault(name, List.of()).stream())
                .forEach(place -> resets.add(new Reset(place, Formula.ZERO)));
        Formula guard = t.guard();
        Formula speed = t.speed();
        if (needsPhases(t)) {
            List<String> clock = Objects.requireNonNull(clocks.get(t.name()));
            Formula done = new Formula.Tokens(clock.get(0));
            Formula inLastPhase = apply(Operator.AT_LEAST, done, byCase(t, clock, delay -> phases(delay) - 1));
            Formula enabled = net.enabled(number);
            speed = apply(Operator.TIMES, speed, byCase(t, clock, delay -> phases(delay) / delay.mean()));
            guard = apply(Operator.AND, guard, inLastPhase);
            transitions.add(TransitionModel.ofResets(
                            unique(t.name() + ", phase"),
                            apply(Operator.AND, enabled, apply(Operator.NOT, inLastPhase)),
                            List.of(new Reset(clock.get(0), apply(Operator.PLUS, done, Formula.ONE))))
                    .withClock(UNIT_RATE, speed, 1, 0));
            for (String place : clock) {
                Formula held = new Formula.Tokens(place);
                Formula running = place.equals(clock.get(0)) ? held : apply(Operator.IF, held, held, caseNow(t));
                updates.add(
                        new Reset(place, apply(Operator.IF, enabled, running, t.ageMemory() ? held : Formula.ZERO)));
            }
        }
        // Ranks keep their order, and all lie below that of the update.
        transitions.add(t.withArcs(t.inputs(), t.outputs(), t.reads(), t.inhibitors(), List.copyOf(resets), guard)
                .withClock(needsPhases(t) ? UNIT_RATE : t.timing(), speed, t.servers(), -net.rankEnd[number]));
    }

    /** The number, from 1, of the case that holds in the marking. */
    private static Formula caseNow(TransitionModel t) {
        List<Timing.Case> cases = ((Timing.Conditional) t.timing()).cases();
        Formula chosen = new Formula.Constant(cases.size() + 1);
        for (int i = cases.size() - 1; i >= 0; i--) {
            chosen = apply(Operator.IF, cases.get(i).when(), new Formula.Constant(i + 1), chosen);
        }
        return chosen;
    }

    /** A figure of the delay whose case the clock holds. */
    private static Formula byCase(TransitionModel t, List<String> clock, ToDoubleFunction<Distribution> figure) {
        List<Distribution> delays = delays(t);
        if (delays.size() == 1) {
            return new Formula.Constant(figure.applyAsDouble(delays.get(0)));
        }
        Map<List<Integer>, Double> rows = new HashMap<>(Map.of(List.of(0), 0.0));
        delays.forEach(delay -> rows.put(List.of(rows.size()), figure.applyAsDouble(delay)));
        return new Formula.Lookup(List.of(clock.get(1)), rows);
    }

    private String place(String wanted) {
        String name = unique(wanted);
        places.add(new PlaceModel(name, 0, PlaceModel.UNBOUNDED));
        return name;
    }

    private String unique(String wanted) {
        String name = wanted;
        while (!names.add(name)) {
            name += "'";
        }
        return name;
    }
}
