package dev.patina.benchmarks;

import dev.patina.examples.cases.Cases;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Sampling;
import dev.patina.simulation.Simulation;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;

/** Hashes every bit of some seeded results, so that two JVMs or two machines can be compared. */
final class Fingerprints {
    private Fingerprints() {}

    static List<Table> table() {
        var table = Table.builder("Fingerprints of seeded results", "Run", "Fingerprint");
        PetriNet large = everyFamily(400);
        LifeCycle deck = Cases.named("deck-3").seed(1);
        table.row("Clocks, every family", hash(discounted(large, Sampling.INDEPENDENT, 200)));
        table.row("Clocks, quasi-random", hash(discounted(large, Sampling.QUASI_RANDOM, 256)));
        table.row("Routes, every family", hash(discounted(everyFamily(10), Sampling.INDEPENDENT, 20_000)));
        table.row("Routes, deck-3", hash(deck.run(20_000)));
        table.row(
                "Routes, quasi-random",
                hash(deck.sampling(Sampling.QUASI_RANDOM).run(16_384)));
        table.row("Uniformisation, Kanban", hash(Net.KANBAN.fromBuilder().run(1, 2_000, 2)));
        table.row("Splitting", hash(deck.rareEvent("CS5", 5_000).probability().orElseThrow()));
        return List.of(table.build());
    }

    /** A ring with a token for every ten places, whose delays go through the families. */
    private static PetriNet everyFamily(int size) {
        NetBuilder net = PetriNet.builder("families");
        Place[] places = new Place[size];
        Arrays.setAll(places, i -> net.place("p" + i, i % 10 == 0 ? 1 : 0));
        SamplingBenchmark.Family[] families = SamplingBenchmark.Family.values();
        for (int i = 0; i < size; i++) {
            net.transition("t" + i)
                    .delay(families[i % families.length].distribution)
                    .input(places[i])
                    .output(places[(i + 1) % size]);
        }
        return net.build();
    }

    /** A discounted count depends on the time of every firing. */
    private static Estimate discounted(PetriNet net, Sampling sampling, int replications) {
        Reward firings = Reward.sum(
                net.transitions().stream().map(t -> Reward.impulse(t, 1)).toList());
        Measure<Estimate> worth = Measure.total(firings.discountedAt(0.03));
        return Simulation.of(net)
                .horizon(100)
                .measure(worth)
                .sampling(sampling)
                .seed(1)
                .run(replications)
                .get(worth);
    }

    private static String hash(LifeCycleResult result) {
        return hash(DoubleStream.concat(
                Arrays.stream(result.cumulativeDiscountedCost().standardErrors()),
                DoubleStream.of(
                        result.meanCondition().mean(),
                        result.meanCondition().upper(),
                        result.discountedCost().mean(),
                        result.discountedCost().quantile(0.9))));
    }

    private static String hash(Estimate estimate) {
        return hash(DoubleStream.of(estimate.mean(), estimate.standardError(), estimate.upper()));
    }

    private static String hash(DoubleStream values) {
        return HexFormat.of()
                .toHexDigits(values.mapToLong(Double::doubleToLongBits)
                        .reduce(0, (hash, bits) -> (hash + bits) * 0x9e37_79b9_7f4a_7c15L));
    }
}
