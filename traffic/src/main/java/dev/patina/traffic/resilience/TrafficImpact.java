package dev.patina.traffic.resilience;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.InterruptibleLock;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.network.TravelTotals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What disruptions do to a network's users, from either traffic model.
 *
 * <pre>{@code
 * var impact = TrafficImpact.of(Assignment.of(network, trips)).prices(UserCosts.perHour(12).perKm(0.15));
 * double share = impact.functionality(Disruption.close("viaduct"));
 * double money = impact.cost(Disruption.close("viaduct"), Disruption.on("town-village").speedKmh(50));
 * }</pre>
 *
 * <p>Each set of disruptions is solved once and remembered, also by copies with other prices or weights. Every figure
 * covers the hours of the trips' profile once. Instances are thread-safe. A serialized copy keeps what was solved, and
 * can solve more if the model is serializable, as Patina's are.
 */
public final class TrafficImpact implements Serializable {
    private static final long serialVersionUID = 1;

    /** Holds one set's totals, and makes other threads wait while the first one solves it. */
    private static final class Memory {
        private final InterruptibleLock lock = new InterruptibleLock();
        private volatile @Nullable TravelTotals totals;

        TravelTotals get(TrafficModel model, Set<Disruption> disruptions) {
            return lock.call(() -> {
                if (totals == null) {
                    totals = model.totals(disruptions);
                }
                return totals;
            });
        }
    }

    final TrafficModel model;
    private final Map<Set<Disruption>, Memory> solved;
    private final Fields fields;

    private TrafficImpact(TrafficModel model, Map<Set<Disruption>, Memory> solved, Fields fields) {
        this.model = model;
        this.solved = solved;
        this.fields = fields;
    }

    /** The impact under a model, with the weights of Bocchini and Frangopol (2012): 2e-7 a minute and 6.21e-8 a km. */
    public static TrafficImpact of(TrafficModel model) {
        return new TrafficImpact(model, new ConcurrentHashMap<>(), new Fields())
                .lostTripHours(model.trips().hourlyShares().length);
    }

    /** A copy with other weights of time and distance in the performance. */
    public TrafficImpact weights(double perMinute, double perKm) {
        Require.positive("The weight of a minute", perMinute);
        Require.nonNegative("The weight of a km", perKm);
        return with(f -> f.perMinute = perMinute).with(f -> f.perKm = perKm);
    }

    /**
     * A copy that charges a trip that cannot be made as a delay of so many hours. The default is the whole length of the
     * trips' profile, so that losing a trip is worse than making it wait.
     */
    public TrafficImpact lostTripHours(double hours) {
        return with(f -> f.lostTripHours = Require.nonNegative("The hours charged for a lost trip", hours));
    }

    /** A copy that can give costs. */
    public TrafficImpact prices(UserCosts prices) {
        return with(f -> f.prices = Objects.requireNonNull(prices));
    }

    /** A copy that solves the sets of a ranking or a chart on these threads, and counts them as its progress. */
    public TrafficImpact execution(Execution execution) {
        return with(f -> f.execution = execution);
    }

    /** The model's totals, with any warnings. */
    public TravelTotals totals(Disruption... disruptions) {
        return totals(List.of(disruptions));
    }

    /** The model's totals, with any warnings. */
    public TravelTotals totals(Collection<Disruption> disruptions) {
        Set<Disruption> set = Set.copyOf(disruptions);
        return solved.computeIfAbsent(set, s -> new Memory()).get(model, set);
    }

    /** Γ = 1 / (weighted time + weighted distance); lowered in step with functionality if trips are lost. */
    public double performance(Disruption... disruptions) {
        return functionality(disruptions) / weighted(totals());
    }

    /**
     * Q: performance as a share of the normal one. It is 0 when no trip can be made, and at most the share of trips still
     * served when some cannot. It passes 1 only if a disruption helps everyone through, as in Braess's paradox.
     */
    public double functionality(Disruption... disruptions) {
        return functionality(List.of(disruptions));
    }

    /** As {@link #functionality(Disruption...)}. */
    public double functionality(Collection<Disruption> disruptions) {
        TravelTotals disrupted = totals(disruptions);
        double normal = weighted(totals());
        if (normal == 0) {
            throw new PatinaException("Undisturbed, the trips take no time and cover no distance, so there is no"
                    + " performance to compare with. Check that they have routes. " + totals());
        }
        return new DisruptedTravel(totals(), disrupted)
                .functionality(weighted(disrupted) / normal, 60 * fields.lostTripHours * fields.perMinute / normal);
    }

    /** What the users pay, over their normal costs, under all these disruptions at once. */
    public double cost(Disruption... disruptions) {
        return cost(List.of(disruptions));
    }

    /** As {@link #cost(Disruption...)}. */
    public double cost(Collection<Disruption> disruptions) {
        if (fields.prices == null) {
            throw new PatinaException("A cost needs prices. Give them with prices(UserCosts.perHour(…)).");
        }
        return new DisruptedTravel(totals(), totals(disruptions)).cost(fields.prices, fields.lostTripHours);
    }

    /** The cost of these disruptions at once, less their costs one at a time. Below 0, they are better combined. */
    public double interaction(Disruption... disruptions) {
        return cost(disruptions)
                - Arrays.stream(disruptions).distinct().mapToDouble(this::cost).sum();
    }

    /** For every pair of these disruptions, their cost at once against their costs one at a time. */
    public Chart interactionChart(List<Disruption> disruptions) {
        Require.atLeast("The number of disruptions to pair", 2, disruptions.size());
        List<List<Disruption>> pairs = new ArrayList<>();
        for (int i = 0; i < disruptions.size(); i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(List.of(disruptions.get(j), disruptions.get(i)));
            }
        }
        cost();
        solveAll(pairs);
        double[] together = pairs.stream().mapToDouble(this::cost).toArray();
        double[] apart = pairs.stream()
                .mapToDouble(pair -> cost(pair.get(0)) + cost(pair.get(1)))
                .toArray();
        var span = DoubleStream.concat(Arrays.stream(together), Arrays.stream(apart))
                .summaryStatistics();
        double[] diagonal = {Math.min(0, span.getMin()), span.getMax()};
        return Chart.of(
                        "Users' cost of pairs of disruptions",
                        Axis.of("One after the other"),
                        Axis.of("At the same time"),
                        Series.points("Pairs", apart, together)
                                .labels(pairs.stream()
                                        .map(pair -> pair.get(0) + " and " + pair.get(1))
                                        .toList()),
                        Series.line("No interaction", diagonal, diagonal))
                .note("A pair above the line is better kept apart; one below it is better done together.");
    }

    /** Every link, by the harm of closing it alone. */
    public Ranking rankLinks() {
        return rank(model.network().links().stream()
                .map(link -> Disruption.close(link.name()))
                .toList());
    }

    /** These disruptions, each alone, by their harm. */
    public Ranking rank(List<Disruption> disruptions) {
        Require.atLeast("The number of disruptions to rank", 1, disruptions.size());
        solveAll(disruptions.stream().map(List::of).toList());
        return new Ranking(disruptions.stream()
                .distinct()
                .map(d -> new Ranking.Entry(d, functionality(d), priced() ? cost(d) : Double.NaN, totals(d)))
                .sorted(Comparator.comparingDouble(Ranking.Entry::functionality))
                .toList());
    }

    /** Functionality from an event at day 0 until the last repair ends. Damage that is not repaired stays. */
    public RecoveryPath recovery(BridgeDamage... damage) {
        if (Arrays.stream(damage).map(BridgeDamage::bridge).distinct().count() < damage.length) {
            throw new PatinaException("A bridge is damaged twice in " + Arrays.toString(damage) + ". Give it once.");
        }
        double[] days = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(damage).flatMapToDouble(BridgeDamage::changes))
                .distinct()
                .sorted()
                .toArray();
        List<List<Disruption>> phases = new ArrayList<>();
        for (int i = 0; i < days.length; i++) {
            double day = i + 1 < days.length ? (days[i] + days[i + 1]) / 2 : days[i];
            phases.add(Arrays.stream(damage)
                    .flatMap(bridge -> bridge.disruptionOn(day).stream())
                    .toList());
        }
        solveAll(phases);
        RecoveryPath path = RecoveryPath.start(Stream.concat(Stream.of(List.<Disruption>of()), phases.stream())
                .distinct()
                .flatMap(set -> warnings(set).stream())
                .toList());
        for (int i = 0; i + 1 < days.length; i++) {
            path = path.hold(days[i + 1] - days[i], functionality(phases.get(i)));
        }
        return path.endingAt(functionality(phases.get(days.length - 1)));
    }

    @Override
    public String toString() {
        return "Impact under " + model + "; " + solved.size() + " sets remembered";
    }

    /** The model's warnings, each with the set that it is about. */
    List<String> warnings(List<Disruption> set) {
        String prefix = set.isEmpty() ? "Undisturbed: " : "Under " + set + ": ";
        return totals(set).warnings().stream().map(warning -> prefix + warning).toList();
    }

    boolean priced() {
        return fields.prices != null;
    }

    private TrafficImpact with(Consumer<Fields> change) {
        return new TrafficImpact(model, solved, CopyOnWrite.changed(fields, change));
    }

    private double weighted(TravelTotals totals) {
        return fields.perMinute * totals.travelMinutes() + fields.perKm * totals.travelKm();
    }

    private void solveAll(List<List<Disruption>> sets) {
        totals();
        Execution execution = Objects.requireNonNullElseGet(fields.execution, Execution::allCores);
        long[] done = {0};
        Parallel.run(execution, sets.size(), checkpoint -> set -> {
            totals(sets.get((int) set));
            synchronized (done) {
                execution.listener().advanced(++done[0], sets.size());
            }
        });
    }

    private Object writeReplace() {
        Map<Set<Disruption>, TravelTotals> known = new HashMap<>();
        solved.forEach((set, memory) -> known.compute(set, (key, absent) -> memory.totals));
        var stored =
                new StoredModel(model.network(), model.trips(), known, model instanceof Serializable ? model : null);
        return new TrafficImpact(stored, new ConcurrentHashMap<>(), fields);
    }

    private static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        double perMinute = 2e-7;
        double perKm = 6.21e-8;
        double lostTripHours;

        @Nullable
        UserCosts prices;

        transient @Nullable Execution execution;
    }
}
