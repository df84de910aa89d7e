/**
 * Nets to and from other tools: {@link dev.patina.io.Pnml} files, and {@link dev.patina.io.Dot} drawings.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.io;

import org.jspecify.annotations.NullMarked;
