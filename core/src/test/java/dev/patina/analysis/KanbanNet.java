package dev.patina.analysis;

import static dev.patina.distribution.Distribution.exponential;

import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;

/** The Kanban system of Ciardo and Tilgner (1996). */
final class KanbanNet {
    private KanbanNet() {}

    static PetriNet withCards(int cards) {
        var net = PetriNet.builder("kanban");
        double[] redo = {0.36, 0.42, 0.39, 0.33};
        double[] ok = {0.84, 0.98, 0.91, 0.77};
        Place[] k = new Place[4];
        Place[] m = new Place[4];
        Place[] o = new Place[4];
        for (int i = 0; i < 4; i++) {
            NetBuilder cell = net.subnet("cell " + (i + 1));
            k[i] = cell.place("cards", cards);
            m[i] = cell.place("machine");
            o[i] = cell.place("done");
            Place back = cell.place("rework");
            cell.transition("redo").delay(exponential(redo[i])).input(m[i]).output(back);
            cell.transition("ok").delay(exponential(ok[i])).input(m[i]).output(o[i]);
            cell.transition("back").delay(exponential(0.3)).input(back).output(m[i]);
        }
        net.transition("in").delay(exponential(1)).input(k[0]).output(m[0]);
        net.transition("split")
                .delay(exponential(0.4))
                .input(o[0])
                .input(k[1])
                .input(k[2])
                .output(k[0])
                .output(m[1])
                .output(m[2]);
        net.transition("join")
                .delay(exponential(0.5))
                .input(o[1])
                .input(o[2])
                .input(k[3])
                .output(k[1])
                .output(k[2])
                .output(m[3]);
        net.transition("out").delay(exponential(0.9)).input(o[3]).output(k[3]);
        return net.build();
    }
}
