/**
 * Finds the best trade-offs between objectives. Start at {@link dev.patina.optimization.search.Search}.
 *
 * <pre>{@code
 * var front = Search.over(Variable.real("x", -5, 5))
 *         .minimize("near 0", c -> Math.pow(c.get("x"), 2))
 *         .minimize("near 2", c -> Math.pow(c.get("x") - 2, 2))
 *         .run();
 * }</pre>
 *
 * <p>Every class here is immutable and may be shared between threads.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.search;

import org.jspecify.annotations.NullMarked;
