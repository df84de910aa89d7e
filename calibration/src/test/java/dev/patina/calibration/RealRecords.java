package dev.patina.calibration;

import dev.patina.calibration.records.Bands;
import dev.patina.calibration.records.InspectionReader;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import dev.patina.testing.SharedData;

/** The public panels, read once for all tests. */
public final class RealRecords {
    public static final ConditionScale NBI = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");

    private static Inspections decks;

    private RealRecords() {}

    public static InspectionReader massachusetts(String component) {
        return Inspections.csv(SharedData.file("bridges-massachusetts/bridge_timeseries_merged.csv.gz"))
                .asset("bridgeID")
                .time("data_year")
                .state(component, NBI);
    }

    public static synchronized Inspections decks() {
        if (decks == null) {
            decks = massachusetts("deck").read();
        }
        return decks;
    }

    public static Inspections ontario() {
        return Inspections.csv(SharedData.file("bridges-ontario/2536_bridge_conditions.csv"))
                .asset("ID")
                .wide(Bands.bestFirst(90, 80, 70, 60))
                .missing("0")
                .read();
    }
}
