package dev.patina.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.benchmarks.Jmh.Timing;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpeedGuardTest {
    private static final Timing LOOP = new Timing(1.5, 1, 0);

    @Test
    void aNoisyMedianDoesNotTripIt() {
        assertThat(breaches(new Timing(20, 2.9, 500))).isEmpty();
    }

    @Test
    void aSlowEngineTripsIt() {
        assertThat(breaches(new Timing(3.1, 3.1, 0)))
                .containsExactly("Deck takes 3.1 times as long as its loop; the limit is 3.");
    }

    @Test
    void anObjectForEachFiringTripsIt() {
        assertThat(breaches(new Timing(1, 1, 16_000)))
                .singleElement()
                .asString()
                .contains("16 bytes a firing");
    }

    @Test
    void aMissingFigureTripsIt() {
        assertThat(breaches(new Timing(1, Double.NaN, Double.NaN))).hasSize(2);
    }

    private static List<String> breaches(Timing engine) {
        SpeedGuard guard = new SpeedGuard();
        guard.check("Deck", engine, LOOP, 1000, new SpeedGuard.Limits(3, 1));
        return guard.breaches();
    }
}
