package dev.patina.internal.asset;

import dev.patina.distribution.Distribution;
import java.util.Map;

/**
 * How a component of one defect begins a life cycle, if that is at a rating.
 *
 * @param firstDelays what is left of the delays that began before the rating, by the index of their move
 */
public record RatedStart(double yearsInState, Map<Integer, Distribution> firstDelays) {}
