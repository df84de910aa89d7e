/** The one place that picks a way to run a net. */
@NullMarked
package dev.patina.internal.engine.chooser;

import org.jspecify.annotations.NullMarked;
