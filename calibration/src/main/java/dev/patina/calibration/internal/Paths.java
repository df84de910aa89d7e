package dev.patina.calibration.internal;

import dev.patina.maintenance.Deterioration;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws the lives of assets that are never repaired. */
public final class Paths {
    private Paths() {}

    /** The age at which an asset enters each state; infinite for a state that it skips. */
    public static double[] entryAges(Deterioration model, RandomGenerator random) {
        double[] entered = new double[model.scale().size()];
        Arrays.fill(entered, 1, entered.length, Double.POSITIVE_INFINITY);
        for (int k = 1; k < entered.length; k++) {
            entered[k] = entered[k - 1] + model.sojourns().get(k - 1).sample(random);
        }
        return entered;
    }

    public static int stateAt(double[] entryAges, double age) {
        int state = entryAges.length - 1;
        while (state > 0 && entryAges[state] > age) {
            state--;
        }
        return state;
    }
}
