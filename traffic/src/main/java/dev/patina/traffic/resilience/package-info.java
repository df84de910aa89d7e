/**
 * What disruptions cost the road's users: functionality, money, recovery and life cycles.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.resilience;

import org.jspecify.annotations.NullMarked;
