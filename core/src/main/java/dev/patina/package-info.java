/**
 * What every part of Patina shares: its exception, and the settings for threads and progress.
 *
 * <pre>{@code
 * var model = Deterioration.chain(ConditionScale.bestFirst("good", "poor"), exponential(0.1));
 * var lifeCycle = LifeCycle.of(model, Policy.none()).years(50).seed(1);
 * var result = lifeCycle.execution(Execution.threads(2)).run(10_000); // the same on any number of threads
 * }</pre>
 *
 * <p>Examples throughout import the static methods of {@link dev.patina.distribution.Distribution}, and their numbers
 * are illustrative. The example of a type may use the variables of its package's example.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina;

import org.jspecify.annotations.NullMarked;
