/**
 * Probability distributions of delays and other quantities that cannot be negative. Start at {@link Distribution}.
 *
 * <pre>{@code
 * import static dev.patina.distribution.Distribution.*;
 *
 * Distribution interval = triangular(5, 6, 7);
 * double late = interval.survival(6.5); // 0.125
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.distribution;

import org.jspecify.annotations.NullMarked;
