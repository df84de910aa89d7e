package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.continuous.FluidModel.Limit;
import java.util.HashMap;
import java.util.Map;

/**
 * The longest step in which no place can lose more than it holds, and the place that sets it.
 *
 * <p>A transition with rate v, which needs w of a place and uses up c of it, drains at most v c / w of its marking in
 * unit time. Transitions under a limit on that place drain at most the limit's rate × their largest c, all together.
 */
record Stability(double step, int place) {
    static Stability of(FluidModel model) {
        double[] drain = new double[model.initial().length];
        Map<Long, Integer> lastLimit = new HashMap<>();
        for (int l = 0; l < model.limits().size(); l++) {
            Limit limit = model.limits().get(l);
            for (int member : limit.place() < 0 ? new int[0] : limit.members()) {
                lastLimit.put((long) member * drain.length + limit.place(), l);
            }
        }
        double[] largestUse = new double[model.limits().size()];
        for (int t = 0; t < model.flows().size(); t++) {
            Flow flow = model.flows().get(t);
            for (Arc change : flow.changes()) {
                Integer limit = lastLimit.get((long) t * drain.length + change.place());
                if (limit != null) {
                    largestUse[limit] = Math.max(largestUse[limit], -change.weight());
                    continue;
                }
                for (Arc term : flow.terms()) {
                    if (term.place() == change.place() && change.weight() < 0) {
                        drain[term.place()] -= flow.speed().max() * change.weight() / term.weight();
                    }
                }
            }
        }
        for (int l = 0; l < largestUse.length; l++) {
            Limit limit = model.limits().get(l);
            if (largestUse[l] > 0) {
                drain[limit.place()] += limit.rate().max() * largestUse[l];
            }
        }
        int worst = 0;
        for (int p = 0; p < drain.length; p++) {
            worst = drain[p] > drain[worst] ? p : worst;
        }
        return new Stability(1 / drain[worst], worst);
    }
}
