/**
 * Stochastic Petri nets, and the builder that makes them. Start at {@link dev.patina.net.PetriNet}.
 *
 * <pre>{@code
 * var net = PetriNet.builder("pump");
 * Place up = net.place("up", 1);
 * Place down = net.place("down");
 * net.transition("fail").delay(weibull(scale(10), shape(2))).input(up).output(down);
 * Transition repair = net.transition("repair").delay(deterministic(0.5)).input(down).output(up);
 * PetriNet pump = net.build();
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.net;

import org.jspecify.annotations.NullMarked;
