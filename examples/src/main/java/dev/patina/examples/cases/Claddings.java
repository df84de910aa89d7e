package dev.patina.examples.cases;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Sojourn;
import java.util.List;
import java.util.Map;

/** Ceramic claddings under three strategies. The parameters are those of Ferreira (2018), chapter 6. */
public final class Claddings {
    private static final Deterioration MODEL = Deterioration.chain(
            ConditionScale.bestFirst("A", "B", "C", "D", "E"),
            weibull(scale(7.0859), shape(1.0973)),
            weibull(scale(26.5108), shape(1.9847)),
            weibull(scale(23.2276), shape(19.6844)),
            weibull(scale(32.3015), shape(20.2604)));

    private static final Map<String, Double> A_OR_B = Map.of("A", 0.5, "B", 0.5);
    private static final Action CLEANING = Action.named("cleaning")
            .preventive()
            .in("B")
            .cost(9.13)
            .restoreTo(Map.of("A", 0.314))
            .notWithin(10)
            .atMost(2);
    private static final Action MINOR = Action.named("minor")
            .in("C")
            .cost(22.59)
            .restoreTo(A_OR_B)
            .atMost(3)
            .renews(CLEANING);
    private static final Action MAJOR =
            Action.named("major").in("D", "E").cost(52.15).restoreTo(A_OR_B).renews(MINOR, CLEANING);

    private Claddings() {}

    /** Prints what each strategy comes to. */
    public static void main(String[] args) {
        for (LifeCycle strategy : List.of(major(), majorAndMinor(), majorMinorAndCleaning())) {
            System.out.println(strategy + "\n\n" + strategy.totals(50_000) + "\n");
        }
    }

    static LifeCycle major() {
        return under(MAJOR);
    }

    static LifeCycle majorAndMinor() {
        return under(MAJOR, MINOR);
    }

    static LifeCycle majorMinorAndCleaning() {
        return under(MAJOR, MINOR, CLEANING);
    }

    private static LifeCycle under(Action... actions) {
        Policy policy = Policy.inspectEvery(triangular(3, 4, 5)).withActions(List.of(actions));
        return LifeCycle.of(MODEL, policy).years(100).discountRate(0.05).sojourn(Sojourn.RESTART);
    }
}
