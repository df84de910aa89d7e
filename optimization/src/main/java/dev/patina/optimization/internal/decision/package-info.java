/** One asset's inspections and treatments as a semi-Markov decision process, and its solution. */
@NullMarked
package dev.patina.optimization.internal.decision;

import org.jspecify.annotations.NullMarked;
