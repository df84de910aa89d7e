/** Panel data: the records as a likelihood sees them. Nothing here is public API. */
@NullMarked
package dev.patina.calibration.internal.panel;

import org.jspecify.annotations.NullMarked;
