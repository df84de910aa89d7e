/**
 * Schedules maintenance over a network of bridges, for its owner and its users, by the model of Orcesi and Cremona
 * (2010). Describe a {@link dev.patina.optimization.schedule.BridgeNetwork}, then evaluate a schedule or search for one.
 *
 * <pre>{@code
 * var chain = DiscreteMarkovChain.builder().probability("1", "2", 0.1).probability("2", "3", 0.05).build();
 * Work strengthen = Work.named("strengthen").moves(new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}}).cost(300);
 * Strategy strategy = Strategy.none().structural(strengthen, 0, 1, 1);
 * BridgeNetwork network = BridgeNetwork.builder()
 *         .bridge(Bridge.named("viaduct", chain))
 *         .strategy(strategy)
 *         .years(25)
 *         .build();
 * double cost = network.evaluate(Schedule.none().at("viaduct", 10)).totalCost();
 * }</pre>
 *
 * <p>Every class here but the builder is immutable and may be shared between threads.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.optimization.schedule;

import org.jspecify.annotations.NullMarked;
