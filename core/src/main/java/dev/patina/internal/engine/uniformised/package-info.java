/** Simulation of small Markovian nets by uniformisation, without clocks. */
@NullMarked
package dev.patina.internal.engine.uniformised;

import org.jspecify.annotations.NullMarked;
