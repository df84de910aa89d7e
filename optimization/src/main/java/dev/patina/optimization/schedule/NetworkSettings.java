package dev.patina.optimization.schedule;

import dev.patina.internal.CopyOnWrite;
import dev.patina.traffic.resilience.TrafficImpact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bridges of a network, and the horizon, strategy and costs that they share. */
final class NetworkSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;

    List<Bridge> bridges = List.of();
    int years;
    double discountRate;
    Strategy strategy = Strategy.none();

    /** The strategy's. Events are numbered as these, and a failure comes after them. */
    List<Work> works = List.of();

    double failureChance;
    Work failure = Work.named("failure");
    double ownerInspectionCost;
    double usersInspectionCost;
    int inspectionLeadYears;
    boolean published;

    /** Without an impact, nothing costs the users anything. */
    @Nullable
    TrafficImpact impact;

    double profilesADay;

    /** The order of the shortcut that the user chose, or 0. */
    int together;

    int failureEvent() {
        return works.size();
    }

    Work event(int event) {
        return event == failureEvent() ? failure : works.get(event);
    }

    List<String> workNames() {
        return works.stream().map(Work::name).toList();
    }
}
