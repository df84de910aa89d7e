/**
 * Monte Carlo simulation of nets, and what it measures. Start at {@link dev.patina.simulation.Simulation}.
 *
 * <pre>{@code
 * var net = PetriNet.builder("pump");
 * Place up = net.place("up", 1);
 * Place down = net.place("down");
 * net.transition("fail").delay(weibull(scale(10), shape(2))).input(up).output(down);
 * Transition repair = net.transition("repair").delay(deterministic(0.5)).input(down).output(up);
 * PetriNet pump = net.build();
 * Measure<Estimate> repairs = Measure.firings(repair);
 * Simulation simulation = Simulation.of(pump).horizon(50).measure(repairs).seed(1);
 * Estimate count = simulation.run(10_000).get(repairs);
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.simulation;

import org.jspecify.annotations.NullMarked;
