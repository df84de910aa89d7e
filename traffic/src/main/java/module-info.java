import org.jspecify.annotations.NullMarked;

/** What closures and works cost the users of a road network. */
@NullMarked
module dev.patina.traffic {
    requires transitive dev.patina.core;

    exports dev.patina.traffic.assignment;
    exports dev.patina.traffic.flow;
    exports dev.patina.traffic.network;
    exports dev.patina.traffic.resilience;
}
