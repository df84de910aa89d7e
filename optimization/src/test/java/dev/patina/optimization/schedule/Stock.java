package dev.patina.optimization.schedule;

import dev.patina.Execution;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.Trips;
import java.util.List;

/** An illustrative stock, small enough to work out by hand. */
final class Stock {
    static final List<String> STATES = List.of("good", "worn", "weak", "urgent");
    static final double[][] YEARLY = {{0.8, 0.2, 0, 0}, {0, 0.7, 0.3, 0}, {0, 0, 0.75, 0.25}, {0, 0, 0, 1}};
    static final double[] START = {0.1, 0.4, 0.3, 0.2};
    static final double[][] SEAL = {{1, 0, 0, 0}, {1, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    static final double[][] BRACE = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0.5, 0.5, 0, 0}, {0, 0, 0, 1}};
    static final double[][] REBUILD = {{1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}};
    static final Work SEALING = Work.named("seal").moves(SEAL).cost(10).cutsCapacity(10, 0.3);
    static final Work BRACING = Work.named("brace").moves(BRACE).cost(40).cutsCapacity(20, 0.3);
    static final Work REBUILDING =
            Work.named("rebuild").moves(REBUILD).cost(100).cutsCapacity(50, 0.6);
    static final Work FAILURE = Work.named("failure").cost(115).cutsCapacity(30, 0.9);
    static final Strategy STRATEGY = Strategy.none()
            .equipment(SEALING, 0, 1, 1, 0)
            .structural(BRACING, 0, 0, 1, 0)
            .rehabilitation(REBUILDING, 0, 0, 0, 1);

    private Stock() {}

    static Bridge bridge(String name) {
        return Bridge.named(name, DiscreteMarkovChain.of(STATES, YEARLY).startWith(START));
    }

    static BridgeNetwork.Builder network(String... bridges) {
        var builder = BridgeNetwork.builder()
                .strategy(STRATEGY)
                .failures(0.1, FAILURE)
                .years(8)
                .discountRate(0.04);
        List.of(bridges).forEach(name -> builder.bridge(bridge(name)));
        return builder.execution(Execution.threads(1));
    }

    /**
     * 600 trips an hour choose among parallel links that each take 10 (1 + flow / capacity) minutes, with a capacity of
     * 300. In equilibrium every trip takes 10 (1 + 600 / total capacity) minutes.
     */
    static Assignment parallel(String... links) {
        var roads = RoadNetwork.builder().nodes("here", "there");
        List.of(links)
                .forEach(link -> roads.link(link, "here", "there")
                        .lengthKm(10)
                        .freeFlowMinutes(10)
                        .capacity(300)
                        .bpr(1, 1));
        return Assignment.of(
                        roads.build(), Trips.builder().add("here", "there", 600).build())
                .gap(1e-12)
                .execution(Execution.threads(1));
    }
}
