/**
 * Traffic through a day, with its queues, as a continuous Petri net.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.flow;

import org.jspecify.annotations.NullMarked;
