/** An inventory whose work is chosen once a year from a table of treatments: its state, its money and the choice. */
@NullMarked
package dev.patina.optimization.internal.programme;

import org.jspecify.annotations.NullMarked;
