/** The maximisers of a log-likelihood. Nothing here is public API. */
@NullMarked
package dev.patina.calibration.internal.optimizer;

import org.jspecify.annotations.NullMarked;
