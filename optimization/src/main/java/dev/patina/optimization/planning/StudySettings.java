package dev.patina.optimization.planning;

import dev.patina.Execution;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.optimization.policy.Treatments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Study} was told. A null was not given, and its default is then said in the report. */
final class StudySettings extends CopyOnWrite {
    /** The horizon of the simulations. */
    static final int YEARS = 100;

    /** The default between routine inspections, by 23 CFR 650.311. */
    static final int FEDERAL_INTERVAL = 2;

    private static final long serialVersionUID = 1;
    private static final int USUAL_MAX_INTERVAL = 15;

    final Inspections records;

    @Nullable
    Treatments treatments;

    @Nullable
    StockPolicy stock;

    @Nullable
    Double inspectionCost;

    @Nullable
    Double poorCost;

    @Nullable
    Double maxInterval;

    @Nullable
    String poor;

    double discountRate = 0.05;
    List<Family> families = List.of(Family.values());
    Likelihood likelihood = Likelihood.HISTORY;
    long replications = 20_000;
    long seed;
    Execution execution = Execution.allCores();
    String subject = "";
    String source = "";
    boolean generated;

    StudySettings(Inspections records) {
        this.records = records;
    }

    StockPolicy stockPolicy() {
        return stock == null ? StockPolicy.CORRECTIVE : stock;
    }

    double longestInterval() {
        return maxInterval != null ? maxInterval : records.federal() ? FEDERAL_INTERVAL : USUAL_MAX_INTERVAL;
    }
}
