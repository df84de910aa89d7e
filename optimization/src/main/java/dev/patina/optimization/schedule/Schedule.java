package dev.patina.optimization.schedule;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When each bridge is attended to, and perhaps with what work.
 *
 * <pre>{@code
 * Schedule schedule = Schedule.none().at("viaduct", 5).at("viaduct", 20, "strengthen");
 * }</pre>
 *
 * <p>Instances are immutable: each addition returns a copy.
 */
public final class Schedule implements Serializable {
    /** The work of an intervention at which none is done. */
    public static final String NOTHING = "nothing";

    private static final long serialVersionUID = 1;
    private static final Comparator<Intervention> ORDER =
            Comparator.comparingInt(Intervention::year).thenComparing(Intervention::bridge);

    private final List<Intervention> interventions;

    /** No bridge may come twice in a year. */
    Schedule(List<Intervention> interventions) {
        this.interventions = interventions.stream().sorted(ORDER).toList();
    }

    /** No interventions. */
    public static Schedule none() {
        return new Schedule(List.of());
    }

    /** Adds an intervention, from year 1 on, whose work follows from an inspection and the {@link Strategy}. */
    public Schedule at(String bridge, int year) {
        return with(new Intervention(bridge, year, null));
    }

    /** Adds an intervention with one of the {@link BridgeNetwork#works()}, whatever the state, or {@link #NOTHING}. */
    public Schedule at(String bridge, int year, String work) {
        return with(new Intervention(bridge, year, Require.name("A work's name", work)));
    }

    /** The interventions, by year and then by bridge. */
    public List<Intervention> interventions() {
        return interventions;
    }

    private Schedule with(Intervention added) {
        Require.atLeast("The year of an intervention on '" + added.bridge + "'", 1, added.year);
        if (interventions.stream().anyMatch(other -> ORDER.compare(other, added) == 0)) {
            throw new PatinaException(
                    "'" + added.bridge + "' has two interventions in year " + added.year + ". Give it one.");
        }
        return new Schedule(Lists.plus(interventions, added));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schedule that && interventions.equals(that.interventions);
    }

    @Override
    public int hashCode() {
        return interventions.hashCode();
    }

    @Override
    public String toString() {
        return "Schedule " + interventions;
    }

    /** One bridge in one year. */
    public static final class Intervention implements Serializable {
        private static final long serialVersionUID = 1;

        private final String bridge;
        private final int year;
        private final @Nullable String work;

        Intervention(String bridge, int year, @Nullable String work) {
            this.bridge = bridge;
            this.year = year;
            this.work = work;
        }

        Intervention withWork(String chosen) {
            return new Intervention(bridge, year, chosen);
        }

        /** The bridge's name. */
        public String bridge() {
            return bridge;
        }

        /** The year, from 1. */
        public int year() {
            return year;
        }

        /** The work's name, unless an inspection decides it. */
        public Optional<String> work() {
            return Optional.ofNullable(work);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Intervention that && ORDER.compare(this, that) == 0 && work().equals(that.work());
        }

        @Override
        public int hashCode() {
            return 31 * (31 * bridge.hashCode() + year) + work().hashCode();
        }

        @Override
        public String toString() {
            return bridge + " in year " + year + (work == null ? "" : ": " + work);
        }
    }
}
