package dev.patina.optimization.portfolio;

import dev.patina.Limits;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.json.JsonSettings;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The most that may be spent on work in each year.
 *
 * <pre>{@code
 * Budget rising = Budget.yearly(40_000, 45_000, 50_000).carryingOver();
 * Budget earmarked = Budget.yearly(5_000).named("preservation").only("seal", "patch");
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Budget implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String UNLIMITED = "unlimited";
    private static final JsonFormat FORMAT = new JsonFormat("patina-budget", 1, "Budget");
    private static final JsonSettings<Budget> SETTINGS = JsonSettings.<Budget>none()
            .flag("carryingOver", Budget::carriesOver, Budget::carryingOver)
            .value("named", Budget::name, (budget, json) -> budget.named(json.text()))
            .value(
                    "only",
                    Budget::treatments,
                    (budget, json) -> budget.only(json.list(Json::text).toArray(String[]::new)));

    private final double[] amounts;
    private final boolean carriesOver;
    private final String name;
    private final List<String> treatments;

    private Budget(double[] amounts, boolean carriesOver, String name, List<String> treatments) {
        this.name = name;
        this.treatments = treatments;
        this.amounts = amounts;
        this.carriesOver = carriesOver;
    }

    /** So much in year 1, in year 2 and so on. The last amount holds for all later years. */
    public static Budget yearly(double... amounts) {
        double[] checked = new double[Require.atLeast("The number of years in a budget", 1, amounts.length)];
        Arrays.setAll(
                checked,
                i -> Require.nonNegative(
                        amounts.length == 1 ? "The budget" : "The budget of year " + (i + 1), amounts[i]));
        return new Budget(checked, false, "", List.of());
    }

    /** No cap: all work starts when it falls due. */
    public static Budget unlimited() {
        return new Budget(new double[] {Double.POSITIVE_INFINITY}, false, "", List.of());
    }

    /** A copy in which unspent money is added to the next year's, without interest. By default it is lost. */
    public Budget carryingOver() {
        return new Budget(amounts, true, name, treatments);
    }

    /** Whether unspent money is kept. */
    public boolean carriesOver() {
        return carriesOver;
    }

    /** A copy that reports call by this name. */
    public Budget named(String name) {
        return new Budget(amounts, carriesOver, Require.name("A budget's name", name), treatments);
    }

    /** Its name; by default the empty text. */
    public String name() {
        return name;
    }

    /** A copy that pays only for these treatments. "repair (deck)" names one component's, and "repair" all of that name. */
    public Budget only(String... treatments) {
        Require.atLeast("The number of treatments that a budget is for", 1, treatments.length);
        Arrays.stream(treatments).forEach(treatment -> Require.name("A treatment that a budget is for", treatment));
        return new Budget(amounts, carriesOver, name, List.of(treatments));
    }

    /** The treatments that it is only for; none if it pays for any. */
    public List<String> treatments() {
        return treatments;
    }

    /** The new money of a year, counted from 1. It is infinite if there is no cap. */
    public double inYear(int year) {
        return amounts[Math.min(Require.atLeast("A budget's year", 1, year), amounts.length) - 1];
    }

    /** The amounts as they were given: the last holds for all later years. Without a cap, the one amount is infinite. */
    public double[] amounts() {
        return amounts.clone();
    }

    /** Versioned JSON, which loads back equal. */
    public String toJson() {
        var fields = Json.object("yearly", Double.isInfinite(amounts[0]) ? UNLIMITED : amounts);
        return Json.write(FORMAT.document(SETTINGS.write(this, unlimited(), fields)));
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson());
    }

    /** The budget that {@link #toJson()} wrote. An unknown key or a later version is refused. */
    public static Budget fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Budget fromJson(String json, Limits limits) {
        return FORMAT.parse(json, limits, Budget::read);
    }

    /** The budget that {@link #writeJson} wrote. */
    public static Budget readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** The same under other limits. */
    public static Budget readJson(Path file, Limits limits) {
        return FORMAT.read(file, limits, Budget::read);
    }

    private static Budget read(Json root) {
        return SETTINGS.read(
                root,
                json -> json.get("yearly")
                        .into(given -> given.value().equals(UNLIMITED) ? unlimited() : yearly(given.numbers())),
                "yearly");
    }

    /** The same rules, with one amount for all years, which may be infinite. */
    Budget level(double amount) {
        return new Budget(new double[] {amount}, carriesOver, name, treatments);
    }

    double largest(int years) {
        return Arrays.stream(amounts).limit(years).max().orElseThrow();
    }

    /** What a table calls it, at this position among the budgets. */
    String label(int position) {
        return "budget " + (position + 1) + (name.isEmpty() ? "" : " (" + name + ")");
    }

    static String describe(List<Budget> budgets) {
        return budgets.stream().map(Budget::toString).collect(Collectors.joining(" and "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Budget that
                && Arrays.equals(amounts, that.amounts)
                && carriesOver == that.carriesOver
                && name.equals(that.name)
                && treatments.equals(that.treatments);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(amounts), carriesOver, name, treatments);
    }

    @Override
    public String toString() {
        return (Double.isInfinite(amounts[0])
                        ? "no cap"
                        : Arrays.stream(amounts).mapToObj(Text::exact).collect(Collectors.joining(", then "))
                                + " a year" + (carriesOver ? ", carried over" : ""))
                + (treatments.isEmpty() ? "" : " for " + Text.quoted(treatments))
                + (name.isEmpty() ? "" : " (" + name + ")");
    }
}
