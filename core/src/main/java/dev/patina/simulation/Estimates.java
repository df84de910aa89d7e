package dev.patina.simulation;

import dev.patina.report.Table;

/** The layout of a table of estimates. */
final class Estimates {
    private Estimates() {}

    static Table.Builder table(String title, String firstColumn) {
        return Table.builder(title, firstColumn, "Mean", "Standard error", "Lower 95%", "Upper 95%");
    }

    static void row(Table.Builder table, String name, Estimate estimate) {
        table.row(name, estimate.mean(), estimate.standardError(), estimate.lower(), estimate.upper());
    }
}
