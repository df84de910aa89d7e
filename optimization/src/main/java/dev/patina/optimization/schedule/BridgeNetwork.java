package dev.patina.optimization.schedule;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.optimization.schedule.Schedule.Intervention;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.resilience.TrafficImpact;
import dev.patina.traffic.resilience.UserCosts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Bridges on one road network, under one strategy. It gives a schedule's expected costs, exactly or with a warning.
 *
 * <pre>{@code
 * var roads = RoadNetwork.builder().nodes("town", "port");
 * roads.link("viaduct", "town", "port").lengthKm(8).lanes(2);
 * Trips day = Trips.builder().add("town", "port", 30_000).build();
 * BridgeNetwork network = BridgeNetwork.builder()
 *         .bridge(Bridge.named("viaduct", chain).size(1_200).at("viaduct"))
 *         .strategy(strategy)
 *         .failures(0.05, Work.named("failure").cost(1_150).cutsCapacity(90, 0.9))
 *         .users(Assignment.of(roads.build(), day), UserCosts.perHour(12), 1)
 *         .years(25).discountRate(0.04)
 *         .build();
 * ScheduleResult result = network.evaluate(Schedule.none().at("viaduct", 5).at("viaduct", 18));
 * }</pre>
 *
 * <p>The model is that of Orcesi and Cremona (2010). Instances are immutable, thread-safe and serializable.
 */
public final class BridgeNetwork implements Serializable {
    private static final long serialVersionUID = 1;

    final NetworkSettings rules;
    final UserDelayCosts delayCosts;
    private final List<String> names;
    private final List<String> warnings;

    private BridgeNetwork(NetworkSettings rules, Execution execution) {
        this.rules = rules;
        names = rules.bridges.stream().map(Bridge::name).toList();
        delayCosts = new UserDelayCosts(rules);
        warnings = delayCosts.prepare(execution);
    }

    /** Starts a network. It needs a bridge, a strategy and a horizon. */
    public static Builder builder() {
        return new Builder();
    }

    /** The bridges, in the order they were given. */
    public List<Bridge> bridges() {
        return rules.bridges;
    }

    /** The condition states, best first. */
    public List<String> states() {
        return rules.bridges.get(0).states;
    }

    /** The names of the strategy's kinds of work, the combined one included. */
    public List<String> works() {
        return rules.workNames();
    }

    /** The horizon. */
    public int years() {
        return rules.years;
    }

    /** What {@link Builder#build()} found, such as trips that work cuts off. A {@link ScheduleResult} may add more. */
    public List<String> warnings() {
        return warnings;
    }

    /** The conditions and costs that a schedule leads to. */
    public ScheduleResult evaluate(Schedule schedule) {
        List<List<Intervention>> own = new ArrayList<>();
        names.forEach(name -> own.add(new ArrayList<>()));
        for (Intervention intervention : schedule.interventions()) {
            own.get(indexOf(intervention.bridge())).add(intervention);
            if (intervention.year() > years()) {
                throw new PatinaException("The intervention on " + intervention + " is past the horizon of " + years()
                        + " years. Bring it forward, or lengthen the horizon.");
            }
            intervention.work().filter(work -> !work.equals(Schedule.NOTHING)).ifPresent(this::indexOfWork);
        }
        List<BridgeTrajectory> courses = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            courses.add(EventTree.follow(rules, rules.bridges.get(i), own.get(i)));
        }
        return new ScheduleResult(this, schedule, courses);
    }

    int indexOf(String bridge) {
        return indexIn(names, "bridge", bridge);
    }

    int indexOfWork(String work) {
        return indexIn(works(), "work", work);
    }

    /** The different states' indices. */
    int[] indicesOf(String... states) {
        Require.atLeast("The number of states in an indicator", 1, states.length);
        return Stream.of(states)
                .mapToInt(state -> indexIn(states(), "state", state))
                .distinct()
                .toArray();
    }

    private static int indexIn(List<String> known, String kind, String name) {
        int index = known.indexOf(name);
        if (index < 0) {
            throw Mistakes.unknown("The bridge network", kind, name, known);
        }
        return index;
    }

    @Override
    public String toString() {
        return "Network of " + Text.quoted(names) + " over " + years() + " years; " + rules.strategy;
    }

    /** Collects a network's parts. Not thread-safe. */
    public static final class Builder {
        private static final int MOST_YEARS = 1_000;
        private static final int HOURS_A_DAY = 24;

        private NetworkSettings settings = new NetworkSettings();
        private Execution execution = Execution.allCores();

        private Builder() {}

        /** Adds a bridge. All must have the same states. */
        public Builder bridge(Bridge bridge) {
            return set(s -> s.bridges = Lists.plus(s.bridges, Objects.requireNonNull(bridge, "bridge")));
        }

        /** Which work an inspection leads to. */
        public Builder strategy(Strategy strategy) {
            return set(s -> s.strategy = Objects.requireNonNull(strategy, "strategy"));
        }

        /** The horizon: 1 to 1,000 years. Interventions take place in years 1 to this. */
        public Builder years(int years) {
            if (years < 1 || years > MOST_YEARS) {
                throw new PatinaException(
                        "The horizon must be from 1 to " + MOST_YEARS + " years, but is " + years + ".");
            }
            return set(s -> s.years = years);
        }

        /** A cost in year t counts as {@code cost / (1 + rate)^t}. 4% is 0.04; the default is 0. */
        public Builder discountRate(double rate) {
            return set(s -> s.discountRate = Require.discountRate(rate));
        }

        /** In each year, a bridge in the worst state needs this unplanned work with this chance. Its state stays. */
        public Builder failures(double yearlyChance, Work work) {
            if (work.matrix.length > 0) {
                throw new PatinaException(
                        "A failure costs money but changes no state. Give '" + work.name() + "' no moves().");
            }
            double chance = Require.probability("The yearly chance of failure in the worst state", yearlyChance);
            return set(s -> s.failureChance = chance).set(s -> s.failure = work);
        }

        /** What the inspection before an intervention costs, for a bridge of any size. The default is 0. */
        public Builder inspectionCost(double toOwner, double toUsers) {
            double owner = Require.nonNegative("The owner's cost of an inspection", toOwner);
            double users = Require.nonNegative("The users' cost of an inspection", toUsers);
            return set(s -> s.ownerInspectionCost = owner).set(s -> s.usersInspectionCost = users);
        }

        /** An inspection comes so many years before its intervention, but after the one before. The default is 0. */
        public Builder inspectionLead(int years) {
            return set(s -> s.inspectionLeadYears = Require.atLeast("The inspection's lead", 0, years));
        }

        /** Prices the users' delays by a traffic model, such as the equilibrium, whose trips cover 24 hours. */
        public Builder users(TrafficModel model, UserCosts prices) {
            int hours = model.trips().hourlyShares().length;
            if (hours != HOURS_A_DAY) {
                throw new PatinaException("The trips cover " + hours + " hours, so the cost of a day is not known. Give"
                        + " them a profile of 24, or say how many such profiles a day has.");
            }
            return users(model, prices, 1);
        }

        /** The same for trips of any span, such as a peak hour: a day costs so many times their profile. */
        public Builder users(TrafficModel model, UserCosts prices, double profilesADay) {
            return set(s -> s.profilesADay = Require.positive("The number of profiles a day", profilesADay))
                    .set(s -> s.impact = TrafficImpact.of(model).prices(prices));
        }

        /**
         * Takes a shortcut: traffic is solved only for the sets of up to so many bridges, and a larger set costs its
         * members' own costs plus the interactions of such subsets. That can be far off, and the network warns if its
         * trials show so. By default there is no shortcut, and a set is solved whole when a schedule first needs it.
         */
        public Builder together(int bridges) {
            return set(s -> s.together = Require.atLeast("The number of bridges taken together", 1, bridges));
        }

        /**
         * Follows the paper's equations where they depart from the process they describe: the work at an intervention
         * is drawn independently of the bridge's state, and failures are paid for only in the years of interventions.
         * Use it to compare with the paper, not to plan.
         */
        public Builder asPublished() {
            return set(s -> s.published = true);
        }

        /** Where {@link #build()} solves traffic. Progress counts the sets of bridges. */
        public Builder execution(Execution execution) {
            this.execution = Objects.requireNonNull(execution, "execution");
            return this;
        }

        /** Checks everything, and then solves traffic for each bridge and each pair, or the sets of {@link #together}. */
        public BridgeNetwork build() {
            List<Bridge> bridges = settings.bridges;
            if (bridges.isEmpty()) {
                throw new PatinaException("The bridge network has no bridge. Add one with bridge().");
            }
            Mistakes mistakes = new Mistakes();
            if (settings.years == 0) {
                mistakes.add("The bridge network has no horizon. Give it one, such as years(25).");
            }
            List<String> states = bridges.get(0).states;
            Set<String> names = new HashSet<>();
            for (Bridge bridge : bridges) {
                if (!names.add(bridge.name())) {
                    mistakes.add("Two bridges are named '" + bridge.name() + "'. Rename one.");
                }
                if (!bridge.states.equals(states)) {
                    mistakes.add("'" + bridge.name() + "' has the states " + Text.quoted(bridge.states)
                            + ", but needs those of the first bridge, " + Text.quoted(states) + ".");
                }
            }
            settings.strategy.check(states, mistakes);
            mistakes.report("The bridge network");
            NetworkSettings rules = CopyOnWrite.changed(settings, s -> s.works = s.strategy.works());
            checkWorks(rules.workNames());
            return new BridgeNetwork(rules, execution);
        }

        private Builder set(Consumer<NetworkSettings> change) {
            settings = CopyOnWrite.changed(settings, change);
            return this;
        }

        private static void checkWorks(List<String> works) {
            if (works.isEmpty()) {
                throw new PatinaException("The bridge network has no work to schedule. Give it a strategy with some.");
            }
            if (works.contains(Schedule.NOTHING) || Set.copyOf(works).size() < works.size()) {
                throw new PatinaException("The works are " + Text.quoted(works)
                        + ". Give each its own name, other than '" + Schedule.NOTHING + "'.");
            }
        }
    }
}
