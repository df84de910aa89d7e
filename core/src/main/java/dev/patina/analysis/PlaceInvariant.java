package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.statespace.Farkas;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of tokens that no firing changes.
 *
 * <pre>{@code
 * PlaceInvariant.of(pump).forEach(System.out::println); // up + down = 1
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class PlaceInvariant implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<Place, Long> weights;
    private final long total;

    private PlaceInvariant(Map<Place, Long> weights, PetriNet net) {
        this.weights = Collections.unmodifiableMap(weights);
        try {
            total = weights.entrySet().stream()
                    .mapToLong(term -> Math.multiplyExact(term.getValue(), net.initialTokens(term.getKey())))
                    .reduce(0, Math::addExact);
        } catch (ArithmeticException overflow) {
            throw new PatinaException("The total of a place invariant of '" + net.name()
                    + "' does not fit in 64 bits. Use smaller arc weights.");
        }
    }

    /**
     * The net's minimal invariants with positive weights; every other such invariant is a combination of them. They
     * come from the arcs alone, so the net may be unbounded. A place that is reset or gets a random output is in none.
     */
    public static List<PlaceInvariant> of(PetriNet net) {
        List<Place> places = net.places();
        List<PlaceInvariant> found = new ArrayList<>();
        for (Map<Integer, Long> byNumber : Farkas.invariants(new CompiledNet(Internals.of(net)))) {
            Map<Place, Long> weights = new LinkedHashMap<>();
            byNumber.forEach((place, weight) -> weights.put(places.get(place), weight));
            found.add(new PlaceInvariant(weights, net));
        }
        return List.copyOf(found);
    }

    /** The weight of each of its places. */
    public Map<Place, Long> weights() {
        return weights;
    }

    /** The sum in every reachable marking. */
    public long total() {
        return total;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlaceInvariant that && total == that.total && weights.equals(that.weights);
    }

    @Override
    public int hashCode() {
        return Objects.hash(weights, total);
    }

    @Override
    public String toString() {
        return weights.entrySet().stream()
                .map(term -> (term.getValue() == 1 ? "" : term.getValue() + " * ") + term.getKey())
                .collect(Collectors.joining(" + ", "", " = " + total));
    }
}
