package dev.patina.optimization.search;

import java.io.Serializable;
import java.util.function.Function;

/**
 * A function that can be sent to other machines, if what it captures can. A local search never serializes it.
 *
 * @param <T> its argument
 * @param <R> its result
 */
@FunctionalInterface
public interface SerializableFunction<T, R> extends Function<T, R>, Serializable {}
