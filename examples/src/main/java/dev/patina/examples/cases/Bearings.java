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

/** Bridge bearings under three strategies. The parameters are those of Ferreira (2018), chapter 5. */
public final class Bearings {
    private static final Deterioration MODEL = Deterioration.chain(
            ConditionScale.bestFirst("CS0", "CS1", "CS2", "CS3", "CS4", "CS5"),
            weibull(scale(4.0684), shape(0.9083)),
            weibull(scale(16.0919), shape(0.8228)),
            weibull(scale(10.9700), shape(1.7448)),
            weibull(scale(7.8474), shape(4.0905)),
            weibull(scale(8.0651), shape(6.2982)));

    private static final Action SERVICING = Action.named("B2")
            .preventive()
            .in("CS1", "CS2", "CS3")
            .cost(120)
            .suppressFor(triangular(2, 3, 4))
            .atMost(3);
    private static final Action TOTAL_REPAIR =
            Action.named("B3").in("CS4").cost(500).restoreTo("CS2").atMost(2).renews(SERVICING);
    private static final Action REPLACEMENT =
            Action.named("B4").in("CS5").cost(1576).restoreTo("CS1").renews(TOTAL_REPAIR, SERVICING);

    private Bearings() {}

    /** Prints what each strategy comes to. */
    public static void main(String[] args) {
        for (LifeCycle strategy : List.of(replace(), replaceAndRepair(), replaceRepairAndService())) {
            System.out.println(strategy + "\n\n" + strategy.totals(50_000) + "\n");
        }
    }

    static LifeCycle replace() {
        return under(REPLACEMENT);
    }

    static LifeCycle replaceAndRepair() {
        return under(REPLACEMENT, TOTAL_REPAIR);
    }

    static LifeCycle replaceRepairAndService() {
        return under(REPLACEMENT, TOTAL_REPAIR, SERVICING);
    }

    private static LifeCycle under(Action... actions) {
        Policy policy = Policy.inspectEvery(triangular(5, 6, 7)).withActions(List.of(actions));
        return LifeCycle.of(MODEL, policy).years(150).discountRate(0.05).sojourn(Sojourn.RESTART);
    }
}
