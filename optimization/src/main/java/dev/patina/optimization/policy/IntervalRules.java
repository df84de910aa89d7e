package dev.patina.optimization.policy;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Orders a policy's inspection intervals after findings, of which the first that holds counts. */
final class IntervalRules {
    private IntervalRules() {}

    /** Adds a rule as late as it can come without being hidden, and drops the rules that it then hides. */
    static Policy with(Policy policy, Criterion finding, double years, LifeCycle life) {
        // Only the rules are read and checked: the rest of the policy may still be incomplete.
        Policy rulesAlone =
                policy.intervalWhen(finding, years).inspectingEvery(1).withActions(List.of());
        Map<Criterion, Distribution> rules =
                Internals.of(life.policy(rulesAlone)).intervalRules();
        List<Criterion> order = new ArrayList<>(rules.keySet());
        for (int place = order.indexOf(finding); place > 0 && hidden(finding, order.subList(0, place), life); place--) {
            Collections.swap(order, place, place - 1);
        }
        return withRules(policy, order, rules, life);
    }

    private static Policy withRules(
            Policy policy, List<Criterion> order, Map<Criterion, Distribution> years, LifeCycle life) {
        Policy changed = policy.withoutIntervalsByState();
        for (int i = 0; i < order.size(); i++) {
            if (!hidden(order.get(i), order.subList(0, i), life)) {
                changed = changed.intervalWhen(order.get(i), Objects.requireNonNull(years.get(order.get(i))));
            }
        }
        return changed;
    }

    /** The policy without the rules that never count, and with a fixed usual interval if that never does. */
    static Policy effective(LifeCycle life) {
        Map<Criterion, Distribution> rules = Internals.of(life).intervalRules();
        List<Criterion> order = List.copyOf(rules.keySet());
        Policy policy = withRules(life.policy(), order, rules, life);
        return hidden(Criterion.always(), order, life) ? policy.inspectingEvery(1) : policy;
    }

    private static boolean hidden(Criterion finding, List<Criterion> before, LifeCycle life) {
        return !Internals.of(life).canHold(before.stream().map(Criterion::not).reduce(finding, Criterion::and), null);
    }
}
