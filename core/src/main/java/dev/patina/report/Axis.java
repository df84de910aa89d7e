package dev.patina.report;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.List;

/**
 * What one direction of a {@link Chart} measures.
 *
 * <pre>{@code
 * Axis time = Axis.of("Time", "years");
 * Axis share = Axis.of("Share of assets", "%").range(0, 100);
 * Axis state = Axis.categories("State", List.of("good", "fair", "poor"));
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class Axis {
    /** How the numbers read. */
    enum Style {
        NUMBERS,
        YEARS,
        PERCENT
    }

    private final String label;
    final Style style;
    final List<String> categories;
    /** NaN where the data decide. */
    final double min;

    final double max;
    final boolean reversed;

    private Axis(String label, Style style, List<String> categories, double min, double max, boolean reversed) {
        this.label = Require.name("An axis's name", label);
        this.style = style;
        this.categories = categories;
        this.min = min;
        this.max = max;
        this.reversed = reversed;
    }

    /** An axis of numbers that have no unit. */
    public static Axis of(String name) {
        return new Axis(name, Style.NUMBERS, List.of(), Double.NaN, Double.NaN, false);
    }

    /** An axis of numbers, labelled "name (unit)". A blank unit is left out. */
    public static Axis of(String name, String unit) {
        return of(Require.name("An axis's name", name) + (unit.isBlank() ? "" : " (" + unit + ")"));
    }

    /** An axis of calendar years, with marks at whole years only: 2027, and never 2,027 or 2027.5. */
    public static Axis years(String name) {
        return new Axis(name, Style.YEARS, List.of(), Double.NaN, Double.NaN, false);
    }

    /** An axis of fractions that read as percentages: 0.25 is marked 25%. Its data and its range stay fractions. */
    public static Axis percent(String name) {
        return new Axis(name, Style.PERCENT, List.of(), Double.NaN, Double.NaN, false);
    }

    /** A horizontal axis of names. A series places its values at their positions: 0, 1, 2 and so on. */
    public static Axis categories(String name, List<String> categories) {
        Require.atLeast("The number of categories of axis '" + name + "'", 1, categories.size());
        return new Axis(name, Style.NUMBERS, List.copyOf(categories), Double.NaN, Double.NaN, false);
    }

    /** A copy that shows exactly this span. By default an axis fits its data. */
    public Axis range(double min, double max) {
        if (!categories.isEmpty()) {
            throw new PatinaException("Axis '" + label + "' holds categories, so it takes no range.");
        }
        if (Require.finite("The start of axis '" + label + "'", min)
                >= Require.finite("The end of axis '" + label + "'", max)) {
            throw new PatinaException("The range of axis '" + label + "' must rise, but is " + Text.exact(min) + " to "
                    + Text.exact(max) + ". To turn an axis round, use reversed().");
        }
        return new Axis(label, style, categories, min, max, reversed);
    }

    /** A copy that runs the other way, as suits a scale on which low is good. */
    public Axis reversed() {
        return new Axis(label, style, categories, min, max, !reversed);
    }

    /** The name, with the unit in brackets. */
    public String label() {
        return label;
    }

    @Override
    public String toString() {
        return label;
    }
}
