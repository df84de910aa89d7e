/**
 * What every part of Patina shares: its exception, and the settings for threads and progress.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina;

import org.jspecify.annotations.NullMarked;
