/**
 * The mathematics behind {@code Distribution}: one record for each family.
 *
 * <p>The special functions come from Commons Numbers. Commons Statistics 1.2 is not used: many of its quantiles (gamma,
 * truncated normal), densities and tails differ from these in the last digits, which would change seeded draws and
 * fits. Its distributions are not serializable either, so each would still need a record here.
 */
@NullMarked
package dev.patina.internal.distribution;

import org.jspecify.annotations.NullMarked;
