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

/** Concrete bridge decks under four strategies. The parameters are those of Ferreira (2018), chapter 5. */
public final class Decks {
    private static final Deterioration MODEL = Deterioration.chain(
            ConditionScale.bestFirst("CS0", "CS1", "CS2", "CS3", "CS4", "CS5"),
            weibull(scale(2.8330), shape(0.4419)),
            weibull(scale(23.6165), shape(0.7653)),
            weibull(scale(16.9646), shape(0.8647)),
            weibull(scale(11.2627), shape(7.9990)),
            weibull(scale(3.7143), shape(7.0281)));

    private static final Action SPOT_PAINTING = Action.named("D2")
            .preventive()
            .cost(54)
            .slowBy(triangular(0.3, 0.4, 0.5), triangular(4, 6, 8))
            .atMost(2);
    private static final Action PATCHING = Action.named("D4")
            .preventive()
            .cost(200)
            .suppressFor(triangular(1.5, 2, 3))
            .atMost(2);
    private static final Action CONCRETE_REPAIR = Action.named("D5")
            .cost(958)
            .restoreTo(Map.of("CS1", 0.75, "CS2", 0.25))
            .renews(PATCHING, SPOT_PAINTING);

    private Decks() {}

    /** Prints what each strategy comes to. */
    public static void main(String[] args) {
        for (LifeCycle strategy : List.of(repairEarly(), repairAndPatch(), repairPatchAndPaint(), repairLate())) {
            System.out.println(strategy + "\n\n" + strategy.totals(50_000) + "\n");
        }
    }

    static LifeCycle repairEarly() {
        return under(CONCRETE_REPAIR.in("CS3", "CS4", "CS5"));
    }

    static LifeCycle repairAndPatch() {
        return under(CONCRETE_REPAIR.in("CS3", "CS4", "CS5"), PATCHING.in("CS1", "CS2"));
    }

    static LifeCycle repairPatchAndPaint() {
        return under(CONCRETE_REPAIR.in("CS4", "CS5"), PATCHING.in("CS3"), SPOT_PAINTING.in("CS1", "CS2"));
    }

    static LifeCycle repairLate() {
        return under(CONCRETE_REPAIR.in("CS4", "CS5"));
    }

    private static LifeCycle under(Action... actions) {
        Policy policy = Policy.inspectEvery(triangular(5, 6, 7)).withActions(List.of(actions));
        return LifeCycle.of(MODEL, policy).years(150).discountRate(0.05).sojourn(Sojourn.RESTART);
    }
}
