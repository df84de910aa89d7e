package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.distribution.Distribution;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Small models whose lives can be worked out by hand. */
final class Lives {
    private Lives() {}

    /** A chain over the states "0", "1" and so on. */
    static Deterioration chain(Distribution... sojourns) {
        List<String> states = IntStream.rangeClosed(0, sojourns.length)
                .mapToObj(String::valueOf)
                .toList();
        return Deterioration.chain(ConditionScale.bestFirst(states), sojourns);
    }

    static Deterioration clockwork(double... years) {
        return chain(Arrays.stream(years).mapToObj(y -> deterministic(y)).toArray(Distribution[]::new));
    }

    /** The times, to nine decimals, at which transitions whose names end so fire in the first life. */
    static List<Double> times(LifeCycle life, String nameEnding) {
        return Simulation.of(life.net()).horizon(life.years()).trace(0).events().stream()
                .filter(event -> event.transition().name().endsWith(nameEnding))
                .map(Trace.Event::time)
                .map(time -> Math.round(time * 1e9) / 1e9)
                .toList();
    }

    /** Four standard errors: a correct estimate fails once in 16,000 seeds. */
    static void assertNear(Estimate estimate, double expected) {
        assertThat(estimate.mean()).isCloseTo(expected, within(4 * estimate.standardError() + 1e-9));
    }
}
