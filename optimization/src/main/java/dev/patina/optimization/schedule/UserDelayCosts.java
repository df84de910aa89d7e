package dev.patina.optimization.schedule;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Parallel;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.optimization.schedule.ExpectedDelay.Exposure;
import dev.patina.traffic.network.Disruption;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What works and failures cost the road's users, with their interactions.
 *
 * <p>A year's events begin together, so their durations cut the year into spans in which each bridge has fixed chances
 * of each level of narrowing. The shortcut gives a set of bridges the sum of the terms of its subsets up to some order:
 * for order 2, their own costs and their pairs' interactions. Larger sets are solved whole, unless the user chose the
 * order.
 */
final class UserDelayCosts implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_SETS = 100_000;
    private static final int MOST_WARNINGS = 5;
    /** The share by which a chosen shortcut may miss without a warning. */
    private static final double CLOSE = 0.02;

    private final NetworkSettings rules;
    /** The different shares of capacity that events take. */
    private final List<Double> levels;
    /** Of each event; -1 if it hinders nobody. */
    private final int[] levelOf;
    /** The different durations of events in days, rising. */
    private final double[] durations;

    private final transient @Nullable NarrowedSet none;
    private final transient List<double[]> uniforms;

    UserDelayCosts(NetworkSettings rules) {
        this.rules = rules;
        List<Work> events = IntStream.rangeClosed(0, rules.failureEvent())
                .mapToObj(rules::event)
                .toList();
        List<Work> narrowing = events.stream().filter(e -> e.capacityLost > 0).toList();
        levels = narrowing.stream().map(e -> e.capacityLost).distinct().toList();
        levelOf = events.stream().mapToInt(e -> levels.indexOf(e.capacityLost)).toArray();
        durations =
                narrowing.stream().mapToDouble(e -> e.days).distinct().sorted().toArray();
        List<List<Disruption>> narrowings = rules.bridges.stream()
                .map(bridge -> Disruption.on(bridge.sites.toArray(String[]::new)))
                .map(on ->
                        levels.stream().map(lost -> on.capacityFactor(1 - lost)).toList())
                .toList();
        none = rules.impact == null
                ? null
                : new NarrowedSet(new NarrowedSet.Context(rules.impact, narrowings, order()));
        uniforms = rules.bridges.stream()
                .map(bridge -> ExpectedDelay.uniforms(Seeds.derive(0, bridge.name())))
                .toList();
    }

    private int order() {
        return Math.min(rules.together == 0 ? 2 : rules.together, rules.bridges.size());
    }

    /** Solves the sets of the shortcut, which every schedule needs, and gives the warnings. */
    List<String> prepare(Execution execution) {
        if (none == null) {
            return levels.isEmpty()
                    ? List.of()
                    : List.of("Work cuts capacity, but without a traffic model that costs users nothing. Give one"
                            + " with users().");
        }
        List<NarrowedSet> sets = new ArrayList<>();
        addSets(none, 0, sets);
        sets.sort(Comparator.comparingInt(set -> set.size));
        long[] done = {0};
        Parallel.run(execution, sets.size(), checkpoint -> set -> {
            sets.get((int) set).solution();
            synchronized (done) {
                execution.listener().advanced(++done[0], sets.size());
            }
        });
        Set<String> heard = new LinkedHashSet<>();
        sets.forEach(set -> heard.addAll(set.solution().warnings()));
        return Lists.plusAll(checkShortcut(none), abridged(heard));
    }

    private void addSets(NarrowedSet set, int from, List<NarrowedSet> sets) {
        for (int bridge = from; set.size < order() && bridge < rules.bridges.size(); bridge++) {
            for (int level = 0; level < levels.size(); level++) {
                sets.add(set.plus(bridge, level));
                if (sets.size() > MOST_SETS) {
                    throw new PatinaException("Work on up to " + order() + " of " + rules.bridges.size()
                            + " bridges at once needs more than " + MOST_SETS
                            + " traffic solutions. Lower together(), or let more works take the same capacity.");
                }
                addSets(set.plus(bridge, level), bridge + 1, sets);
            }
        }
    }

    /** Tries a chosen shortcut on the first few bridges, then on more, and so on up to all, at each level. */
    private List<String> checkShortcut(NarrowedSet empty) {
        for (int level = 0; rules.together > 0 && level < levels.size(); level++) {
            NarrowedSet set = empty;
            for (int bridge = 0; bridge < rules.bridges.size(); bridge++) {
                set = set.plus(bridge, level);
                double whole = set.solution().cost();
                if (set.size > order() && Math.abs(set.shortcut() - whole) > CLOSE * Math.abs(whole)) {
                    return List.of("together(" + rules.together + ") is not close on this network: with " + set.size
                            + " bridges under work it gives users a daily cost of "
                            + Text.rounded(rules.profilesADay * set.shortcut(), 4) + " where the whole set costs "
                            + Text.rounded(rules.profilesADay * whole, 4)
                            + ". Leave it out, and whole sets are solved.");
                }
            }
        }
        return List.of();
    }

    private static List<String> abridged(Collection<String> heard) {
        List<String> shown = heard.stream().limit(MOST_WARNINGS).toList();
        return heard.size() > MOST_WARNINGS
                ? Lists.plus(shown, "The traffic model gave " + (heard.size() - MOST_WARNINGS) + " more warnings.")
                : shown;
    }

    /** By year and discounted: the cost of works alone, and what failures add to it. */
    record Yearly(double[] works, double[] failures, List<String> warnings) {}

    Yearly expected(List<BridgeTrajectory> courses) {
        double[] works = new double[rules.years + 1];
        double[] failures = new double[works.length];
        Set<String> heard = new LinkedHashSet<>();
        boolean sampled = false;
        double error = 0; // Spans share their random numbers, so their errors are added, not their variances.
        double discount = 1;
        for (int year = 0; none != null && year < works.length; year++) {
            for (int span = 0; span < durations.length; span++) {
                double weight =
                        discount * rules.profilesADay * (durations[span] - (span == 0 ? 0 : durations[span - 1]));
                ExpectedDelay planned = delay(none, courses, year, durations[span], rules.failureEvent(), heard);
                ExpectedDelay all = rules.failureChance == 0 || rules.failure.days < durations[span]
                        ? planned
                        : delay(none, courses, year, durations[span], rules.failureEvent() + 1, heard);
                works[year] += weight * planned.mean;
                failures[year] += weight * (all.mean - planned.mean);
                error += weight * all.standardError;
                sampled |= all.sampled;
            }
            discount /= 1 + rules.discountRate;
        }
        List<String> warnings = abridged(heard);
        if (sampled) {
            warnings = Lists.plus(
                    warnings,
                    "A year has more than " + ExpectedDelay.MOST_OUTCOMES + " possible sets of narrowed bridges, so the"
                            + " users' cost is estimated from " + ExpectedDelay.SAMPLES
                            + " of them. Its standard error is about " + Text.rounded(error, 2) + ".");
        }
        return new Yearly(works, failures, warnings);
    }

    /** Under those of the first so many events that last at least so many days. */
    private ExpectedDelay delay(
            NarrowedSet empty, List<BridgeTrajectory> courses, int year, double days, int events, Set<String> heard) {
        List<Exposure> exposures = new ArrayList<>();
        for (int bridge = 0; bridge < courses.size(); bridge++) {
            double[] paid = courses.get(bridge).paid[year];
            double[] chances = null;
            for (int event = 0; event < events; event++) {
                if (paid[event] > 0 && levelOf[event] >= 0 && rules.event(event).days >= days) {
                    chances = chances == null ? new double[levels.size()] : chances;
                    chances[levelOf[event]] += paid[event];
                }
            }
            if (chances != null) {
                exposures.add(new Exposure(bridge, chances, 1 - EventTree.sum(chances), uniforms.get(bridge)));
            }
        }
        return new ExpectedDelay(empty, exposures, order(), rules.together == 0, heard);
    }

    private Object readResolve() {
        return new UserDelayCosts(rules);
    }
}
