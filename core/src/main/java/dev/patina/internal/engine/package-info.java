/** The simulator: a net compiled to arrays, and the loop that fires it. */
@NullMarked
package dev.patina.internal.engine;

import org.jspecify.annotations.NullMarked;
