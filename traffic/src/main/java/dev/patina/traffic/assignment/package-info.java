/**
 * Wardrop's user equilibrium: where traffic goes once every driver knows the delays.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.assignment;

import org.jspecify.annotations.NullMarked;
