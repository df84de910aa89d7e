package dev.patina.optimization.schedule;

import java.io.Serializable;
import java.util.List;

/**
 * The horizon, strategy and costs that all bridges of a network share.
 *
 * @param works the strategy's; events are numbered as these, and a failure comes after them
 */
record NetworkSettings(
        int years,
        double discountRate,
        Strategy strategy,
        List<Work> works,
        double failureChance,
        Work failure,
        Inspection inspection,
        boolean published)
        implements Serializable {

    record Inspection(double ownerCost, double usersCost, int leadYears) implements Serializable {}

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
