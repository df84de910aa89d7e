package dev.patina.traffic.resilience;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.net.Expression;
import dev.patina.net.Place;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.traffic.network.Disruption;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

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
 * <p>A disruption begins when its work does. Works that overlap count once for the time that they share, under all their
 * disruptions at once. Traffic is solved once for each such set, not for each life. Instances are immutable and
 * thread-safe.
 */
public final class TrafficWorks {
    private record Phase(RoadClosure closure, String length, List<Disruption> disruptions) {}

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

    /** A copy in which each use of an action brings these disruptions for so many days. Repeat it for later phases. */
    public TrafficWorks during(String action, double days, Disruption... disruptions) {
        return with(RoadClosure.forDays(action, days), "for " + Text.exact(days) + " days", disruptions);
    }

    /** A copy in which an action brings these disruptions for as long as it {@linkplain Action#takes takes}. */
    public TrafficWorks during(String action, Disruption... disruptions) {
        return with(RoadClosure.whileUnderWay(action), "while it is under way", disruptions);
    }

    private TrafficWorks with(RoadClosure closure, String length, Disruption... disruptions) {
        Require.atLeast("The number of disruptions of '" + closure.action() + "'", 1, disruptions.length);
        return new TrafficWorks(
                impact, Lists.plus(phases, new Phase(closure, length, List.of(disruptions))), profilesADay);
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
        if (impact.priced() && Double.isNaN(profilesADay)) {
            throw new PatinaException("The trips cover " + impact.model.trips().hourlyShares().length
                    + " hours, so the cost of a day is not known. Give them a profile of 24, or set profilesADay.");
        }
        LifeCycle closing = Internals.of(lifeCycle)
                .withClosures(phases.stream().map(Phase::closure).toList());
        List<String> warnings = new ArrayList<>(lifeCycle.warnings());
        for (Phase phase : phases) {
            impact.totals(phase.disruptions)
                    .warnings()
                    .forEach(warning -> warnings.add("During '" + phase.closure.action() + "': " + warning));
        }
        warnings.addAll(impact.warnings(List.of()));
        List<Measure<Estimate>> figures = figures(lifeCycle.discountRate());
        Measure<Estimate> warned = warnedDays();
        LifeCycleTotals totals = closing.measure(figures.toArray(Measure<?>[]::new))
                .measure(warned)
                .totals(replications);
        if (totals.get(warned).mean() > 0) {
            warnings.add("On " + Text.rounded(totals.get(warned).mean(), 3) + " days of a life, works overlap and the"
                    + " traffic model warns of them together. Read impact.totals(...) of their disruptions.");
        }
        return new TrafficBurden(totals, figures.stream().map(totals::get).toList(), List.copyOf(warnings));
    }

    private List<Measure<Estimate>> figures(double discountRate) {
        TrafficImpact traffic = impact; // The functions must not capture these works, which cannot be serialized.
        List<Measure<Estimate>> figures = new ArrayList<>();
        figures.add(Measure.timeAverage(inForce("functionality", 1, traffic::functionality))
                .named("Resilience"));
        figures.add(Measure.total(daily(inForce("disrupted", 0, set -> 1))).named("Days of disruption"));
        if (impact.priced()) {
            Reward cost = daily(inForce("users' cost", 0, traffic::cost).times(profilesADay));
            figures.add(Measure.total(cost).named("Users' cost"));
            figures.add(Measure.total(cost.discountedAt(discountRate)).named("Discounted users' cost"));
        }
        return figures;
    }

    /** The days under a set that has warnings, and is not that of one phase. */
    private Measure<Estimate> warnedDays() {
        TrafficImpact traffic = impact;
        List<Set<Disruption>> alone =
                phases.stream().map(phase -> Set.copyOf(phase.disruptions)).toList();
        Figure warned =
                set -> alone.contains(set) || traffic.totals(set).warnings().isEmpty() ? 0 : 1;
        return Measure.total(daily(inForce("warned", 0, warned))).named("Days of overlap with warnings");
    }

    private static Reward daily(Expression amount) {
        return Reward.rate(amount.times(RoadClosure.DAYS_A_YEAR));
    }

    /** A figure of all the disruptions that are in force at a moment. */
    private Expression inForce(String name, double undisturbed, Figure figure) {
        List<Place> places =
                IntStream.range(0, phases.size()).mapToObj(RoadClosure::place).toList();
        List<List<Disruption>> disruptions =
                phases.stream().map(Phase::disruptions).toList();
        return Expression.of(name, places, marking -> {
            Set<Disruption> set = new HashSet<>();
            for (int i = 0; i < places.size(); i++) {
                if (marking.tokens(places.get(i)) > 0) {
                    set.addAll(disruptions.get(i));
                }
            }
            return set.isEmpty() ? undisturbed : figure.of(set);
        });
    }

    @Override
    public String toString() {
        return phases.stream()
                .map(phase -> phase.closure.action() + " " + phase.length + ": " + phase.disruptions)
                .toList()
                .toString();
    }

    private interface Figure extends Serializable {
        double of(Set<Disruption> disruptions);
    }
}
