/** The simulator's contract, and what all ways to run a net share: the net as arrays, and its formulas and effects. */
@NullMarked
package dev.patina.internal.engine;

import org.jspecify.annotations.NullMarked;
