package dev.patina.continuous;

import dev.patina.PatinaException;
import dev.patina.continuous.Allocation.Claim;
import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.internal.Text;
import dev.patina.internal.markov.Components;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Slows transitions of constant maximum speed so that no empty place gives more than it gets.
 *
 * <p>An empty place affects the other inputs and the outputs of the transitions that draw on it. Each strongly connected
 * component of that graph has a {@link ConflictSolver}. They are solved upstream first, so that each sees only the final
 * flow of the others.
 */
final class Conflicts {
    /** The places that a transition of constant maximum speed draws on. Only they can run dry in finite time. */
    final int[] places;

    private final FluidModel model;
    private final List<Flow> flows;
    private final int[] byPriority;
    private final boolean[] empty;
    private final boolean[] filling;
    private final double[] maximum;
    private final double[] feed;
    private final List<ConflictSolver> groups = new ArrayList<>();
    private double time;

    Conflicts(FluidModel model) {
        this.model = model;
        flows = model.flows();
        byPriority = IntStream.range(0, flows.size())
                .filter(t -> !flows.get(t).variable() && !flows.get(t).inputs().isEmpty())
                .boxed()
                .sorted(Comparator.comparingLong(t -> -(long) flows.get(t).priority()))
                .mapToInt(t -> t)
                .toArray();
        places = Arrays.stream(byPriority)
                .flatMap(t -> flows.get(t).inputs().stream().mapToInt(Arc::place))
                .distinct()
                .toArray();
        empty = new boolean[model.initial().length];
        filling = empty.clone();
        maximum = new double[flows.size()];
        feed = new double[empty.length];
    }

    /** Fixes which places count as empty from this time on. */
    void observe(IntPredicate isEmpty, double now) {
        time = now;
        boolean changed = false;
        for (int place : places) {
            changed |= empty[place] != isEmpty.test(place);
            empty[place] = isEmpty.test(place);
            filling[place] = false;
        }
        if (changed) {
            regroup();
        }
    }

    /** Whether a place was seen empty, and all speeds since have taken what it gets. */
    boolean staysEmpty(int place) {
        return empty[place] && !filling[place];
    }

    boolean anyFills() {
        return Arrays.stream(places).anyMatch(place -> filling[place]);
    }

    /** Lowers these maximum speeds to the actual ones. */
    void resolve(double[] speed) {
        if (groups.isEmpty()) {
            return;
        }
        System.arraycopy(speed, 0, maximum, 0, speed.length);
        groups.forEach(group -> group.claims.forEach(claim -> speed[claim.transition()] = 0));
        Arrays.fill(feed, 0);
        for (int t = 0; t < speed.length; t++) {
            addFeed(t, speed[t]);
        }
        for (ConflictSolver group : groups) {
            if (!group.solve(feed, maximum)) {
                List<String> names =
                        Arrays.stream(group.places).mapToObj(model::placeName).toList();
                throw undefined("what the empty places " + Text.quoted(names) + " give decides what they get, and"
                        + " starting from no flow that swings without end."
                        + " Give a transition between them a rate in place of its maximum speed.");
            }
            for (int c = 0; c < group.speed.length; c++) {
                int t = group.claims.get(c).transition();
                speed[t] = Math.min(maximum[t], group.speed[c]);
                addFeed(t, speed[t]);
            }
            for (int p = 0; p < group.places.length; p++) {
                filling[group.places[p]] |= group.fills(p);
            }
        }
    }

    PatinaException undefined(String reason) {
        return new PatinaException(
                "Net '" + model.name() + "' has no defined flow at time " + Text.rounded(time, 6) + ": " + reason);
    }

    private void addFeed(int transition, double speed) {
        for (Arc output : flows.get(transition).outputs()) {
            feed[output.place()] += speed * output.weight();
        }
    }

    private void regroup() {
        int[] component = new int[empty.length];
        int count = findComponents(component);
        List<List<Integer>> members = lists(count);
        int[] position = new int[empty.length];
        for (int place : places) {
            position[place] = members.get(component[place]).size();
            members.get(component[place]).add(place);
        }
        List<List<Claim>> claims = lists(count);
        for (int t : byPriority) {
            Flow flow = flows.get(t);
            for (int place : emptyAmong(flow.inputs()).limit(1).toArray()) {
                int own = component[place];
                List<Arc> inputs = within(flow.inputs(), own, component, position);
                List<Arc> outputs = within(flow.outputs(), own, component, position);
                claims.get(own).add(new Claim(t, flow.priority(), flow.share(), inputs, outputs));
            }
        }
        groups.clear();
        for (int c = count - 1; c >= 0; c--) {
            if (!claims.get(c).isEmpty()) {
                groups.add(new ConflictSolver(
                        members.get(c).stream().mapToInt(p -> p).toArray(), claims.get(c)));
            }
        }
    }

    /** Numbers the components so that upstream is higher, and returns how many there are. */
    private int findComponents(int[] component) {
        List<List<Integer>> affected = lists(empty.length);
        for (int t : byPriority) {
            Flow flow = flows.get(t);
            emptyAmong(flow.inputs())
                    .forEach(input -> IntStream.concat(emptyAmong(flow.inputs()), emptyAmong(flow.outputs()))
                            .forEach(affected.get(input)::add));
        }
        int[] start = new int[empty.length + 1];
        for (int p = 0; p < empty.length; p++) {
            start[p + 1] = start[p] + affected.get(p).size();
        }
        return Components.label(
                start, affected.stream().flatMap(List::stream).mapToInt(p -> p).toArray(), component);
    }

    private IntStream emptyAmong(List<Arc> arcs) {
        return arcs.stream().mapToInt(Arc::place).filter(place -> empty[place]);
    }

    private static List<Arc> within(List<Arc> arcs, int own, int[] component, int[] position) {
        return arcs.stream()
                .filter(arc -> component[arc.place()] == own)
                .map(arc -> new Arc(position[arc.place()], arc.weight()))
                .toList();
    }

    private static <T> List<List<T>> lists(int count) {
        return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
    }
}
