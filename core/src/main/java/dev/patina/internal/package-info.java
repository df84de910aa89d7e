/** Small tools that Patina's modules share. Nothing here or below is public API. */
@NullMarked
package dev.patina.internal;

import org.jspecify.annotations.NullMarked;
