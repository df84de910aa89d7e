/** Random streams, quasi-random points, and the samplers that turn them into variates. */
@NullMarked
package dev.patina.internal.random;

import org.jspecify.annotations.NullMarked;
