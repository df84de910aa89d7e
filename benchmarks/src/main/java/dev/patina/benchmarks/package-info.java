/** JMH benchmarks of the simulator against loops written for one net alone. They are not published. */
@NullMarked
package dev.patina.benchmarks;

import org.jspecify.annotations.NullMarked;
