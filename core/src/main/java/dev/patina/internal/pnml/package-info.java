/** PNML: {@code PnmlReader} with one class of labels for each tool's dialect, and {@code PnmlWriter}. */
@NullMarked
package dev.patina.internal.pnml;

import org.jspecify.annotations.NullMarked;
