/** Finds the tables in a file, a zip archive, a stream or the result of a query. */
@NullMarked
package dev.patina.calibration.internal.source;

import org.jspecify.annotations.NullMarked;
