package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;

import dev.patina.benchmarks.Plan.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The Kanban line of Ciardo and Tilgner: four cells, each with places for its cards (k) and for the parts that are in
 * the machine (m), back for rework (b) and out (o). The parts that enter are counted.
 */
final class Kanban implements Design {
    static final double HORIZON = 1000;
    /** In hundredths: redo, ok and back for each cell, then in, split, join and out. */
    private static final int[] PUBLISHED = {36, 84, 30, 42, 98, 30, 39, 91, 30, 33, 77, 30, 100, 40, 50, 90};
    /** Illustrative: little rework, and a slow last cell that blocks the others. */
    private static final int[] BLOCKED = {7, 131, 53, 11, 89, 47, 5, 103, 61, 13, 37, 19, 173, 97, 71, 29};

    private final Plan plan;
    private final KanbanLoop.Slots slots;

    private Kanban(int cards, int[] rates) {
        Map<String, Integer> tokens = new LinkedHashMap<>();
        List<Step> steps = new ArrayList<>();
        for (int cell = 1; cell <= 4; cell++) {
            for (String place : List.of("k", "m", "b", "o")) {
                tokens.put(place + cell, place.equals("k") ? cards : 0);
            }
            add(steps, rates, "redo" + cell, "m" + cell, "b" + cell);
            add(steps, rates, "ok" + cell, "m" + cell, "o" + cell);
            add(steps, rates, "back" + cell, "b" + cell, "m" + cell);
        }
        add(steps, rates, "in", "k1", "m1");
        add(steps, rates, "split", "o1 k2 k3", "k1 m2 m3");
        add(steps, rates, "join", "o2 o3 k4", "k2 k3 m4");
        add(steps, rates, "out", "o4", "k4");
        plan = new Plan("kanban", HORIZON, tokens, steps);
        slots = new KanbanLoop.Slots(plan, rates, cards < 8 ? 4 : 8);
    }

    /** Up to 127 cards a cell. */
    static Kanban published(int cards) {
        return new Kanban(cards, PUBLISHED);
    }

    static Kanban blocked(int cards) {
        return new Kanban(cards, BLOCKED);
    }

    private static void add(List<Step> steps, int[] rates, String name, String inputs, String outputs) {
        Step step = Step.of(name, exponential(rates[steps.size()] / 100.0), inputs, outputs);
        steps.add(name.equals("in") ? step.counting() : step);
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Loop loop(long seed) {
        return new KanbanLoop(slots, seed);
    }
}
