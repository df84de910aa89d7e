package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes down the firings of one replication. */
final class Tracer implements Observer {
    private static final int MOST_EVENTS = 1_000_000;

    private final PetriNet net;
    private final CompiledNet compiled;
    private final List<Place> places;
    private final Simulator simulator;
    private final List<Trace.Event> events = new ArrayList<>();
    private @Nullable PatinaException overflow;

    Tracer(PetriNet net, Simulators simulators) {
        this.net = net;
        compiled = simulators.net();
        places = net.places();
        simulator = simulators.create(Parallel::checkInterrupt);
    }

    Trace trace(long seed, long replication) {
        simulator.observe(this);
        simulator.replicate(seed, replication);
        if (overflow != null) {
            throw overflow;
        }
        return new Trace(events);
    }

    @Override
    public boolean follows(int transition) {
        return true;
    }

    @Override
    public void firing(int transition, double now) {
        if (events.size() < MOST_EVENTS) {
            return;
        }
        if (overflow == null) {
            overflow = new PatinaException("A trace holds at most " + MOST_EVENTS + " firings, and '"
                    + compiled.transitions[transition].model.name() + "' passes that at time " + Text.rounded(now, 6)
                    + ". Trace a shorter horizon.");
        }
        // While time stands still the run goes on, so that an endless loop is reported as one.
        if (now > events.get(MOST_EVENTS - 1).time()) {
            throw overflow;
        }
    }

    @Override
    public void fired(int transition, double now, int[] changes, int length) {
        if (overflow != null) {
            return;
        }
        Map<Integer, Integer> deltas = new TreeMap<>();
        for (int i = 0; i < length; i += 2) {
            deltas.merge(changes[i], changes[i + 1], Integer::sum);
        }
        deltas.values().removeIf(delta -> delta == 0);
        Map<Place, Integer> tokens = new LinkedHashMap<>();
        deltas.keySet().forEach(place -> tokens.put(places.get(place), simulator.marking()[place]));
        events.add(new Trace.Event(now, net.transition(compiled.transitions[transition].model.name()), tokens));
    }
}
