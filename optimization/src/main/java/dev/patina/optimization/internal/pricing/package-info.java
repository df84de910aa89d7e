/**
 * Optimises a yearly programme by Lagrangian relaxation. At given prices for each year's money, assets no longer compete,
 * and each is a small Markov decision process. The best prices give a bound, and the gain of each treatment.
 */
@NullMarked
package dev.patina.optimization.internal.pricing;

import org.jspecify.annotations.NullMarked;
