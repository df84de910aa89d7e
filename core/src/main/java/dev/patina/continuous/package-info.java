/**
 * Continuous Petri nets, whose markings are real amounts and whose transitions flow. Start at {@link ContinuousNet}.
 *
 * <pre>{@code
 * var net = ContinuousNet.builder("tanks");
 * ContinuousPlace tank = net.place("tank", 90);
 * ContinuousPlace drain = net.place("drain");
 * net.transition("leak").input(tank).output(drain).rate(0.1);
 * ContinuousNet tanks = net.build();
 * double left = ContinuousSimulation.of(tanks).horizon(10).run().marking(tank); // 90 / e
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.continuous;

import org.jspecify.annotations.NullMarked;
