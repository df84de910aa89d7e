import org.jspecify.annotations.NullMarked;

/** Petri nets, their simulator, maintenance life cycles and reports. */
@NullMarked
@SuppressWarnings("module") // The sibling modules named below are compiled after this one.
module dev.patina.core {
    requires static transitive org.jspecify;
    requires com.fasterxml.jackson.core;
    requires commons.math3;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;

    exports dev.patina;
    exports dev.patina.analysis;
    exports dev.patina.continuous;
    exports dev.patina.distribution;
    exports dev.patina.io;
    exports dev.patina.maintenance;
    exports dev.patina.net;
    exports dev.patina.report;
    exports dev.patina.simulation;
    exports dev.patina.internal.asset to
            dev.patina.optimization,
            dev.patina.traffic;
    exports dev.patina.internal.fleet to
            dev.patina.optimization,
            dev.patina.traffic;
    exports dev.patina.internal.markov to
            dev.patina.calibration,
            dev.patina.optimization;
    exports dev.patina.internal.model to
            dev.patina.calibration;
    exports dev.patina.internal.json to
            dev.patina.calibration,
            dev.patina.optimization;
    exports dev.patina.internal.xml to
            dev.patina.calibration;
    exports dev.patina.internal.table to
            dev.patina.calibration,
            dev.patina.optimization,
            dev.patina.traffic;
    exports dev.patina.internal to
            dev.patina.calibration,
            dev.patina.optimization,
            dev.patina.traffic;
}
