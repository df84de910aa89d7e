package dev.patina.calibration.internal.fhwa;

import dev.patina.Limits;
import dev.patina.internal.Text;
import dev.patina.internal.json.JsonArray;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import dev.patina.internal.table.Source;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON under the Specifications for the National Bridge Inventory, with a row for each bridge or for each element. Feet
 * and miles become the metres and kilometres of the earlier format.
 */
public final class SnbiSheet implements Sheet {
    private static final Pattern START = Pattern.compile("\\s*+\\[\\s*+\\{.*?\"BID01\"", Pattern.DOTALL);
    private static final double FOOT = 0.3048;
    private static final double MILE = 1.609344;
    /** The bridge was replaced, or its deck, superstructure or substructure was replaced or had a major rehabilitation. */
    private static final Pattern REBUILDING = Pattern.compile("BR1|(DK|SP|SB)[12]");

    private final String name;
    private final JsonArray bridges;
    private final boolean elements;
    private final Map<String, Function<Map<?, ?>, String>> columns = new LinkedHashMap<>();

    public SnbiSheet(Source source, @Nullable Charset charset, Limits limits, boolean elements) {
        this.name = source.name();
        this.bridges = new JsonArray(source, charset, limits);
        this.elements = elements;
        columns.put(Nbi.STATE, bridge -> text(bridge, "BL01"));
        columns.put(Nbi.STRUCTURE, bridge -> text(bridge, "BID01"));
        columns.put(Nbi.INSPECTED, SnbiSheet::inspected);
        for (int c = 0; c < Nbi.RATINGS.size(); c++) {
            String key = "BC0" + (c + 1);
            columns.put(Nbi.RATINGS.get(c), bridge -> text(bridge, key));
        }
        columns.put(Nbi.BUILT, bridge -> text(bridge, "BW01"));
        columns.put(Nbi.REBUILT, SnbiSheet::rebuilt);
        columns.put(Nbi.LENGTH, bridge -> Nbi.cell(FOOT * number(bridge, "BG02"), 2));
        columns.put(Nbi.WIDTH, bridge -> Nbi.cell(FOOT * number(bridge, "BG05"), 2));
        columns.put(Nbi.APPROACH_WIDTH, bridge -> Nbi.cell(FOOT * number(bridge, "BG09"), 2));
        columns.put(
                Nbi.TRAFFIC,
                bridge -> Nbi.cell(carried(bridge, "BH09").reduce(Double::sum).orElse(Double.NaN), 0));
        columns.put(
                Nbi.DETOUR,
                bridge -> Nbi.cell(MILE * carried(bridge, "BH17").max().orElse(Double.NaN), 1));
        columns.put(Nbi.SYSTEM, SnbiSheet::system);
        columns.put("area", SnbiSheet::area);
        columns.put("latitude", bridge -> number(bridge, "BL05") == 0 ? "" : text(bridge, "BL05"));
        columns.put("longitude", bridge -> number(bridge, "BL06") == 0 ? "" : text(bridge, "BL06"));
        bridges.keys().forEach(key -> columns.putIfAbsent(key, bridge -> text(bridge, key)));
    }

    public static boolean begins(String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Header header() {
        List<String> names = new ArrayList<>(columns.keySet());
        names.addAll(elements ? Nbi.OF_ELEMENTS : List.of());
        return new Header(name, new Row(0, names));
    }

    @Override
    public void forEachRow(Consumer<Row> action) {
        bridges.forEach((bridge, line) -> {
            List<String> own =
                    columns.values().stream().map(cell -> cell.apply(bridge)).toList();
            if (!elements) {
                action.accept(new Row(line, own));
                return;
            }
            list(bridge, "Elements").forEach(element -> {
                Stream<String> more = Stream.of("BE01", "BE02", "BE03", "BCS01", "BCS02", "BCS03", "BCS04")
                        .map(key -> text(element, key));
                action.accept(new Row(line, Stream.concat(own.stream(), more).toList()));
            });
        });
    }

    @Override
    public long size() {
        return bridges.size();
    }

    /**
     * The month in which the latest routine or initial inspection began, or else any. The earlier format has no day, and
     * one inspection must have one time in both.
     */
    private static String inspected(Map<?, ?> bridge) {
        return list(bridge, "Inspections")
                .filter(inspection -> !began(inspection).isEmpty())
                .max(Comparator.comparing((Map<?, ?> i) -> List.of("1", "2").contains(text(i, "BIE01")))
                        .thenComparing(SnbiSheet::began))
                .map(inspection -> began(inspection).replaceFirst("^(\\d{4})-?(\\d\\d)-?\\d\\d(T.*)?$", "$1-$2"))
                .orElse("");
    }

    private static String began(Map<?, ?> inspection) {
        return text(inspection, text(inspection, "BIE02").isEmpty() ? "BIE03" : "BIE02");
    }

    private static String rebuilt(Map<?, ?> bridge) {
        DoubleStream years = list(bridge, "Works")
                .filter(work -> REBUILDING.matcher(text(work, "BW03")).find())
                .mapToDouble(work -> number(work, "BW02"));
        return Nbi.cell(years.filter(Double::isFinite).max().orElse(Double.NaN), 0);
    }

    private static String area(Map<?, ?> bridge) {
        double length = number(bridge, "BG02");
        DoubleStream squareFeet = DoubleStream.of(
                number(bridge, "BG15"),
                length * number(bridge, "BG05"),
                length * number(bridge, "BG09"),
                number(bridge, "BG16"));
        return Nbi.cell(
                FOOT * FOOT * squareFeet.filter(area -> area > 0).findFirst().orElse(Double.NaN), 2);
    }

    private static String system(Map<?, ?> bridge) {
        List<String> flags = carried(bridge).map(road -> text(road, "BH03")).toList();
        return flags.contains("Y") ? "1" : flags.contains("N") ? "0" : "";
    }

    private static Stream<Map<?, ?>> carried(Map<?, ?> bridge) {
        return list(bridge, "Features").filter(feature -> text(feature, "BF02").equals("C"));
    }

    private static DoubleStream carried(Map<?, ?> bridge, String key) {
        return carried(bridge).mapToDouble(road -> number(road, key)).filter(Double::isFinite);
    }

    private static Stream<Map<?, ?>> list(Map<?, ?> object, String key) {
        Stream<?> items = object.get(key) instanceof List<?> list ? list.stream() : Stream.ofNullable(object.get(key));
        return items.filter(Map.class::isInstance).map(item -> (Map<?, ?>) item);
    }

    private static double number(Map<?, ?> object, String key) {
        return object.get(key) instanceof Double number ? number : Cells.number(text(object, key));
    }

    private static String text(Map<?, ?> object, String key) {
        Object value = object.get(key);
        if (value instanceof Double number) {
            return Text.exact(number);
        }
        return value instanceof String || value instanceof Boolean ? Cells.clean(value.toString()) : "";
    }
}
