/** From a maximum to estimates, standard errors and warnings. Nothing here is public API. */
@NullMarked
package dev.patina.calibration.internal.estimation;

import org.jspecify.annotations.NullMarked;
