package dev.patina.maintenance;

import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.stream.Collectors;

/** A table with one estimate a row. */
final class EstimateRows {
    private final Table.Builder table;

    EstimateRows(String title, String firstColumn) {
        table = Table.builder(title, firstColumn, "Mean", "Standard error", "Lower 95%", "Upper 95%");
    }

    EstimateRows add(String name, Estimate estimate) {
        table.row(name, estimate.mean(), estimate.standardError(), estimate.lower(), estimate.upper());
        return this;
    }

    static String text(Table table, List<String> warnings) {
        return table + warnings.stream().map(warning -> "\nWarning: " + warning).collect(Collectors.joining());
    }

    Table table() {
        return table.build();
    }
}
