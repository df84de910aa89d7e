package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.AssetCovariates;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One asset of an {@link Inventory}, as it was last seen.
 *
 * <pre>{@code
 * RatedAsset bridge = RatedAsset.of("A01004", "6", 2024).yearsInState(8).size(129).importance(2).group("steel");
 * RatedAsset whole = RatedAsset.of("A01005", scale, List.of(
 *         RatedAsset.of("deck", "6", 2024).yearsInState(8), RatedAsset.of("substructure", "5", 2024))).size(410);
 * }</pre>
 *
 * <p>Instances are immutable: each setting returns a copy. They are equal when all their settings are.
 */
public final class RatedAsset extends Opaque<AssetCovariates.Carrier<RatedAsset>> implements Serializable {
    private static final long serialVersionUID = 1;

    final Fields fields;

    private RatedAsset(Fields fields) {
        super(fields);
        this.fields = fields;
    }

    /** An asset with its last rating and the time of that in years; 2 July 2012 is 2012.5. */
    public static RatedAsset of(String id, String rating, double time) {
        Require.name("An asset's id", given("An asset's id", id));
        return new RatedAsset(new Fields(
                id,
                given("The rating of asset '" + id + "'", rating),
                Require.finite("The time of the rating of asset '" + id + "'", time)));
    }

    /**
     * An asset of several components, each of which has its name for an id. It has the rating of the worst, and the time
     * of the latest. Size, importance, group and covariates belong to the whole.
     */
    public static RatedAsset of(String id, ConditionScale scale, List<RatedAsset> components) {
        List<RatedAsset> all = List.copyOf(components);
        Require.atLeast("The number of components of asset '" + id + "'", 1, all.size());
        Set<String> names = new HashSet<>();
        for (RatedAsset part : all) {
            String subject = "The component '" + part.id() + "' of asset '" + id + "'";
            if (!names.add(part.id())) {
                throw new PatinaException(subject + " is given twice. Give it once.");
            } else if (scale.find(part.rating()).isEmpty()) {
                throw new PatinaException(subject + " has the rating '" + part.rating() + "', which the scale " + scale
                        + " lacks. Correct the rating, or add it to the scale.");
            } else if (!part.components().isEmpty()
                    || part.size() != 1
                    || part.importance() != 1
                    || !part.group().isEmpty()
                    || !part.covariates().isEmpty()) {
                throw new PatinaException(subject + " has components, a size, an importance, a group or covariates."
                        + " Give those to the whole asset.");
            }
        }
        RatedAsset worst = Collections.max(all, Comparator.comparingInt(part -> scale.indexOf(part.rating())));
        double latest = all.stream().mapToDouble(RatedAsset::time).max().orElseThrow();
        return of(id, worst.rating(), latest)
                .inState(worst.yearsInState(), worst.entryKnown())
                .with(f -> f.components = all);
    }

    /** The same asset of components, with the rating of another that is as bad. A finer scale may have told them apart. */
    RatedAsset ratedAs(String rating, ConditionScale scale) {
        if (scale.indexOf(rating) != scale.indexOf(rating())) {
            throw new PatinaException(
                    "Asset '" + id() + "' must have the rating of its worst component, '" + rating() + "'.");
        }
        return of(id(), rating, time()).inState(yearsInState(), entryKnown()).with(f -> f.components = components());
    }

    /** Its id. */
    public String id() {
        return fields.id;
    }

    /** Its last rating. */
    public String rating() {
        return fields.rating;
    }

    /** The time of its last rating, in years. */
    public double time() {
        return fields.time;
    }

    /** It had been in its state for this long when it was last rated; 0 if it had just entered it. */
    public RatedAsset yearsInState(double years) {
        return inState(years, true);
    }

    /** It had been in its state for this long or longer. The default is 0 or longer, which is to say unknown. */
    public RatedAsset yearsInStateAtLeast(double years) {
        return inState(years, false);
    }

    /** The years in its state at its last rating: exactly if {@link #entryKnown()}, and otherwise at least. */
    public double yearsInState() {
        return fields.yearsInState;
    }

    /** Whether it is known when it entered its state. */
    public boolean entryKnown() {
        return fields.entryKnown;
    }

    /** Its components; none if it is rated as one piece. */
    public List<RatedAsset> components() {
        return fields.components;
    }

    /**
     * The amount that was found in each state of the scale, the best first, as in an element inspection. Only their
     * proportions count. A portfolio with treatments starts from them in place of the rating.
     */
    public RatedAsset quantities(List<Double> byState) {
        byState.forEach(amount -> Require.nonNegative(its("quantity in each state"), amount));
        Require.positive(its("sum of the quantities"), byState.stream().reduce(0.0, Double::sum));
        if (!components().isEmpty()) {
            throw new PatinaException("Asset '" + id() + "' has components. Give the quantities to those.");
        }
        return with(f -> f.quantities = List.copyOf(byState));
    }

    /** The amount in each state, the best first; none if it has only a rating. */
    public List<Double> quantities() {
        return fields.quantities;
    }

    /** Multiplies each cost of its policy, and is its weight in shares and means. The default is 1. */
    public RatedAsset size(double size) {
        return with(f -> f.size = Require.positive(its("size"), size));
    }

    /** Its size, such as a deck's area. */
    public double size() {
        return fields.size;
    }

    /** Says how much it matters when work is ranked by benefit or by risk. The default is 1. */
    public RatedAsset importance(double importance) {
        return with(f -> f.importance = Require.nonNegative(its("importance"), importance));
    }

    /** Its importance. */
    public double importance() {
        return fields.importance;
    }

    /** Puts it in a group, by which a model or a policy can be chosen. */
    public RatedAsset group(String group) {
        return with(f -> f.group = given(its("group"), group));
    }

    /** Its group; by default the empty text. */
    public String group() {
        return fields.group;
    }

    /** Gives it a number from which its model can be chosen. */
    public RatedAsset covariate(String name, double value) {
        return withCovariate(name, Require.finite(its("covariate '" + name + "'"), value));
    }

    /** Gives it a category from which its model can be chosen. */
    public RatedAsset covariate(String name, String value) {
        return withCovariate(name, given(its("covariate '" + name + "'"), value));
    }

    /** Its covariates by name, each a {@link Double} or a {@link String}, as a fit takes them. */
    public Map<String, Object> covariates() {
        Map<String, Object> recorded = fields.recorded;
        return recorded == null ? fields.covariates : new AssetCovariates(id(), recorded, fields.covariates);
    }

    private RatedAsset withCovariate(String name, Object value) {
        Map<String, Object> all = new TreeMap<>(fields.covariates);
        all.put(Require.name("A covariate's name", name), value);
        return with(f -> f.covariates = Collections.unmodifiableMap(all));
    }

    private RatedAsset inState(double years, boolean known) {
        return with(f -> {
            f.yearsInState = Require.nonNegative(its("years in its state"), years);
            f.entryKnown = known;
        });
    }

    /** A database's NULL arrives as null. */
    private static String given(String what, @Nullable String text) {
        if (text == null) {
            throw new PatinaException(what + " is null. Give it a value, or leave it out.");
        }
        return text;
    }

    private String its(String part) {
        return "For asset '" + id() + "', the " + part;
    }

    private RatedAsset with(Consumer<Fields> change) {
        return new RatedAsset(CopyOnWrite.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Asset '" + id() + "', rated '" + rating() + "' in " + Text.rounded(time(), 7) + " after "
                + (entryKnown() ? "" : "at least ") + Text.rounded(yearsInState(), 4) + " years in that state, size "
                + Text.exact(size())
                + components().stream()
                        .map(part -> ", " + part.id() + " '" + part.rating() + "'")
                        .collect(Collectors.joining());
    }

    static final class Fields extends CopyOnWrite implements AssetCovariates.Carrier<RatedAsset> {
        private static final long serialVersionUID = 1;

        final String id;
        final String rating;
        final double time;
        double yearsInState;
        boolean entryKnown;
        double size = 1;
        double importance = 1;
        String group = "";
        List<RatedAsset> components = List.of();
        List<Double> quantities = List.of();
        Map<String, Object> covariates = Map.of();
        /** Null unless the asset came from records. */
        @Nullable
        Map<String, Object> recorded;

        Fields(String id, String rating, double time) {
            this.id = id;
            this.rating = rating;
            this.time = time;
        }

        private List<@Nullable Object> values() {
            return Arrays.asList(
                    id,
                    rating,
                    time,
                    yearsInState,
                    entryKnown,
                    size,
                    importance,
                    group,
                    components,
                    quantities,
                    covariates,
                    recorded);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Fields that && id.equals(that.id) && values().equals(that.values());
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, rating, time);
        }

        @Override
        public RatedAsset fromRecords() {
            return new RatedAsset(CopyOnWrite.changed(this, f -> {
                f.recorded = covariates;
                f.covariates = Map.of();
            }));
        }
    }
}
