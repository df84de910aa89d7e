/** Probability distributions of delays and other quantities that cannot be negative. Start at {@link Distribution}. */
@NullMarked
package dev.patina.distribution;

import org.jspecify.annotations.NullMarked;
