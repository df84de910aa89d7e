/** Workbooks in the Office Open XML format, ECMA-376, transitional or strict. */
@NullMarked
package dev.patina.calibration.internal.xlsx;

import org.jspecify.annotations.NullMarked;
