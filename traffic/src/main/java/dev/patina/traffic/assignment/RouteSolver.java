package dev.patina.traffic.assignment;

import dev.patina.Execution;
import dev.patina.internal.Parallel;
import dev.patina.traffic.internal.model.ShortestPaths;
import dev.patina.traffic.internal.scenario.Scenario;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equilibrium of one steady period, by gradient projection on routes.
 *
 * <p>An iteration finds every pair's shortest route at fixed costs, which gives the exact gap and new routes to try.
 * Origins are independent in that pass, so threads share it without changing the result. Then one thread balances the
 * routes of the few pairs that have a choice, many times over, since that is far cheaper than another search.
 */
final class RouteSolver {
    private static final int MOST_SWEEPS = 100;
    private static final int FULL_SWEEP_EVERY = 10;
    private static final int PATIENCE = 40;
    private static final int WORTH_THREADS = 50_000;

    final LinkCosts links;
    /** The routes of each pair; null if it has none. */
    final @Nullable RouteFlow[] routes;

    final double share;
    int iterations;

    private final Scenario scenario;
    private final BitSet pinned = new BitSet();
    private final FlowShift shift;
    /** The total cost above that of the shortest routes, which is the absolute gap. */
    private double excess;

    /** @param share the part of all trips that starts in an hour of this period */
    RouteSolver(Scenario scenario, LinkCosts links, double share) {
        this.scenario = scenario;
        this.links = links;
        this.share = share;
        routes = new RouteFlow[scenario.count.length];
        shift = new FlowShift(links);
    }

    /** Loads the trips: on their pins, else on the open routes of an earlier solution, else on the shortest. */
    void load(@Nullable RouteSolver earlier, boolean keepPins) {
        double[] missing = new double[routes.length];
        for (int pair = 0; pair < routes.length; pair++) {
            missing[pair] = scenario.count[pair] * share;
            if (keepPins && pin(pair)) {
                missing[pair] = 0;
            } else if (earlier != null && earlier.routes[pair] != null) {
                missing[pair] = inherit(pair, earlier.routes[pair], share / earlier.share);
            }
        }
        recount();
        ShortestPaths tree = ShortestPaths.fromOrigin(scenario.graph);
        int root = -1;
        for (int pair = 0; pair < routes.length; pair++) {
            if (missing[pair] > 0 && root != scenario.ends(pair).origin()) {
                Parallel.checkInterrupt();
                root = scenario.ends(pair).origin();
                tree.search(root, links.cost);
            }
            if (missing[pair] > 0 && tree.reaches(scenario.destination[pair])) {
                RouteFlow route = route(pair, tree.links(scenario.destination[pair]));
                route.flow += missing[pair];
                for (int link : route.links) {
                    links.set(link, links.flow[link] + missing[pair]);
                }
            }
        }
    }

    private boolean pin(int pair) {
        List<Integer> pin = scenario.graph.pins.get(scenario.ends(pair));
        if (pin != null && pin.stream().allMatch(links::open)) {
            int[] lastFirst = new int[pin.size()];
            Arrays.setAll(lastFirst, i -> pin.get(pin.size() - 1 - i));
            routes[pair] = new RouteFlow(lastFirst, scenario.count[pair] * share, null);
            pinned.set(pair);
        }
        return pinned.get(pair);
    }

    /** Copies the routes that are still open, and returns the flow of the others. */
    private double inherit(int pair, @Nullable RouteFlow first, double factor) {
        double displaced = 0;
        for (RouteFlow route = first; route != null; route = route.next) {
            boolean open = true;
            for (int link : route.links) {
                open &= links.open(link);
            }
            if (!open) {
                displaced += route.flow * factor;
            } else if (route.flow > 0) {
                routes[pair] = new RouteFlow(route.links, route.flow * factor, routes[pair]);
            }
        }
        return displaced;
    }

    private RouteFlow route(int pair, int[] wanted) {
        for (RouteFlow route = routes[pair]; route != null; route = route.next) {
            if (Arrays.equals(route.links, wanted)) {
                return route;
            }
        }
        RouteFlow added = new RouteFlow(wanted, 0, routes[pair]);
        routes[pair] = added;
        return added;
    }

    /** Iterates until the gap is reached, the iterations are spent, or rounding stops all progress. */
    void solve(double wantedGap, int mostIterations, Execution execution, DoubleConsumer progress) {
        boolean large = (long) scenario.origins.length * links.flow.length > WORTH_THREADS;
        double best = Double.POSITIVE_INFINITY;
        int idle = 0;
        while (true) {
            recount();
            search(large ? execution : Execution.threads(1));
            double gap = gap();
            idle = gap < best ? 0 : idle + 1;
            best = Math.min(best, gap);
            progress.accept(best);
            if (gap <= wantedGap || iterations == mostIterations || idle > PATIENCE && best < 1e-12) {
                return;
            }
            iterations++;
            balanceAll();
        }
    }

    double gap() {
        return excess == 0 ? 0 : excess / links.totalCost();
    }

    /** Sums link flows afresh, so that the rounding of many shifts does not build up. */
    private void recount() {
        double[] flow = new double[links.flow.length];
        for (RouteFlow first : routes) {
            for (RouteFlow route = first; route != null; route = route.next) {
                for (int link : route.links) {
                    flow[link] += route.flow;
                }
            }
        }
        for (int link = 0; link < flow.length; link++) {
            links.set(link, flow[link]);
        }
    }

    private void search(Execution execution) {
        double[] excesses = new double[scenario.origins.length];
        Parallel.run(execution, excesses.length, checkpoint -> {
            ShortestPaths tree = ShortestPaths.fromOrigin(scenario.graph);
            return zone -> excesses[(int) zone] = searchFrom((int) zone, tree);
        });
        excess = Arrays.stream(excesses).sum();
    }

    private double searchFrom(int zone, ShortestPaths tree) {
        if (scenario.start[zone] == scenario.start[zone + 1]) {
            return 0;
        }
        tree.search(scenario.origins[zone], links.cost);
        double total = 0;
        for (int pair = scenario.start[zone]; pair < scenario.start[zone + 1]; pair++) {
            if (routes[pair] == null || pinned.get(pair)) {
                continue;
            }
            double shortest = tree.cost[scenario.destination[pair]];
            double cheapest = Double.POSITIVE_INFINITY;
            for (RouteFlow route = routes[pair]; route != null; route = route.next) {
                // Summed in the tree's order, so that the shortest route's excess is exactly 0.
                double cost = 0;
                for (int i = route.links.length - 1; i >= 0; i--) {
                    cost += links.cost[route.links[i]];
                }
                total += route.flow * (cost - shortest);
                cheapest = Math.min(cheapest, cost);
            }
            if (shortest < cheapest) {
                route(pair, tree.links(scenario.destination[pair]));
            }
        }
        return total;
    }

    /** Between full sweeps, only the pairs that were furthest from balance are visited. */
    private void balanceAll() {
        int[] choosing = IntStream.range(0, routes.length)
                .filter(pair -> routes[pair] != null && routes[pair].next != null)
                .toArray();
        int count = choosing.length;
        double[] last = new double[count];
        double threshold = 0;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            Parallel.checkInterrupt();
            boolean full = sweep % FULL_SWEEP_EVERY == 0;
            double total = 0;
            for (int i = 0; i < count; i++) {
                if (full || last[i] > threshold) {
                    last[i] = balance(choosing[i]);
                    total += last[i];
                }
            }
            if (full && total <= excess / 100) {
                return;
            }
            threshold = full ? total / count / 100 : threshold;
        }
    }

    /** Shifts a pair's flow towards its cheapest route, drops unused routes, and returns the excess cost before. */
    private double balance(int pair) {
        RouteFlow cheapest = routes[pair];
        if (cheapest == null || cheapest.next == null) {
            return 0;
        }
        double least = links.routeCost(cheapest.links);
        for (RouteFlow route = cheapest.next; route != null; route = route.next) {
            double cost = links.routeCost(route.links);
            if (cost < least) {
                least = cost;
                cheapest = route;
            }
        }
        double total = 0;
        RouteFlow kept = null;
        for (RouteFlow route = routes[pair]; route != null; route = route.next) {
            total += route != cheapest && route.flow > 0 ? shift.shift(route, cheapest) : 0;
            if (route == cheapest || route.flow > 0) {
                kept = route;
            } else if (kept == null) {
                routes[pair] = route.next;
            } else {
                kept.next = route.next;
            }
        }
        return total;
    }
}
