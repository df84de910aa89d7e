/**
 * Schedules maintenance over a network of bridges, for its owner and its users, by the model of Orcesi and Cremona
 * (2010). Describe a {@link dev.patina.optimization.schedule.BridgeNetwork}, then evaluate a schedule or search for one.
 *
 * <pre>{@code
 * var search = ScheduleSearch.of(network).atEnd("urgent", 0.1, "3U").community();
 * ScheduleResult times = search.times().knee().solution();
 * ScheduleResult plan = search.actions(times.schedule()).knee().solution();
 * }</pre>
 *
 * <p>Every class here but the builder is immutable and may be shared between threads.
 */
@NullMarked
package dev.patina.optimization.schedule;

import org.jspecify.annotations.NullMarked;
