/**
 * Stochastic Petri nets, and the builder that makes them. Start at {@link dev.patina.net.PetriNet}.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.net;

import org.jspecify.annotations.NullMarked;
