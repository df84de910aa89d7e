/** The log-likelihoods. Nothing here is public API. */
@NullMarked
package dev.patina.calibration.internal.likelihood;

import org.jspecify.annotations.NullMarked;
