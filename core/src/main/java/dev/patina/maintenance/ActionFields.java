package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Text;
import dev.patina.maintenance.Criterion.Case;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The settings of an {@link Action}, and how they read in words. */
final class ActionFields extends CopyOnWrite {
    static final int UNLIMITED = Integer.MAX_VALUE;

    private static final long serialVersionUID = 1;

    final String name;
    String component = "";
    List<String> states = List.of();

    @Nullable
    Criterion criterion;

    double period;
    boolean preventive;
    boolean alongside;
    int mostUses = UNLIMITED;
    List<String> renews = List.of();
    double rest;
    double cost;
    List<Case<Double>> costs = List.of();
    double setUpCost;
    List<Restoring> restorings = List.of();
    boolean replaces;

    @Nullable
    Distribution suppression;

    @Nullable
    Slowing slowing;

    List<String> protects = List.of();
    Distribution waiting = Distribution.immediate();
    Distribution duration = Distribution.immediate();
    List<Case<Distribution>> durations = List.of();
    List<String> cancels = List.of();
    List<Offer> offers = List.of();
    boolean visitsNeighbours;

    ActionFields(String name) {
        this.name = name;
    }

    List<@Nullable Object> values() {
        return Arrays.asList(
                name,
                component,
                states,
                criterion,
                period,
                preventive,
                alongside,
                mostUses,
                renews,
                rest,
                cost,
                costs,
                setUpCost,
                restorings,
                replaces,
                suppression,
                slowing,
                protects,
                waiting,
                duration,
                durations,
                cancels,
                offers,
                visitsNeighbours);
    }

    boolean byCalendar() {
        return period > 0;
    }

    boolean byInspection() {
        return !byCalendar() && (criterion != null || !states.isEmpty());
    }

    /** Whether it is one of the actions of which an inspection orders at most one for an instance. */
    boolean competes() {
        return byInspection() && !alongside;
    }

    boolean cancels(ActionFields other) {
        return (replaces && !other.byCalendar() && !other.replaces) || cancels.contains(other.name);
    }

    boolean reachesNeighbours() {
        return visitsNeighbours || offers.stream().anyMatch(offer -> !offer.beneath());
    }

    boolean waits() {
        return !waiting.equals(Distribution.immediate());
    }

    boolean takesTime() {
        return !duration.equals(Distribution.immediate()) || !durations.isEmpty();
    }

    Criterion trigger() {
        Criterion rest = criterion == null ? Criterion.ALWAYS : criterion;
        return states.isEmpty() ? rest : Criterion.state().in(states).and(rest);
    }

    String describeTrigger() {
        List<String> parts = new ArrayList<>();
        add(parts, !component.isEmpty(), "on " + component);
        add(parts, byCalendar(), "every " + span(period));
        add(parts, criterion != null || !states.isEmpty(), trigger().toString());
        add(parts, !byCalendar() && !byInspection(), "only with other work");
        add(parts, preventive, "preventive");
        add(parts, mostUses != UNLIMITED, "at most " + Text.count(mostUses, "time"));
        add(parts, rest > 0, "not within " + span(rest) + " of other work");
        add(parts, waits(), "after a wait of " + span(waiting));
        return String.join(", ", parts);
    }

    String describeEffects() {
        List<String> parts = new ArrayList<>();
        add(parts, replaces, "replaces");
        restorings.forEach(restoring -> parts.add(restoring.toString()));
        if (suppression != null) {
            parts.add("suppresses for " + span(suppression));
        }
        if (slowing != null) {
            parts.add("slows by " + slowing.share() + " for " + span(slowing.years()));
        }
        add(parts, !renews.isEmpty(), "renews " + Text.quoted(renews));
        offers.forEach(offer ->
                parts.add("takes in '" + offer.action() + (offer.beneath() ? "' beneath" : "' on neighbours")));
        add(parts, visitsNeighbours, "takes in neighbours in need");
        add(parts, takesTime(), durations.isEmpty() ? "lasts " + span(duration) : "lasts as the state demands");
        return parts.isEmpty() ? "no effect" : String.join(", ", parts);
    }

    String describeCost() {
        return "costs " + Text.exact(cost) + (costs.isEmpty() ? "" : " or as the state demands")
                + (setUpCost == 0 ? "" : " plus " + Text.exact(setUpCost) + " a visit");
    }

    /** A time in words. */
    static String span(Distribution years) {
        return years.family().equals("deterministic") ? span(years.mean()) : years + " years";
    }

    private static String span(double years) {
        String number = years < 0.25 ? Text.rounded(years * 365.25, 3) : Text.rounded(years, 6);
        return number + (years < 0.25 ? " day" : " year") + (number.equals("1") ? "" : "s");
    }

    private static void add(List<String> parts, boolean applies, String text) {
        if (applies) {
            parts.add(text);
        }
    }

    /** An empty name stands for the only defect. */
    record Restoring(String defect, Map<String, Double> shares) implements Serializable {
        @Override
        public String toString() {
            return (defect.isEmpty() ? "to " : defect + " to ")
                    + shares.entrySet().stream()
                            .map(s -> "'" + s.getKey() + "'"
                                    + (s.getValue() == 1 ? "" : " (" + Text.rounded(100 * s.getValue(), 4) + "%)"))
                            .collect(Collectors.joining(" or "));
        }
    }

    record Slowing(Distribution share, Distribution years) implements Serializable {}

    /** Work that a visit takes in, on neighbours or on the components beneath. */
    record Offer(String action, Criterion criterion, boolean beneath) implements Serializable {}
}
