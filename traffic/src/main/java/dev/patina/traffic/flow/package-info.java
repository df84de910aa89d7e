/** Traffic through a day, with its queues, as a continuous Petri net. */
@NullMarked
package dev.patina.traffic.flow;

import org.jspecify.annotations.NullMarked;
