package dev.patina.benchmarks;

import dev.patina.io.Pnml;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;

/** The benchmark nets: the two as published, and the same with other parameters. */
public enum Net {
    DECK("Deck", Deck.CONCRETE, 100_000),
    DECK_OTHER_RATES("Deck, other rates", Deck.BEARING, 100_000),
    KANBAN("Kanban", Kanban.published(5), 2_000),
    KANBAN_ONE_CARD("Kanban, 1 card", Kanban.published(1), 2_000),
    KANBAN_FORTY_CARDS("Kanban, 40 cards", Kanban.published(40), 2_000),
    KANBAN_OTHER_RATES("Kanban, other rates", Kanban.blocked(3), 2_000);

    final String label;
    final Design design;
    /** The replications in one timed operation. */
    final int batch;

    Net(String label, Design design, int batch) {
        this.label = label;
        this.design = design;
        this.batch = batch;
    }

    Counting fromBuilder() {
        return counting(design.plan().net());
    }

    Counting fromPnml() {
        return counting(Pnml.parse(Pnml.toXml(design.plan().net())).net());
    }

    LoopCounts byLoop(long seed, int replications) {
        return design.loop(seed).replicate(replications);
    }

    /** The engine's firings in a replication, of all transitions. */
    Estimate firings() {
        return Counting.all(design.plan().net(), design.plan().horizon()).run(0, batch / 4, 1);
    }

    private Counting counting(PetriNet net) {
        Plan plan = design.plan();
        return new Counting(
                Simulation.of(net).horizon(plan.horizon()),
                Measure.firings(plan.counted().stream().map(net::transition).toList()));
    }
}
