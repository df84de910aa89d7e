package dev.patina.benchmarks;

import dev.patina.simulation.Estimate;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import umontreal.ssj.rng.LFSR113;

/** The other simulators. */
public enum Peer {
    SSJ("SSJ 3.3.2", 1),
    SIRIO("ORIS Sirio 2.0.3", 20);

    final String label;
    /** Its estimate rests on two batches of a net, divided by this. */
    private final int fewer;

    Peer(String label, int fewer) {
        this.label = label;
        this.fewer = fewer;
    }

    Model model(Net net, long seed) {
        if (this == SIRIO) {
            return new SirioNet(net.design.plan(), seed);
        }
        // LFSR113 is among the fastest of SSJ's generators. Each of its four seeds must be 128 or more.
        LFSR113 stream = new LFSR113();
        stream.setSeed(
                new SplittableRandom(seed).ints(4, 128, Integer.MAX_VALUE).toArray());
        return net.design instanceof Deck deck ? new SsjDeck(deck, stream) : new SsjKanban(net.design.plan(), stream);
    }

    Estimate estimate(Net net) {
        return Estimate.of(DoubleStream.generate(model(net, 1)::replicate)
                .limit(2L * net.batch / fewer)
                .toArray());
    }

    interface Model {
        /** Runs one replication and returns the net's count. */
        int replicate();
    }
}
