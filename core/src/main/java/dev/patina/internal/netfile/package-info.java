/** What the readers of all formats of nets share: text within limits, numbers, formulas and warnings. */
@NullMarked
package dev.patina.internal.netfile;

import org.jspecify.annotations.NullMarked;
