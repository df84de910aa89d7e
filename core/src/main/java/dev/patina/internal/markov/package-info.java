/**
 * Numerical solution of Markov chains on flat arrays, for a handful of states or for millions.
 *
 * <p>Build a {@link dev.patina.internal.markov.Generator}, then ask {@link dev.patina.internal.markov.Transient} or
 * {@link dev.patina.internal.markov.LongRun}. Arrays are not copied and vectors are not validated here.
 */
@NullMarked
package dev.patina.internal.markov;

import org.jspecify.annotations.NullMarked;
