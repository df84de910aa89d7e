/** An owner's tables of treatments and of committed work, as they are read and as they apply to a scale. */
@NullMarked
package dev.patina.optimization.internal.treatment;

import org.jspecify.annotations.NullMarked;
