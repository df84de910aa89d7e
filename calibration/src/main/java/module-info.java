import org.jspecify.annotations.NullMarked;

/** Reads inspection records and fits deterioration models to them. */
@NullMarked
@SuppressWarnings("module") // The sibling module named below is compiled after this one.
module dev.patina.calibration {
    requires transitive dev.patina.core;
    requires transitive java.sql;
    requires commons.math3;
    requires io.jenetics.base;
    requires org.apache.commons.numbers.gamma;

    exports dev.patina.calibration.diagnostics;
    exports dev.patina.calibration.fit;
    exports dev.patina.calibration.records;
    exports dev.patina.calibration.internal.fhwa to
            dev.patina.optimization;
    exports dev.patina.calibration.internal.source to
            dev.patina.optimization;
}
