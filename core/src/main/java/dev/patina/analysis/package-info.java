/**
 * Exact analysis, without simulation: Markov chains, and the state spaces of nets.
 *
 * <pre>{@code
 * var net = PetriNet.builder("pump");
 * Place up = net.place("up", 1);
 * Place down = net.place("down");
 * net.transition("fail").delay(exponential(0.1)).input(up).output(down);
 * Transition repair = net.transition("repair").delay(exponential(2)).input(down).output(up);
 * PetriNet pump = net.build();
 * double availability = ExactAnalysis.of(pump).longRun(Measure.timeShare(up.marked())); // 20 / 21
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.analysis;

import org.jspecify.annotations.NullMarked;
