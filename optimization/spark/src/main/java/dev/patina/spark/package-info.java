/** Runs Patina's long work on Apache Spark. */
@NullMarked
package dev.patina.spark;

import org.jspecify.annotations.NullMarked;
