/** Watches replications, and sums up what they show in constant memory. */
@NullMarked
package dev.patina.internal.measure;

import org.jspecify.annotations.NullMarked;
