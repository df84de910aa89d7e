package dev.patina.calibration.internal.panel;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Asset;
import dev.patina.internal.AssetCovariates;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A covariate of an accelerated failure time model. A number has one effect, counted from its centre. A
 * category has one for each level but the first.
 *
 * @param spread the unit in which the search sees a number, so that its magnitude cannot overflow anything
 * @param levels empty for a number
 */
public record Covariate(String name, double centre, double spread, List<String> levels) {
    public static final String EFFECT = "effect";

    /** Its centre is the mean over the assets, each as often as its frequency says. */
    static Covariate number(String name, List<Asset> assets, Weighting weighting) {
        double[] values = assets.stream().mapToDouble(a -> a.number(name)).toArray();
        double[] counts = assets.stream().mapToDouble(weighting::count).toArray();
        double all = Arrays.stream(counts).sum();
        double centre = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] / all * counts[i])
                .sum();
        double widest =
                Arrays.stream(values).map(v -> Math.abs(v - centre)).max().orElseThrow();
        if (Arrays.stream(values).allMatch(v -> v == values[0])) {
            throw constant(name);
        }
        double squares = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.pow((values[i] - centre) / widest, 2) * counts[i])
                .sum();
        double spread = widest * Math.sqrt(squares / all);
        return new Covariate(name, centre, Require.positive("The spread of '" + name + "'", spread), List.of());
    }

    /** The commonest level comes first. */
    static Covariate category(String name, List<Asset> assets, Weighting weighting) {
        Map<String, Double> counts = new LinkedHashMap<>();
        groups(name, assets)
                .forEach((level, own) -> counts.put(
                        level, own.stream().mapToDouble(weighting::count).sum()));
        if (counts.size() == 1) {
            throw constant(name);
        }
        List<String> levels = counts.entrySet().stream()
                .sorted(Comparator.comparingDouble(level -> -level.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        return new Covariate(name, 0, 1, levels);
    }

    /** The assets by the text of an attribute, whatever its letter case. */
    public static Map<String, List<Asset>> groups(String name, List<Asset> assets) {
        Map<String, List<Asset>> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        assets.forEach(asset -> groups.computeIfAbsent(text(asset, name), k -> new ArrayList<>())
                .add(asset));
        return groups;
    }

    /** The subjects of the effects. */
    public List<String> subjects() {
        return levels.isEmpty()
                ? List.of(name)
                : levels.stream().skip(1).map(level -> name + "=" + level).toList();
    }

    /** What each effect is multiplied by. */
    public double[] of(Asset asset) {
        return of(levels.isEmpty() ? (Object) asset.number(name) : text(asset, name));
    }

    /** The same for an asset of an inventory, whose names match as those of attributes do. */
    public double[] of(AssetCovariates asset) {
        String whose = "Asset '" + asset.asset() + "'";
        Object value = Optional.ofNullable(asset.get(name))
                .or(() -> asset.entrySet().stream()
                        .filter(given -> Cells.key(given.getKey()).equals(Cells.key(name)))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .orElseThrow(() -> new PatinaException(whose + " has no value for '" + name
                        + "', on which the fit depends. Read that column with attributes(...), give the asset a value"
                        + " with RatedAsset.covariate, or leave it out with Inventory.where. fit.model() is the model for "
                        + baseline() + "."));
        try {
            return of(value, asset.added().containsKey(name));
        } catch (PatinaException e) {
            throw new PatinaException(whose + ": " + e.getMessage(), e);
        }
    }

    public double[] of(Object value) {
        return of(value, true);
    }

    /** @param asTyped false for a number that may have lost its spelling, as the code 01 has in an inventory */
    private double[] of(Object value, boolean asTyped) {
        String what = "The covariate '" + name + "'";
        if (levels.isEmpty()) {
            double number = value instanceof Number n
                    ? n.doubleValue()
                    : DecimalMark.OPEN.number(Cells.clean(value.toString()), what);
            return new double[] {Require.finite(what, number) - centre};
        }
        String text = value instanceof Number n ? Text.exact(n.doubleValue()) : Cells.clean(value.toString());
        boolean spelt = asTyped && levels.contains(text);
        double[] marks = levels.stream()
                .map(level -> level.equalsIgnoreCase(text)
                        || (!spelt && value instanceof Number n && Cells.number(level) == n.doubleValue()))
                .mapToDouble(matches -> matches ? 1 : 0)
                .toArray();
        double matches = Arrays.stream(marks).sum();
        if (matches == 0) {
            throw new PatinaException("The fit has no asset whose '" + name + "' is '" + text + "'. Use one of "
                    + Text.quoted(levels) + ", or join rare values.");
        }
        if (matches > 1) {
            throw new PatinaException(what + " is the number " + text + ", which several of " + Text.quoted(levels)
                    + " spell. Give it as text.");
        }
        return Arrays.copyOfRange(marks, 1, marks.length);
    }

    /** The value at which the effects vanish. */
    public String baseline() {
        return name + " " + (levels.isEmpty() ? Text.rounded(centre, 6) : levels.get(0));
    }

    private static String text(Asset asset, String name) {
        return asset.attribute(name)
                .orElseThrow(() -> new PatinaException(asset + " has no value for '" + name
                        + "'. Give it one, or leave such assets out with Inspections.where."));
    }

    private static PatinaException constant(String name) {
        return new PatinaException(
                "All assets have the same '" + name + "', so its effect cannot be estimated. Leave it out.");
    }
}
