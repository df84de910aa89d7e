/** Lays out a net and draws it, with no other program. */
@NullMarked
package dev.patina.internal.drawing;

import org.jspecify.annotations.NullMarked;
