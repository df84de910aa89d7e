package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The benchmark nets, each with the firings that are counted and the loop written for it alone. */
public enum Net {
    /** A bridge deck of Ferreira (2018), repaired whenever an inspection finds CS3 or worse. It counts repairs. */
    DECK(deck(), 150, List.of("repair CS3", "repair CS4", "repair CS5"), DeckLoop::new, 100_000),
    /** The Kanban line of Ciardo and Tilgner, with five cards a cell. It counts the parts that enter. */
    KANBAN(kanban(), 1000, List.of("in"), KanbanLoop::new, 2_000);

    /** The replications in one timed operation. */
    final int batch;

    private final Simulation simulation;
    private final Measure<Estimate> counted;
    private final Measure<Estimate> allFirings;
    private final LongFunction<Loop> loops;

    Net(PetriNet net, double horizon, List<String> counted, LongFunction<Loop> loops, int batch) {
        this.simulation = Simulation.of(net).horizon(horizon);
        this.counted = Measure.firings(counted.stream().map(net::transition).toList());
        this.allFirings = Measure.firings(net.transitions());
        this.loops = loops;
        this.batch = batch;
    }

    Estimate byEngine(long seed, int replications, Execution execution) {
        return simulation
                .measure(counted)
                .seed(seed)
                .execution(execution)
                .run(replications)
                .get(counted);
    }

    Tally byLoop(long seed, int replications) {
        Loop loop = loops.apply(seed);
        Tally tally = new Tally();
        for (int i = 0; i < replications; i++) {
            loop.replicate(tally);
        }
        return tally;
    }

    /** The engine's firings in a replication, of all transitions. */
    Estimate firings() {
        return simulation.measure(allFirings).run(batch).get(allFirings);
    }

    private static PetriNet deck() {
        List<Distribution> sojourns = List.of(
                weibull(scale(2.8330), shape(0.4419)),
                weibull(scale(23.6165), shape(0.7653)),
                weibull(scale(16.9646), shape(0.8647)),
                weibull(scale(11.2627), shape(7.9990)),
                weibull(scale(3.7143), shape(7.0281)));
        NetBuilder net = PetriNet.builder("deck");
        List<Place> states = IntStream.rangeClosed(0, 5)
                .mapToObj(state -> net.place("CS" + state, state == 0 ? 1 : 0))
                .toList();
        for (int state = 0; state < 5; state++) {
            net.transition("leave CS" + state)
                    .delay(sojourns.get(state))
                    .input(states.get(state))
                    .output(states.get(state + 1));
        }
        Place waiting = net.place("waiting", 1);
        Place inspected = net.place("inspected");
        net.transition("inspect").delay(triangular(5, 6, 7)).input(waiting).output(inspected);
        for (int state = 3; state <= 5; state++) {
            net.transition("repair CS" + state)
                    .priority(1)
                    .input(inspected)
                    .input(states.get(state))
                    .output(states.get(1))
                    .output(waiting);
        }
        net.transition("do nothing").input(inspected).output(waiting);
        return net.build();
    }

    private static PetriNet kanban() {
        NetBuilder net = PetriNet.builder("kanban");
        Cell first = Cell.add(net, 1, 0.36, 0.84);
        Cell second = Cell.add(net, 2, 0.42, 0.98);
        Cell third = Cell.add(net, 3, 0.39, 0.91);
        Cell last = Cell.add(net, 4, 0.33, 0.77);
        net.transition("in").delay(exponential(1.0)).input(first.cards).output(first.machining);
        var split = net.transition("split")
                .delay(exponential(0.4))
                .input(first.done)
                .output(first.cards);
        var join =
                net.transition("join").delay(exponential(0.5)).input(last.cards).output(last.machining);
        Stream.of(second, third).forEach(cell -> {
            split.input(cell.cards).output(cell.machining);
            join.input(cell.done).output(cell.cards);
        });
        net.transition("out").delay(exponential(0.9)).input(last.done).output(last.cards);
        return net.build();
    }

    private record Cell(Place cards, Place machining, Place done) {
        static Cell add(NetBuilder net, int number, double redoRate, double okRate) {
            Cell cell = new Cell(net.place("k" + number, 5), net.place("m" + number), net.place("o" + number));
            Place rework = net.place("b" + number);
            net.transition("redo" + number)
                    .delay(exponential(redoRate))
                    .input(cell.machining)
                    .output(rework);
            net.transition("ok" + number)
                    .delay(exponential(okRate))
                    .input(cell.machining)
                    .output(cell.done);
            net.transition("back" + number)
                    .delay(exponential(0.3))
                    .input(rework)
                    .output(cell.machining);
            return cell;
        }
    }
}
