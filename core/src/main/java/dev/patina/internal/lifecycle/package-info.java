/** Compiles an asset model to a Petri net, with a layout that says what its nodes mean. */
@NullMarked
package dev.patina.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
