/** What the packages of this module share. Nothing here is public API. */
@NullMarked
package dev.patina.calibration.internal;

import org.jspecify.annotations.NullMarked;
