package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.continuous.FluidModel.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The longest step in which no place can lose more than it holds, and the place that sets it.
 *
 * <p>A transition with rate v, which needs w of a place and uses up c of it, drains at most v c / w of its marking in
 * unit time. Transitions under a limit on that place drain at most the limit's rate × their largest c, all together.
 */
record StableStep(double step, int place) {
    private record Drain(StepFunction rate, double factor) {}

    static StableStep of(FluidModel model) {
        StableStep least = new StableStep(Double.POSITIVE_INFINITY, 0);
        for (Map.Entry<Integer, List<Drain>> place : drains(model).entrySet()) {
            List<Drain> drains = place.getValue();
            double most = drains.stream()
                    .flatMapToDouble(drain -> Arrays.stream(drain.rate.times))
                    .distinct()
                    .map(time -> drains.stream()
                            .mapToDouble(drain -> drain.factor * drain.rate.at(time))
                            .sum())
                    .max()
                    .orElse(0);
            least = most > 0 && 1 / most < least.step ? new StableStep(1 / most, place.getKey()) : least;
        }
        return least;
    }

    private static Map<Integer, List<Drain>> drains(FluidModel model) {
        Map<List<Integer>, Integer> lastLimit = new HashMap<>();
        for (int l = 0; l < model.limits().size(); l++) {
            Limit limit = model.limits().get(l);
            for (int member : limit.place() < 0 ? new int[0] : limit.members()) {
                lastLimit.put(List.of(member, limit.place()), l);
            }
        }
        Map<Integer, List<Drain>> drains = new TreeMap<>();
        double[] largestUse = new double[model.limits().size()];
        for (int t = 0; t < model.flows().size(); t++) {
            Flow flow = model.flows().get(t);
            for (Arc change : flow.changes()) {
                Integer limit = lastLimit.get(List.of(t, change.place()));
                if (limit != null) {
                    largestUse[limit] = Math.max(largestUse[limit], -change.weight());
                    continue;
                }
                for (Arc term : flow.terms()) {
                    if (term.place() == change.place() && change.weight() < 0) {
                        drains.computeIfAbsent(term.place(), p -> new ArrayList<>())
                                .add(new Drain(flow.speed(), -change.weight() / term.weight()));
                    }
                }
            }
        }
        for (int l = 0; l < largestUse.length; l++) {
            Limit limit = model.limits().get(l);
            if (largestUse[l] > 0) {
                drains.computeIfAbsent(limit.place(), p -> new ArrayList<>())
                        .add(new Drain(limit.rate(), largestUse[l]));
            }
        }
        return drains;
    }
}
