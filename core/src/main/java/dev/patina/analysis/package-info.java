/**
 * Exact analysis, without simulation: Markov chains, and the state spaces of nets.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.analysis;

import org.jspecify.annotations.NullMarked;
