/** Next-event simulation of any net. It defines the firing rules, to which the other ways are held. */
@NullMarked
package dev.patina.internal.engine.interpreter;

import org.jspecify.annotations.NullMarked;
