package dev.patina.traffic.internal.model;

import dev.patina.PatinaException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The state of every link under some restrictions. Where they overlap, the most severe holds. */
public final class LinkConditions {
    /**
     * A stretch of road as a whole.
     *
     * @param capacity that of its narrowest part
     * @param meanCapacity the harmonic mean over its length, which sets its critical density
     * @param minutes the free-flow time
     */
    public record State(double capacity, double meanCapacity, double minutes) {}

    private record Effect(Stretch stretch, double capacityShare, double speedKmh) {}

    private final RoadGraph graph;
    private final Map<Integer, List<Effect>> effects = new HashMap<>();
    private final boolean[] closed;

    public LinkConditions(RoadGraph graph, Collection<Restriction> restrictions) {
        this.graph = graph;
        closed = new boolean[graph.roads.size()];
        for (int link = 0; link < closed.length; link++) {
            closed[link] = !graph.roads.get(link).usable();
        }
        for (Restriction restriction : restrictions) {
            for (String site : restriction.sites()) {
                graph.site(site).forEach(stretch -> add(restriction, stretch));
            }
        }
    }

    private void add(Restriction restriction, Stretch stretch) {
        Road road = graph.roads.get(stretch.link());
        if (restriction.lanesClosed() > road.lanes()) {
            throw new PatinaException("A disruption closes " + restriction.lanesClosed() + " lanes of link '"
                    + road.name() + "', which has " + road.lanes() + ". Close fewer.");
        }
        double share = restriction.capacityFactor() * (road.lanes() - restriction.lanesClosed()) / road.lanes();
        if (share == 0) {
            closed[stretch.link()] = true;
        } else {
            effects.computeIfAbsent(stretch.link(), link -> new ArrayList<>())
                    .add(new Effect(stretch, share, restriction.speedKmh()));
        }
    }

    public boolean open(int link) {
        return !closed[link];
    }

    public boolean open(List<Integer> route) {
        return route.stream().allMatch(this::open);
    }

    /** The free-flow time of each link; infinite if it is closed. */
    public double[] minutes() {
        return IntStream.range(0, closed.length)
                .mapToDouble(link -> closed[link] ? Double.POSITIVE_INFINITY : state(link).minutes)
                .toArray();
    }

    public State state(int link) {
        Road road = graph.roads.get(link);
        return state(new Stretch(link, 0, 1), road.capacity(), road.minutes());
    }

    /** The state of a stretch that undisturbed has this capacity and free-flow time. A closure does not show here. */
    public State state(Stretch stretch, double capacity, double minutes) {
        List<Effect> here = effects.get(stretch.link());
        if (here == null) {
            return new State(capacity, capacity, minutes);
        }
        TreeSet<Double> cuts = new TreeSet<>(List.of(stretch.to()));
        here.forEach(effect -> cuts.addAll(List.of(effect.stretch.from(), effect.stretch.to())));
        double span = stretch.to() - stretch.from();
        double km = span * graph.roads.get(stretch.link()).lengthKm();
        double narrowest = 1;
        double crowding = 0;
        double total = 0;
        double from = stretch.from();
        for (double to : cuts.subSet(stretch.from(), false, stretch.to(), true)) {
            double share = 1;
            double pace = minutes;
            for (Effect effect : here) {
                // A sliver that rounding leaves at the edge of a stretch must not narrow the next one.
                if (effect.stretch.from() <= from && to <= effect.stretch.to() && to - from > 1e-12) {
                    share = Math.min(share, effect.capacityShare);
                    pace = Math.max(pace, 60 * km / effect.speedKmh);
                }
            }
            narrowest = Math.min(narrowest, share);
            crowding += (to - from) / span / share;
            total += (to - from) / span * pace;
            from = to;
        }
        return new State(capacity * narrowest, capacity / crowding, total);
    }
}
