package dev.patina.traffic.resilience;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.net.Expression;
import dev.patina.net.Transition;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.traffic.network.Disruption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Says how maintenance actions disrupt traffic, so that a life cycle also reports resilience and the users' cost.
 *
 * <pre>{@code
 * var bearings = Deterioration.chain(ConditionScale.bestFirst("good", "worn"), exponential(0.05));
 * var policy = Policy.inspectEvery(5).action(Action.named("replace").in("worn").replaces());
 * var works = TrafficWorks.of(impact).profilesADay(8).during("replace", 3, Disruption.on("viaduct").closeLanes(1));
 * TrafficBurden burden = works.run(LifeCycle.of(bearings, policy).years(100).seed(1), 10_000);
 * double resilience = burden.resilience().mean();
 * }</pre>
 *
 * <p>Traffic is solved once for each set of disruptions, not for each life. An action's harm is counted when the action
 * ends, as its cost is, and the harms of different actions add up. Instances are immutable and thread-safe.
 */
public final class TrafficWorks {
    private static final double DAYS_A_YEAR = 365;

    private record Phase(String action, double days, List<Disruption> disruptions) {}

    private final TrafficImpact impact;
    private final List<Phase> phases;
    /** NaN until it is known. */
    private final double profilesADay;

    private TrafficWorks(TrafficImpact impact, List<Phase> phases, double profilesADay) {
        this.impact = impact;
        this.phases = phases;
        this.profilesADay = profilesADay;
    }

    /** Works that so far disrupt nothing. There are users' costs if the impact has prices. */
    public static TrafficWorks of(TrafficImpact impact) {
        return new TrafficWorks(impact, List.of(), impact.model.trips().hourlyShares().length == 24 ? 1 : Double.NaN);
    }

    /** A copy in which each use of an action brings these disruptions for so many days. Repeat it for more phases. */
    public TrafficWorks during(String action, double days, Disruption... disruptions) {
        Require.positive("The days for which '" + action + "' disrupts traffic", days);
        Require.atLeast("The number of disruptions of '" + action + "'", 1, disruptions.length);
        Phase phase = new Phase(action, days, List.of(disruptions));
        return new TrafficWorks(
                impact, Stream.concat(phases.stream(), Stream.of(phase)).toList(), profilesADay);
    }

    /** A copy in which a day costs so many times the trips' profile. It is needed unless that profile has 24 hours. */
    public TrafficWorks profilesADay(double count) {
        return new TrafficWorks(impact, phases, Require.positive("The number of profiles a day", count));
    }

    /** Simulates so many lives, with the life cycle's own seed, threads, horizon and discount rate. */
    public TrafficBurden run(LifeCycle lifeCycle, long replications) {
        if (phases.isEmpty()) {
            throw new PatinaException("No action disrupts traffic yet. Name one with during.");
        }
        if (impact.prices != null && Double.isNaN(profilesADay)) {
            throw new PatinaException("The trips cover " + impact.model.trips().hourlyShares().length
                    + " hours, so the cost of a day is not known. Give them a profile of 24, or set profilesADay.");
        }
        Reward lostYears = reward(lifeCycle, p -> p.days / DAYS_A_YEAR * (impact.functionality(p.disruptions) - 1));
        List<Measure<Estimate>> measures = new ArrayList<>();
        measures.add(Measure.perTime(lostYears.plus(Reward.rate(Expression.constant(1))))
                .named("Resilience"));
        measures.add(Measure.total(reward(lifeCycle, Phase::days)).named("Days of disruption"));
        if (impact.prices != null) {
            Reward cost = reward(lifeCycle, p -> p.days * profilesADay * impact.cost(p.disruptions));
            measures.add(Measure.total(cost).named("Users' cost"));
            measures.add(
                    Measure.total(cost.discountedAt(lifeCycle.discountRate())).named("Discounted users' cost"));
        }
        LifeCycleTotals totals =
                lifeCycle.measure(measures.toArray(Measure<?>[]::new)).totals(replications);
        List<String> warnings = phases.stream()
                .flatMap(phase -> impact.totals(phase.disruptions).warnings().stream()
                        .map(warning -> "During '" + phase.action + "': " + warning))
                .toList();
        return new TrafficBurden(totals, measures.stream().map(totals::get).toList(), warnings);
    }

    @Override
    public String toString() {
        return phases.stream()
                .map(phase -> phase.action + " for " + Text.exact(phase.days) + " days: " + phase.disruptions)
                .toList()
                .toString();
    }

    private Reward reward(LifeCycle lifeCycle, ToDoubleFunction<Phase> amount) {
        List<Reward> impulses = new ArrayList<>();
        for (Phase phase : phases) {
            for (Transition completion : lifeCycle.completions(phase.action)) {
                impulses.add(Reward.impulse(completion, amount.applyAsDouble(phase)));
            }
        }
        return Reward.sum(impulses);
    }
}
