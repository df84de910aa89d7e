/**
 * Runs Patina's long work on Apache Spark.
 *
 * <pre>{@code
 * var model = Deterioration.chain(ConditionScale.bestFirst("good", "poor"), exponential(0.1));
 * var lifeCycle = LifeCycle.of(model, Policy.none()).years(50).seed(1);
 * var context = new JavaSparkContext("local[2]", "patina");
 * var result = lifeCycle.execution(Execution.on(SparkCluster.of(context))).run(100_000);
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.spark;

import org.jspecify.annotations.NullMarked;
