package dev.patina.benchmarks;

import java.util.stream.IntStream;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.randvar.TriangularGen;
import umontreal.ssj.randvar.WeibullGen;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/** The deck net as an SSJ model of two events. SSJ has no nets, so the model is written by hand. */
final class SsjDeck implements Peer.Model {
    private final Simulator simulator = new Simulator();
    private final RandomVariateGen[] sojourns;
    private final RandomVariateGen interval;
    private final Event worsening = new SsjEvent(simulator, this::worsen);
    private final Event inspection = new SsjEvent(simulator, this::inspect);
    private final Event end = new SsjEvent(simulator, simulator::stop);
    private int state;
    private int repairs;

    SsjDeck(Deck deck, RandomStream stream) {
        sojourns = IntStream.range(0, 5)
                .mapToObj(i -> new WeibullGen(stream, deck.shapes[i], 1 / deck.scales[i], 0))
                .toArray(RandomVariateGen[]::new);
        interval = new TriangularGen(stream, deck.interval - 1, deck.interval + 1, deck.interval);
    }

    @Override
    public int replicate() {
        simulator.init();
        repairs = 0;
        enter(0);
        inspection.schedule(interval.nextDouble());
        end.schedule(Deck.YEARS);
        simulator.start();
        worsening.cancel();
        inspection.cancel();
        return repairs;
    }

    private void worsen() {
        enter(state + 1);
    }

    private void inspect() {
        if (state >= 3) {
            repairs++;
            if (state < 5) {
                worsening.cancel();
            }
            enter(1);
        }
        inspection.schedule(interval.nextDouble());
    }

    private void enter(int next) {
        state = next;
        if (state < 5) {
            worsening.schedule(sojourns[state].nextDouble());
        }
    }
}
