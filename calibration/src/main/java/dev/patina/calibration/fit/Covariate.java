package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Asset;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An attribute that scales time. A number has one effect, counted from its centre. A category has one for each level but
 * the first.
 *
 * @param spread the unit in which the search sees a number, so that its magnitude cannot overflow anything
 * @param levels empty for a number
 */
record Covariate(String name, double centre, double spread, List<String> levels) {
    static final String EFFECT = "effect";

    static Covariate number(String name, List<Asset> assets) {
        double[] values = assets.stream().mapToDouble(a -> a.number(name)).toArray();
        double centre = Arrays.stream(values).map(v -> v / values.length).sum();
        double widest =
                Arrays.stream(values).map(v -> Math.abs(v - centre)).max().orElseThrow();
        if (Arrays.stream(values).allMatch(v -> v == values[0])) {
            throw constant(name);
        }
        double squares = Arrays.stream(values)
                .map(v -> Math.pow((v - centre) / widest, 2))
                .sum();
        double spread = widest * Math.sqrt(squares / values.length);
        return new Covariate(name, centre, Require.positive("The spread of '" + name + "'", spread), List.of());
    }

    /** The commonest level comes first. */
    static Covariate category(String name, List<Asset> assets) {
        List<Map.Entry<String, List<Asset>>> groups =
                new ArrayList<>(groups(name, assets).entrySet());
        groups.sort(Comparator.comparingInt(group -> -group.getValue().size()));
        if (groups.size() == 1) {
            throw constant(name);
        }
        return new Covariate(name, 0, 1, groups.stream().map(Map.Entry::getKey).toList());
    }

    /** The assets by the text of an attribute, whatever its letter case. */
    static Map<String, List<Asset>> groups(String name, List<Asset> assets) {
        Map<String, List<Asset>> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        assets.forEach(asset -> groups.computeIfAbsent(text(asset, name), k -> new ArrayList<>())
                .add(asset));
        return groups;
    }

    /** The subjects of the effects. */
    List<String> subjects() {
        return levels.isEmpty()
                ? List.of(name)
                : levels.stream().skip(1).map(level -> name + "=" + level).toList();
    }

    /** What each effect is multiplied by. */
    double[] of(Asset asset) {
        return of(levels.isEmpty() ? (Object) asset.number(name) : text(asset, name));
    }

    double[] of(Object value) {
        if (levels.isEmpty()) {
            double number = value instanceof Number n ? n.doubleValue() : Cells.number(value.toString());
            return new double[] {Require.finite("The covariate '" + name + "'", number) - centre};
        }
        String text = value instanceof Number n ? Text.exact(n.doubleValue()) : Cells.clean(value.toString());
        double[] marks = levels.stream()
                .mapToDouble(level -> level.equalsIgnoreCase(text) ? 1 : 0)
                .toArray();
        if (Arrays.stream(marks).sum() == 0) {
            throw new PatinaException("The fit has no asset whose '" + name + "' is '" + text + "'. Use one of "
                    + Text.quoted(levels) + ", or join rare values.");
        }
        return Arrays.copyOfRange(marks, 1, marks.length);
    }

    /** The value at which the effects vanish. */
    String baseline() {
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
