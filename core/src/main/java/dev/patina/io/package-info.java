/**
 * Nets to and from other tools: {@link dev.patina.io.Pnml} files, and {@link dev.patina.io.Dot} drawings.
 *
 * <pre>{@code
 * var net = PetriNet.builder("pump");
 * net.transition("fail").delay(exponential(0.1)).input(net.place("up", 1)).output(net.place("down"));
 * Pnml.write(net.build(), Path.of("pump.pnml"));
 * PetriNet pump = Pnml.read(Path.of("pump.pnml")).net();
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.io;

import org.jspecify.annotations.NullMarked;
