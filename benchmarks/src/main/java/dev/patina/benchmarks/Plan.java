package dev.patina.benchmarks;

import dev.patina.distribution.Distribution;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A benchmark net in terms that any tool can take: places with their tokens, and transitions with plain arcs. */
record Plan(String name, double horizon, Map<String, Integer> tokens, List<Step> steps) {
    PetriNet net() {
        NetBuilder net = PetriNet.builder(name);
        Map<String, Place> places = new LinkedHashMap<>();
        tokens.forEach((place, count) -> places.put(place, net.place(place, count)));
        for (Step step : steps) {
            TransitionBuilder transition =
                    net.transition(step.name).delay(step.delay).priority(step.priority);
            step.inputs.stream().map(places::get).forEach(transition::input);
            step.outputs.stream().map(places::get).forEach(transition::output);
        }
        return net.build();
    }

    /** The names of the transitions whose firings are the net's figure of interest. */
    List<String> counted() {
        return steps.stream().filter(Step::counted).map(Step::name).toList();
    }

    record Step(
            String name, Distribution delay, List<String> inputs, List<String> outputs, int priority, boolean counted) {
        /** Places are separated by spaces. */
        static Step of(String name, Distribution delay, String inputs, String outputs) {
            return new Step(name, delay, List.of(inputs.split(" ")), List.of(outputs.split(" ")), 0, false);
        }

        Step counting() {
            return new Step(name, delay, inputs, outputs, priority, true);
        }

        Step first() {
            return new Step(name, delay, inputs, outputs, 1, counted);
        }
    }
}
