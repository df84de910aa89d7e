package dev.patina.traffic.network;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.Restriction;
import java.util.Arrays;
import java.util.List;

/**
 * A closure or a restriction of links or bridges, which it names.
 *
 * <pre>{@code
 * var collapse = Disruption.close("viaduct");
 * var nightWorks = Disruption.on("town-port").closeLanes(1).speedKmh(60).during(0, 6);
 * }</pre>
 *
 * <p>Where disruptions overlap, the lowest capacity and the lowest speed hold. Instances are immutable and thread-safe,
 * and equal when they say the same.
 */
public final class Disruption extends Opaque<Restriction> {
    private static final long serialVersionUID = 1;

    private Disruption(List<String> sites, int lanes, double factor, double speedKmh, double from, double to) {
        super(new Restriction(sites, lanes, factor, speedKmh, from, to));
    }

    /** Closes these links or bridges. A closed bridge closes the links that it carries. */
    public static Disruption close(String... sites) {
        return on(sites).capacityFactor(0);
    }

    /** Starts a restriction of these links or bridges. So far it has no effect. */
    public static Disruption on(String... sites) {
        if (sites.length == 0) {
            throw new PatinaException("A disruption must name at least one link or bridge.");
        }
        List<String> sorted = Arrays.stream(sites).distinct().sorted().toList();
        return new Disruption(sorted, 0, 1, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }

    /** A copy that closes so many lanes of each link, which lowers its capacity in proportion. */
    public Disruption closeLanes(int lanes) {
        Restriction r = Internals.of(this);
        Require.atLeast("The number of closed lanes", 0, lanes);
        return new Disruption(r.sites(), lanes, r.capacityFactor(), r.speedKmh(), r.fromHour(), r.toHour());
    }

    /** A copy that leaves this share of the capacity of the open lanes. A share of 0 is a closure. */
    public Disruption capacityFactor(double share) {
        Restriction r = Internals.of(this);
        double factor = Require.probability("The share of capacity that is left", share);
        return new Disruption(r.sites(), r.lanesClosed(), factor, r.speedKmh(), r.fromHour(), r.toHour());
    }

    /** A copy with a speed limit. */
    public Disruption speedKmh(double limit) {
        Restriction r = Internals.of(this);
        Require.positive("The speed limit", limit);
        return new Disruption(r.sites(), r.lanesClosed(), r.capacityFactor(), limit, r.fromHour(), r.toHour());
    }

    /** A copy that lasts between these hours of the trips' profile; the end may be infinite. By default it never ends. */
    public Disruption during(double fromHour, double toHour) {
        Restriction r = Internals.of(this);
        double from = Require.nonNegative("The hour at which a disruption starts", fromHour);
        if (!(toHour > from)) {
            throw new PatinaException("A disruption must end after it starts, but runs from hour " + Text.exact(from)
                    + " to " + Text.exact(toHour) + ". Across midnight, use two: one to 24 and one from 0.");
        }
        return new Disruption(r.sites(), r.lanesClosed(), r.capacityFactor(), r.speedKmh(), from, toHour);
    }

    /** The links and bridges, in alphabetical order. */
    public List<String> sites() {
        return Internals.of(this).sites();
    }
}
