package dev.patina.traffic.resilience;

import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.TravelTotals;
import java.util.ArrayList;
import java.util.List;

/** Disruptions from the most harmful to the least, by the functionality that each leaves. Immutable. */
public final class Ranking {
    private static final int MOST_BARS = 10;

    /** The cost is NaN without prices. */
    record Entry(Disruption disruption, double functionality, double cost, TravelTotals totals) {}

    private final List<Entry> entries;

    Ranking(List<Entry> entries) {
        this.entries = entries;
    }

    /** The disruptions, worst first. The impact that ranked them remembers their figures. */
    public List<Disruption> worstFirst() {
        return entries.stream().map(Entry::disruption).toList();
    }

    /** A row for each, with its totals, its cost if there are prices, and its warnings if any has one. */
    public Table table() {
        boolean priced = !Double.isNaN(entries.get(0).cost);
        boolean warned =
                entries.stream().anyMatch(entry -> !entry.totals.warnings().isEmpty());
        List<String> columns =
                new ArrayList<>(List.of("Disruption", "Functionality", "Minutes", "km", "Unserved trips"));
        columns.addAll(priced ? List.of("Users' cost") : List.of());
        columns.addAll(warned ? List.of("Warnings") : List.of());
        Table.Builder table = Table.builder("Disruptions by harm", columns).decimals("Functionality", 4);
        for (Entry entry : entries) {
            TravelTotals t = entry.totals;
            List<Object> row = new ArrayList<>(List.of(entry.disruption.toString(), entry.functionality));
            row.addAll(List.of(t.travelMinutes(), t.travelKm(), t.unservedTrips()));
            row.addAll(priced ? List.of(entry.cost) : List.of());
            row.addAll(warned ? List.of(String.join(" ", t.warnings())) : List.of());
            table.row(row);
        }
        return table.build();
    }

    /** The loss of functionality from the 10 worst. */
    public Chart chart() {
        List<Entry> shown = entries.subList(0, Math.min(MOST_BARS, entries.size()));
        List<String> names = shown.stream()
                .map(entry -> String.join(", ", entry.disruption.sites()))
                .toList();
        double[] losses =
                shown.stream().mapToDouble(e -> 100 * (1 - e.functionality)).toArray();
        return Chart.of(
                "Disruptions by harm",
                Axis.categories("Links or bridges", names),
                Axis.of("Functionality lost", "%"),
                Series.bars("Loss", losses)
                        .labels(shown.stream().map(e -> e.disruption.toString()).toList()));
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
