package dev.patina.maintenance;

import dev.patina.internal.Text;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** A mean condition: as a rating if there are units for it, and else as an index. */
    EstimateRows addCondition(Estimate index, @Nullable RatingUnits units) {
        if (units == null) {
            return add("Mean condition (0 is best)", index);
        }
        double one = units.rating(index.lower());
        double other = units.rating(index.upper());
        table.row(
                "Mean rating",
                units.rating(index.mean()),
                units.spread(index.standardError()),
                Math.min(one, other),
                Math.max(one, other));
        return this;
    }

    static String text(Table table, List<String> warnings) {
        return table + Text.warningLines(warnings);
    }

    Table table() {
        return table.build();
    }
}
