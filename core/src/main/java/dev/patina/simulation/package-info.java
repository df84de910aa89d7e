/**
 * Monte Carlo simulation of nets, and what it measures. Start at {@link dev.patina.simulation.Simulation}.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.simulation;

import org.jspecify.annotations.NullMarked;
