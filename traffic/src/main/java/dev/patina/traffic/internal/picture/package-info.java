/** Draws maps and time-space diagrams as SVG. Nothing here is public API. */
@NullMarked
package dev.patina.traffic.internal.picture;

import org.jspecify.annotations.NullMarked;
