/** Nets in the DOT language of Graphviz. */
@NullMarked
package dev.patina.internal.dot;

import org.jspecify.annotations.NullMarked;
