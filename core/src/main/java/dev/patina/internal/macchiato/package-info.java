/** Macchiato's {@code .mpn} files. */
@NullMarked
package dev.patina.internal.macchiato;

import org.jspecify.annotations.NullMarked;
