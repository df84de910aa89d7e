package dev.patina.maintenance;

import dev.patina.report.Table;
import dev.patina.simulation.Estimate;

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

    Table table() {
        return table.build();
    }
}
