/** Simulation on a reachability graph that is built as the replications go. */
@NullMarked
package dev.patina.internal.engine.cached;

import org.jspecify.annotations.NullMarked;
