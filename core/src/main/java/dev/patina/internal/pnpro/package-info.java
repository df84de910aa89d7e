/** GreatSPN's project files: {@code PnproReader} and {@code PnproWriter}. */
@NullMarked
package dev.patina.internal.pnpro;

import org.jspecify.annotations.NullMarked;
