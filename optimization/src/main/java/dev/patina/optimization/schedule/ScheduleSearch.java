package dev.patina.optimization.schedule;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.optimization.schedule.Schedule.Intervention;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.SerializableFunction;
import dev.patina.optimization.search.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the best schedules for a network of bridges in two steps: first when to intervene, then with what work.
 *
 * <pre>{@code
 * var search = ScheduleSearch.of(network).interventions(2).atEnd("urgent", 0.1, "3").seed(1);
 * Front<ScheduleResult> times = search.times();
 * Front<ScheduleResult> plans = search.actions(times.knee().solution().schedule());
 * }</pre>
 *
 * <p>The objectives are {@code ownerCost} and {@code usersCost} or, for the {@link #community()}, {@code totalCost}.
 * Instances are immutable: each setter returns a copy. One seed gives one front on any number of threads.
 */
public final class ScheduleSearch {
    private static final String UNIT = "cost units";

    private final BridgeNetwork network;
    private final Fields fields;

    private ScheduleSearch(BridgeNetwork network, Fields fields) {
        this.network = network;
        this.fields = fields;
    }

    /** A search with one intervention a bridge, the owner against the users, and no limits on condition. */
    public static ScheduleSearch of(BridgeNetwork network) {
        return new ScheduleSearch(network, new Fields());
    }

    /** Gives each bridge from one to so many interventions. */
    public ScheduleSearch interventions(int most) {
        int allowed = Math.min(network.years(), network.rules.published ? EventTree.MOST_PUBLISHED_DECISIONS : most);
        if (Require.atLeast("The number of interventions", 1, most) > allowed) {
            throw new PatinaException(
                    "A bridge of this network takes at most " + allowed + " interventions, not " + most + ".");
        }
        return with(f -> f.interventions = most);
    }

    /** Minimises the sum of the owner's and the users' costs, so that a front has one point. */
    public ScheduleSearch community() {
        return with(f -> f.community = true);
    }

    /** Bounds each bridge's {@linkplain ScheduleResult#share chance of these states} at the horizon. */
    public ScheduleSearch atEnd(String name, double mostChance, String... states) {
        Require.probability("The limit of '" + Require.name("A limit's name", name) + "'", mostChance);
        int[] indices = network.indicesOf(states);
        int horizon = network.years();
        return forEachBridge(name + " on ", mostChance, bridge -> result -> result.share(bridge, horizon, indices));
    }

    /** Bounds that chance in every year from 0 to the horizon, as in {@code year -> 0.15 - 0.002 * year}. */
    public ScheduleSearch always(String name, IntToDoubleFunction mostChance, String... states) {
        Require.name("A limit's name", name);
        int[] indices = network.indicesOf(states);
        double[] bounds = IntStream.rangeClosed(0, network.years())
                .mapToDouble(year -> Require.probability(
                        "The limit of '" + name + "' in year " + year, mostChance.applyAsDouble(year)))
                .toArray();
        return forEachBridge("greatest excess over " + name + " on ", 0, bridge -> result -> {
            double excess = -1;
            for (int year = 0; year < bounds.length; year++) {
                excess = Math.max(excess, result.share(bridge, year, indices) - bounds[year]);
            }
            return excess;
        });
    }

    /** Bounds any other figure, such as the owner's cost of the first five years. */
    public ScheduleSearch atMost(
            String name, double limit, SerializableFunction<ScheduleResult, ? extends Number> figure) {
        Require.finite("The limit of '" + name + "'", limit);
        return with(f -> f.limits = f.limits.andThen(s -> s.atMost(name, limit, figure)));
    }

    /** Starts the first step from these years too, such as today's plan or the best ones with fewer interventions. */
    public ScheduleSearch including(Schedule schedule) {
        network.evaluate(schedule); // Refuses unknown bridges and late years.
        return with(f -> f.included = Lists.plus(f.included, schedule));
    }

    /** The candidates in a generation, and so the most points of a front: 4 to 10,000, by default 100. */
    public ScheduleSearch population(int size) {
        return search(search -> search.population(size));
    }

    /** The most generations of each step; by default 250. */
    public ScheduleSearch generations(int generations) {
        return search(search -> search.generations(generations));
    }

    /** The seed of evolution; by default 0. */
    public ScheduleSearch seed(long seed) {
        return search(search -> search.seed(seed));
    }

    /** Where schedules are evaluated, and who hears of each step's {@linkplain Search#execution progress}. */
    public ScheduleSearch execution(Execution execution) {
        return search(search -> search.execution(execution));
    }

    /** Any other setting of the {@link Search}, as in {@code search(s -> s.timeLimit(time))}. */
    public ScheduleSearch search(UnaryOperator<Search<?>> setting) {
        return with(f -> f.settings = f.settings.andThen(setting));
    }

    /**
     * The first step: the years of the interventions, whose work inspections will decide. The variables are {@code
     * BRIDGE 1}, {@code BRIDGE 2} and so on, in no order. A bridge's equal years are one intervention, and the year
     * after the horizon is none.
     */
    public Front<ScheduleResult> times() {
        List<Variable> variables = new ArrayList<>();
        Map<String, String> bridgeOf = new LinkedHashMap<>();
        for (Bridge bridge : network.bridges()) {
            for (int number = 1; number <= fields.interventions; number++) {
                String name = bridge.name() + " " + number;
                variables.add(Variable.integer(name, 1, network.years() + (number > 1 ? 1 : 0)));
                bridgeOf.put(name, bridge.name());
            }
        }
        int horizon = network.years();
        ScheduleSearch search = this;
        for (Schedule schedule : fields.included) {
            Map<String, Integer> years = years(schedule);
            search = search.search(s -> s.including(years));
        }
        return search.run(
                variables,
                candidate -> new Schedule(bridgeOf.entrySet().stream()
                        .map(one -> new Intervention(one.getValue(), candidate.integer(one.getKey()), null))
                        .filter(intervention -> intervention.year() <= horizon)
                        .distinct()
                        .toList()));
    }

    private Map<String, Integer> years(Schedule schedule) {
        Map<String, Integer> years = new HashMap<>();
        for (Bridge bridge : network.bridges()) {
            int[] own = schedule.interventions().stream()
                    .filter(one -> one.bridge().equals(bridge.name()))
                    .mapToInt(Intervention::year)
                    .toArray();
            if (own.length < 1 || own.length > fields.interventions) {
                throw new PatinaException(
                        "An included schedule has " + own.length + " interventions on '" + bridge.name()
                                + "', but the search gives each bridge from 1 to " + fields.interventions + ".");
            }
            for (int i = 0; i < fields.interventions; i++) {
                years.put(bridge.name() + " " + (i + 1), i < own.length ? own[i] : network.years() + 1);
            }
        }
        return years;
    }

    /**
     * The second step: the work, or nothing, at each of these times. It is done whatever the state, so no inspection is
     * paid for. The variables are {@code BRIDGE in year YEAR}.
     */
    public Front<ScheduleResult> actions(Schedule times) {
        List<Intervention> all = network.evaluate(times).schedule().interventions();
        Require.atLeast("The number of interventions to choose work for", 1, all.size());
        List<String> options = Stream.concat(Stream.of(Schedule.NOTHING), network.works().stream())
                .toList();
        List<Variable> variables = all.stream()
                .map(one -> Variable.choice(one.bridge() + " in year " + one.year(), options))
                .toList();
        return run(
                variables,
                candidate -> new Schedule(IntStream.range(0, all.size())
                        .mapToObj(i -> all.get(i)
                                .withWork(candidate.choice(variables.get(i).name())))
                        .toList()));
    }

    private Front<ScheduleResult> run(List<Variable> variables, SerializableFunction<Candidate, Schedule> schedule) {
        BridgeNetwork model = network; // The functions must not capture this search, which cannot be serialized.
        Search<ScheduleResult> search = Search.over(variables).evaluatedBy(c -> model.evaluate(schedule.apply(c)));
        search = fields.community
                ? search.minimize("totalCost", ScheduleResult::totalCost).label("totalCost", "Total cost", UNIT)
                : search.minimize("ownerCost", result -> result.owner().total())
                        .minimize("usersCost", result -> result.users().total())
                        .label("ownerCost", "Owner's cost", UNIT)
                        .label("usersCost", "Users' cost", UNIT);
        return fields.settings
                .apply(fields.limits.apply(search))
                .run()
                .map(point -> model.evaluate(schedule.apply(point.candidate())))
                .warnedBy(ScheduleResult::warnings);
    }

    private ScheduleSearch forEachBridge(
            String prefix, double limit, Function<Integer, SerializableFunction<ScheduleResult, Number>> figure) {
        ScheduleSearch search = this;
        for (int bridge = 0; bridge < network.bridges().size(); bridge++) {
            search = search.atMost(prefix + network.bridges().get(bridge).name(), limit, figure.apply(bridge));
        }
        return search;
    }

    private ScheduleSearch with(Consumer<Fields> change) {
        return new ScheduleSearch(network, CopyOnWrite.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Search for up to " + fields.interventions + " interventions a bridge, for "
                + (fields.community ? "the community" : "owner and users") + ", in: " + network;
    }

    private static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        int interventions = 1;
        boolean community;
        List<Schedule> included = List.of();
        Function<Search<ScheduleResult>, Search<ScheduleResult>> limits = s -> s;
        Function<Search<?>, Search<?>> settings = s -> s;
    }
}
