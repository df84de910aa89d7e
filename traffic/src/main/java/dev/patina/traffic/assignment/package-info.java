/** Wardrop's user equilibrium: where traffic goes once every driver knows the delays. */
@NullMarked
package dev.patina.traffic.assignment;

import org.jspecify.annotations.NullMarked;
