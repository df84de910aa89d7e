/** The reachable markings of a net, its place invariants, and the Markov chain on its markings. */
@NullMarked
package dev.patina.internal.statespace;

import org.jspecify.annotations.NullMarked;
