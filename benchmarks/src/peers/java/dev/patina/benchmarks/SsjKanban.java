package dev.patina.benchmarks;

import dev.patina.benchmarks.Plan.Step;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;

/** The Kanban net in SSJ: an event for each transition, and a firing revisits only those that share its places. */
final class SsjKanban implements Peer.Model {
    private final Simulator simulator = new Simulator(new DoublyLinked());
    private final Event end = new SsjEvent(simulator, simulator::stop);
    private final Plan plan;
    private final int[] start;
    private final int[] tokens;
    private final Station[] stations;
    private int counted;

    SsjKanban(Plan plan, RandomStream stream) {
        this.plan = plan;
        start = plan.tokens().values().stream().mapToInt(Integer::intValue).toArray();
        tokens = start.clone();
        stations = plan.steps().stream().map(step -> new Station(step, stream)).toArray(Station[]::new);
    }

    @Override
    public int replicate() {
        simulator.init();
        counted = 0;
        System.arraycopy(start, 0, tokens, 0, start.length);
        Arrays.stream(stations).forEach(Station::review);
        end.schedule(plan.horizon());
        simulator.start();
        for (Station station : stations) {
            station.cancel();
            station.scheduled = false;
        }
        return counted;
    }

    private final class Station extends Event {
        private final int[] inputs;
        private final int[] outputs;
        private final int[] affected;
        private final int worth;
        private final ExponentialGen delay;
        private boolean scheduled;

        Station(Step step, RandomStream stream) {
            super(SsjKanban.this.simulator);
            List<String> places = List.copyOf(plan.tokens().keySet());
            inputs = step.inputs().stream().mapToInt(places::indexOf).toArray();
            outputs = step.outputs().stream().mapToInt(places::indexOf).toArray();
            List<String> touched = Stream.concat(step.inputs().stream(), step.outputs().stream())
                    .toList();
            affected = IntStream.range(0, plan.steps().size())
                    .filter(t -> !Collections.disjoint(plan.steps().get(t).inputs(), touched))
                    .toArray();
            worth = step.counted() ? 1 : 0;
            delay = new ExponentialGen(stream, 1 / step.delay().mean());
        }

        @Override
        public void actions() {
            scheduled = false;
            counted += worth;
            for (int place : inputs) {
                tokens[place]--;
            }
            for (int place : outputs) {
                tokens[place]++;
            }
            for (int other : affected) {
                stations[other].review();
            }
        }

        void review() {
            boolean enabled = true;
            for (int place : inputs) {
                enabled &= tokens[place] > 0;
            }
            if (enabled && !scheduled) {
                schedule(delay.nextDouble());
            } else if (scheduled && !enabled) {
                cancel();
            }
            scheduled = enabled;
        }
    }
}
