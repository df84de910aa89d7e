/** Carries many assets on a few engines, and stops each where its work needs funds. */
@NullMarked
package dev.patina.internal.fleet;

import org.jspecify.annotations.NullMarked;
