package dev.patina.maintenance;

import static dev.patina.testing.lifecycle.PlainCaseAdapter.AS_STATED;
import static dev.patina.testing.lifecycle.RandomCases.forAll;

import dev.patina.testing.lifecycle.PlainCase;
import dev.patina.testing.lifecycle.PlainSimulator;
import dev.patina.testing.lifecycle.RandomCases.Delays;
import org.junit.jupiter.api.Test;

/** Random structures and policies, compiled to nets, against a simulator that knows only the manual. */
class PlainSimulatorMetamorphicTest {
    @Test
    void aLifeOfFixedDelaysFollowsTheManualExactly() {
        forAll(100, Delays.FIXED, cases -> compare(cases.get(), 1));
    }

    @Test
    void livesOfRandomDelaysFollowTheManualOnAverage() {
        forAll(4, Delays.RANDOM, cases -> compare(cases.get(), 300));
    }

    private static void compare(PlainCase plain, int lives) {
        AS_STATED.run(plain, lives).assertAgreesWith(PlainSimulator.run(plain, lives, 0));
    }
}
