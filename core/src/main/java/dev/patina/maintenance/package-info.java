/** Condition scales, deterioration, maintenance policies, and the life cycles that follow from them. */
@NullMarked
package dev.patina.maintenance;

import org.jspecify.annotations.NullMarked;
