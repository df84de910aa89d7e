package dev.patina.optimization.schedule;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.resilience.TrafficImpact;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What works and failures cost the road's users, with their interactions.
 *
 * <p>The daily cost of narrowing a set of bridges is the sum of a term for each of its subsets: the bridge's own cost
 * for one, and for more the excess over all smaller subsets (the Moebius inversion). A year's events begin together, so
 * a term lasts as long as the shortest of its events; and bridges are independent, so its chance is the product of
 * theirs. Terms of more than {@code together} bridges are taken as 0. All terms are solved beforehand, and kept in a
 * tree whose paths take bridges in rising order. A narrowing is numbered {@code bridge * levels + level}.
 */
final class Hindrance implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_SETS = 100_000;
    private static final int MOST_WARNINGS = 5;

    private record Term(double daily, @Nullable Term[] next) implements Serializable {}

    final List<String> warnings = new ArrayList<>();
    private final Rules rules;
    /** The different shares of capacity that events take. */
    private final List<Double> levels;
    /** Of each event; -1 if it hinders nobody. */
    private final int[] levelOf;

    private final Term root;

    /** Without an impact, nothing costs the users anything. */
    Hindrance(
            Rules rules,
            List<Bridge> bridges,
            @Nullable TrafficImpact impact,
            double profilesADay,
            int together,
            Execution execution) {
        this.rules = rules;
        List<Work> events = IntStream.rangeClosed(0, rules.failureEvent())
                .mapToObj(rules::event)
                .toList();
        levels = events.stream()
                .map(e -> e.capacityLost)
                .filter(lost -> lost > 0)
                .distinct()
                .toList();
        levelOf = events.stream().mapToInt(e -> levels.indexOf(e.capacityLost)).toArray();
        int depth = impact == null ? 0 : Math.min(together, bridges.size());
        root = new Term(0, new Term[depth == 0 ? 0 : bridges.size() * levels.size()]);
        if (impact != null) {
            List<List<Integer>> sets = sets(bridges.size(), depth);
            Map<List<Integer>, Double> costs = solve(sets, bridges, impact, execution);
            for (List<Integer> set : sets) {
                Term parent = root;
                for (int narrowing : set.subList(0, set.size() - 1)) {
                    parent = Objects.requireNonNull(parent.next[narrowing]);
                }
                parent.next[set.get(set.size() - 1)] = new Term(
                        profilesADay * interaction(set, costs), new Term[set.size() < depth ? root.next.length : 0]);
            }
        }
    }

    /** The smaller sets come first. */
    private List<List<Integer>> sets(int bridges, int depth) {
        List<List<Integer>> sets = new ArrayList<>(List.of(List.of()));
        for (int i = 0; i < sets.size() && sets.get(i).size() < depth; i++) {
            List<Integer> set = sets.get(i);
            int first = set.isEmpty() ? 0 : (set.get(set.size() - 1) / levels.size() + 1) * levels.size();
            for (int narrowing = first; narrowing < bridges * levels.size(); narrowing++) {
                sets.add(Stream.concat(set.stream(), Stream.of(narrowing)).toList());
            }
            if (sets.size() > MOST_SETS) {
                throw new PatinaException(
                        "Work on up to " + depth + " of " + bridges + " bridges at once needs more than " + MOST_SETS
                                + " traffic solutions. Lower together(), or let more works take the same capacity.");
            }
        }
        return sets.subList(1, sets.size());
    }

    private Map<List<Integer>, Double> solve(
            List<List<Integer>> sets, List<Bridge> bridges, TrafficImpact impact, Execution execution) {
        List<List<Disruption>> disruptions = sets.stream()
                .map(set -> set.stream()
                        .map(n -> Disruption.on(
                                        bridges.get(n / levels.size()).sites.toArray(String[]::new))
                                .capacityFactor(1 - levels.get(n % levels.size())))
                        .toList())
                .toList();
        long[] done = {0};
        Parallel.run(execution, sets.size(), checkpoint -> set -> {
            impact.totals(disruptions.get((int) set));
            synchronized (done) {
                execution.listener().advanced(++done[0], sets.size());
            }
        });
        Map<List<Integer>, Double> costs = new HashMap<>(Map.of(List.of(), 0.0));
        Set<String> heard = new LinkedHashSet<>();
        for (int i = 0; i < sets.size(); i++) {
            List<Disruption> set = disruptions.get(i);
            costs.put(sets.get(i), impact.cost(set));
            impact.totals(set).warnings().forEach(warning -> heard.add("Under " + set + ": " + warning));
        }
        heard.stream().limit(MOST_WARNINGS).forEach(warnings::add);
        if (heard.size() > MOST_WARNINGS) {
            warnings.add("The traffic model gave " + (heard.size() - MOST_WARNINGS) + " more warnings.");
        }
        return costs;
    }

    private static double interaction(List<Integer> set, Map<List<Integer>, Double> costs) {
        double sum = 0;
        for (int mask = 0; mask < 1 << set.size(); mask++) {
            List<Integer> subset = new ArrayList<>();
            for (int i = 0; i < set.size(); i++) {
                if ((mask >> i & 1) == 1) {
                    subset.add(set.get(i));
                }
            }
            sum += ((set.size() - subset.size()) % 2 == 0 ? 1 : -1) * Objects.requireNonNull(costs.get(subset));
        }
        return sum;
    }

    /** A year's expected cost, not discounted: that of works alone, and that of every term with a failure in it. */
    double[] expected(List<Course> courses, int year) {
        double[][] chances = new double[courses.size()][];
        for (int bridge = 0; bridge < chances.length; bridge++) {
            chances[bridge] = courses.get(bridge).paid[year];
        }
        double[] costs = new double[2];
        add(root, chances, 0, 1, Double.POSITIVE_INFINITY, 0, costs);
        return costs;
    }

    private void add(Term term, double[][] chances, int from, double chance, double days, int cause, double[] costs) {
        for (int bridge = from; term.next.length > 0 && bridge < chances.length; bridge++) {
            for (int event = 0; event < levelOf.length; event++) {
                if (chances[bridge][event] > 0 && levelOf[event] >= 0) {
                    Term next = Objects.requireNonNull(term.next[bridge * levels.size() + levelOf[event]]);
                    double joint = chance * chances[bridge][event];
                    double overlap = Math.min(days, rules.event(event).days);
                    int blamed = event == rules.failureEvent() ? 1 : cause;
                    costs[blamed] += joint * overlap * next.daily;
                    add(next, chances, bridge + 1, joint, overlap, blamed, costs);
                }
            }
        }
    }
}
