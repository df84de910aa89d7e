/**
 * Condition scales, deterioration, maintenance policies, and the life cycles that follow from them.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.maintenance;

import org.jspecify.annotations.NullMarked;
