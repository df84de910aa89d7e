import org.jspecify.annotations.NullMarked;

/** Pareto fronts of maintenance policies and of your own problems, by NSGA-II. */
@NullMarked
module dev.patina.optimization {
    requires transitive dev.patina.calibration;
    requires transitive dev.patina.core;
    requires transitive dev.patina.traffic;
    requires transitive io.jenetics.base;

    exports dev.patina.optimization.planning;
    exports dev.patina.optimization.policy;
    exports dev.patina.optimization.portfolio;
    exports dev.patina.optimization.schedule;
    exports dev.patina.optimization.search;
}
