package dev.patina.optimization.search;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;

/**
 * Reads a number. It is serializable, so that a search can be evaluated on other machines.
 *
 * @param <T> what it reads from
 */
@FunctionalInterface
public interface Figure<T> extends ToDoubleFunction<T>, Serializable {}
