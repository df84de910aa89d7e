import org.jspecify.annotations.NullMarked;

/** Reads inspection records and fits deterioration models to them. */
@NullMarked
module dev.patina.calibration {
    requires transitive dev.patina.core;
    requires transitive java.sql;
    requires commons.math3;
    requires io.jenetics.base;
    requires org.apache.commons.numbers.gamma;

    exports dev.patina.calibration.diagnostics;
    exports dev.patina.calibration.fit;
    exports dev.patina.calibration.records;
}
