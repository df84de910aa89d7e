package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.immediate;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.benchmarks.Plan.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Five Weibull sojourns from CS0 to CS5. An inspection that finds CS3 or worse restores CS1, and these repairs are
 * counted. The time to an inspection is triangular, within a year of its mode.
 */
final class Deck implements Design {
    static final double YEARS = 150;
    /** The concrete deck of Ferreira (2018), chapter 5. */
    static final Deck CONCRETE = new Deck(6, new double[] {2.8330, 23.6165, 16.9646, 11.2627, 3.7143}, new double[] {
        0.4419, 0.7653, 0.8647, 7.9990, 7.0281
    });
    /** The sojourns of that chapter's bearings, inspected twice as often. */
    static final Deck BEARING = new Deck(3, new double[] {4.0684, 16.0919, 10.9700, 7.8474, 8.0651}, new double[] {
        0.9083, 0.8228, 1.7448, 4.0905, 6.2982
    });

    final double interval;
    final double[] scales;
    final double[] shapes;
    final WeibullTable[] sojourns;

    private Deck(double interval, double[] scales, double[] shapes) {
        this.interval = interval;
        this.scales = scales;
        this.shapes = shapes;
        sojourns = IntStream.range(0, scales.length)
                .mapToObj(state -> new WeibullTable(scales[state], shapes[state]))
                .toArray(WeibullTable[]::new);
    }

    @Override
    public Plan plan() {
        Map<String, Integer> tokens = new LinkedHashMap<>();
        IntStream.rangeClosed(0, 5).forEach(state -> tokens.put("CS" + state, state == 0 ? 1 : 0));
        tokens.put("waiting", 1);
        tokens.put("inspected", 0);
        List<Step> steps = new ArrayList<>();
        for (int state = 0; state < 5; state++) {
            var sojourn = weibull(scale(scales[state]), shape(shapes[state]));
            steps.add(Step.of("leave CS" + state, sojourn, "CS" + state, "CS" + (state + 1)));
        }
        steps.add(Step.of("inspect", triangular(interval - 1, interval, interval + 1), "waiting", "inspected"));
        for (int state = 3; state <= 5; state++) {
            steps.add(Step.of("repair CS" + state, immediate(), "inspected CS" + state, "CS1 waiting")
                    .first()
                    .counting());
        }
        steps.add(Step.of("do nothing", immediate(), "inspected", "waiting"));
        return new Plan("deck", YEARS, tokens, steps);
    }

    @Override
    public Loop loop(long seed) {
        return new DeckLoop(this, seed);
    }

    /** Triangular(-1, 0, 1) is the sum of two uniforms from -1/2 to 1/2, here the halves of one draw. */
    static double tent(long bits) {
        return ((bits >> 32) + (int) bits) * 0x1p-32;
    }
}
