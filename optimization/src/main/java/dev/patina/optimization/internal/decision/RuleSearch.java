package dev.patina.optimization.internal.decision;

import static dev.patina.optimization.internal.decision.DecisionRule.NOTHING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Block coordinate descent over rules by state, each evaluated on one grid. Where the state is not all that matters, such
 * rules have no Bellman equation, and this finds one that no change for a single state improves.
 *
 * <p>Not thread safe.
 */
final class RuleSearch {
    /** The share of the cost that a change must save. */
    static final double GAIN = 1e-6;

    private static final double TOLERANCE = GAIN / 4;
    private static final long MOST_UPDATES = 2_000_000_000L;

    private final AgeGrid grid;
    private final DecisionProblem problem;
    /** A rule that was hopeless when it was tried has only a cost above that of the best so far. */
    private final Map<DecisionRule, Double> tried = new HashMap<>();

    private long updates;
    private boolean complete = true;

    RuleSearch(AgeGrid grid) {
        this.grid = grid;
        problem = grid.problem;
    }

    /** False if a rule was passed over, since it or the whole search was too large. */
    boolean complete() {
        return complete;
    }

    /** Infinite if the rule is too large to evaluate. */
    double cost(DecisionRule rule) {
        return cost(rule, Double.POSITIVE_INFINITY);
    }

    /** Tries each treatment for a state with each interval after it. */
    DecisionRule improved(DecisionRule start) {
        return descend(start, (rule, state) -> changes(rule, state, problem.maxInterval()));
    }

    /** The same with intervals that differ by at most a year. */
    DecisionRule polished(DecisionRule start) {
        return descend(start, (rule, state) -> changes(rule, state, 1));
    }

    /** The best rule with one interval that treats every poor state that can be, and no other. */
    DecisionRule corrective() {
        DecisionRule idle = DecisionRule.idle(problem.states(), problem.maxInterval());
        DecisionRule start = idle;
        for (int state = problem.firstPoor(); state < problem.states(); state++) {
            start = repairs(start, state).get(0);
        }
        DecisionRule found = descend(
                start,
                (rule, state) -> state < problem.firstPoor()
                        ? List.of()
                        : repairs(rule, state).stream()
                                .flatMap(this::fixedIntervals)
                                .toList());
        return StageGraph.under(found, problem).isPresent() ? found : idle;
    }

    /**
     * A poor state that work never leaves behind occurs only at the start. Its first inspection may come after a year, or
     * else today's backlog would set the interval for ever, and flatter any rule that is compared with this one.
     */
    private Stream<DecisionRule> fixedIntervals(DecisionRule rule) {
        Set<Integer> left = new HashSet<>();
        for (int state = 0; state < problem.states(); state++) {
            int first = rule.first().get(state);
            left.add(problem.after(first, state));
            if (first != NOTHING && isLimited(first)) {
                left.add(problem.after(rule.otherwise().get(state), state));
            }
        }
        return IntStream.iterate(problem.maxInterval(), years -> years > 0, years -> years - 1)
                .mapToObj(rule::waitingEverywhere)
                .flatMap(fixed -> {
                    DecisionRule prompt = fixed;
                    for (int state = problem.firstPoor(); state < problem.states(); state++) {
                        prompt = left.contains(state) ? prompt : prompt.waiting(state, 1);
                    }
                    return Stream.of(fixed, prompt);
                });
    }

    private DecisionRule descend(DecisionRule start, BiFunction<DecisionRule, Integer, List<DecisionRule>> changes) {
        tried.clear();
        DecisionRule best = start;
        double least = cost(start);
        int states = problem.states();
        int unchanged = 0;
        for (int state = states - 1; unchanged < states; state = (state + states - 1) % states) {
            unchanged++;
            for (DecisionRule other : changes.apply(best, state)) {
                if (updates > MOST_UPDATES) {
                    complete = false;
                    return best;
                }
                double cost = cost(other, least);
                if (cost < least * (1 - GAIN)) {
                    best = other;
                    least = cost;
                    unchanged = 0;
                }
            }
        }
        return best;
    }

    private double cost(DecisionRule rule, double hopeless) {
        Double known = tried.get(rule);
        if (known != null) {
            return known;
        }
        Optional<ValueIteration> solved = StageGraph.under(rule, problem)
                .map(graph -> ValueIteration.ofCost(graph, grid).solve(TOLERANCE, hopeless));
        updates += solved.map(ValueIteration::effort).orElse(0L);
        complete &= solved.map(ValueIteration::converged).orElse(false);
        double cost = solved.map(ValueIteration::cost).orElse(Double.POSITIVE_INFINITY);
        tried.put(rule, cost);
        return cost;
    }

    private List<DecisionRule> changes(DecisionRule rule, int state, int reach) {
        List<DecisionRule> changes = new ArrayList<>(waits(rule, state, reach));
        for (DecisionRule treated : treatments(rule, state)) {
            changes.addAll(waits(treated, problem.after(treated.first().get(state), state), reach));
        }
        return changes;
    }

    private List<DecisionRule> waits(DecisionRule rule, int state, int reach) {
        int now = rule.intervals().get(state);
        return IntStream.iterate(
                        Math.min(problem.maxInterval(), now + reach), y -> y >= Math.max(1, now - reach), y -> y - 1)
                .mapToObj(years -> rule.waiting(state, years))
                .toList();
    }

    /** The rule with each choice of work for a state, no work first. */
    private List<DecisionRule> treatments(DecisionRule rule, int state) {
        List<DecisionRule> all = new ArrayList<>(List.of(rule.treating(state, NOTHING, NOTHING)));
        for (int first : problem.treatmentsIn(state).toArray()) {
            all.add(rule.treating(state, first, NOTHING));
            problem.treatmentsIn(state)
                    .filter(other -> isLimited(first) && !isLimited(other))
                    .forEach(other -> all.add(rule.treating(state, first, other)));
        }
        return all;
    }

    /** The same without "no work", unless that is the only choice. */
    private List<DecisionRule> repairs(DecisionRule rule, int state) {
        List<DecisionRule> all = treatments(rule, state);
        return all.subList(Math.min(1, all.size() - 1), all.size());
    }

    private boolean isLimited(int treatment) {
        return problem.treatments().get(treatment).terms().isLimited();
    }
}
