package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.policy.Treatments;
import java.util.stream.DoubleStream;

/** The fits of the Massachusetts decks, with illustrative treatments. */
final class MassachusettsDecks {
    static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");
    static final Deterioration EXPONENTIAL = Deterioration.chain(
            SCALE,
            DoubleStream.of(0.362887, 0.145398, 0.052077, 0.060431, 0.034931, 0.088529)
                    .mapToObj(Distribution::exponential)
                    .toList());
    static final Deterioration WEIBULL = Deterioration.chain(
            SCALE,
            weibull(scale(3.738), shape(1.321)),
            weibull(scale(7.561), shape(1.157)),
            weibull(scale(21.38), shape(1.273)),
            weibull(scale(16.27), shape(0.942)),
            weibull(scale(29.47), shape(0.865)),
            weibull(scale(9.96), shape(0.521)));

    private static final String RESTORING = """
            treatment,in,to,cost,slow_by,slow_years,at_most,not_within
            patch,6,7,60,,,,
            repair,5,7,150,,,,
            rehabilitate,4,7,400,,,,
            replace,4|3,new,1000,,,,
            """;
    static final Treatments TREATMENTS = Treatments.parse(RESTORING);
    static final Treatments WITH_PROTECTIONS =
            Treatments.parse(RESTORING + "seal,8|7,,4,0.4,5,,5\noverlay,6|5,7,70,0.5,15,2,\n");

    private MassachusettsDecks() {}
}
