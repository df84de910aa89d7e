package dev.patina.optimization.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import dev.patina.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks the exact tree against a Petri net that lives through the same years. One token walks along a chain of steps.
 * By default the inspector looks at the bridge itself. As published, each decision looks at a twin of its own, which
 * ages independently but gets the same work: that is what multiplying the paper's branch probabilities means.
 */
class EventTreeTest {
    private static final int YEARS = 8;
    private static final List<Integer> INSPECTIONS = List.of(2, 5);
    private static final int LEAD = 1;
    private static final int URGENT = 3;
    private static final double[][] BOTH = {{1, 0, 0, 0}, {1, 0, 0, 0}, {0.5, 0.5, 0, 0}, {0, 0, 0, 1}};
    private static final double[][][] MATRICES = {Stock.SEAL, Stock.BRACE, BOTH, Stock.REBUILD};
    private static final double[] COSTS = {10, 40, 50, 100};

    private final NetBuilder net = PetriNet.builder("bridge");
    private final List<Place[]> copies = new ArrayList<>();
    private final List<Reward> repairs = new ArrayList<>();
    private final List<Reward> failures = new ArrayList<>();
    private Place at = net.place("start", 1);
    private int names;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTreeAgreesWithSimulationWithinFourStandardErrors(boolean published) {
        for (int copy = 0; copy < (published ? 5 : 1); copy++) {
            Place[] states = {place(), place(), place(), place()};
            copies.add(states);
            TransitionBuilder draw = transition().input(at);
            at = place();
            outcomes(draw, Stock.START, states, at);
        }
        live(published);
        List<Measure<Estimate>> measures = new ArrayList<>();
        for (Place state : copies.get(0)) {
            measures.add(Measure.finalValue(state.tokens()));
        }
        measures.add(Measure.total(Reward.sum(repairs)).named("repairs"));
        measures.add(Measure.total(Reward.sum(failures)).named("failures"));
        var simulated =
                Simulation.of(net.build()).horizon(1).measure(measures).seed(1).run(40_000);

        var builder = Stock.network("a").inspectionLead(LEAD);
        var exact = (published ? builder.asPublished() : builder)
                .build()
                .evaluate(Schedule.none().at("a", 3).at("a", 6));
        List<Double> expected = new ArrayList<>();
        Stock.STATES.forEach(state -> expected.add(exact.share("a", YEARS, state)));
        expected.addAll(List.of(exact.owner().repair(), exact.owner().failure()));
        for (int i = 0; i < expected.size(); i++) {
            Estimate estimate = simulated.get(measures.get(i));
            assertThat(estimate.mean()).isCloseTo(expected.get(i), within(4 * estimate.standardError()));
        }
    }

    private void live(boolean published) {
        Place[] orders = {place(), place(), place(), place(), place()};
        for (int year = 1; year <= YEARS; year++) {
            double discount = Math.pow(1.04, -year);
            copies.forEach(copy -> move(copy, Stock.YEARLY));
            if (INSPECTIONS.contains(year)) {
                int twin = 1 + 2 * INSPECTIONS.indexOf(year);
                inspect(copies.get(published ? twin : 0), copies.get(published ? twin + 1 : 0), orders);
            }
            boolean intervention = INSPECTIONS.contains(year - LEAD);
            Place failed = place();
            if (intervention || !published) {
                Place next = place();
                Place urgent = copies.get(0)[URGENT];
                Transition failure = transition()
                        .input(at)
                        .read(urgent)
                        .output(next)
                        .output(failed)
                        .weight(0.1);
                transition().input(at).output(next).weight(0.9);
                failures.add(Reward.impulse(failure, 115 * discount));
                at = next;
            }
            if (intervention) {
                Place from = at;
                Place done = place();
                transition().input(from).input(orders[4]).output(done);
                for (int work = 0; work < 4; work++) {
                    at = place();
                    Transition start =
                            transition().input(from).input(orders[work]).output(at);
                    var paid = failed.tokens().atMost(published ? 1 : 0);
                    repairs.add(Reward.impulse(start, paid.indicator().times(COSTS[work] * discount)));
                    for (Place[] copy : copies) {
                        move(copy, MATRICES[work]);
                    }
                    transition().input(at).output(done);
                }
                at = done;
            }
        }
    }

    private void inspect(Place[] structure, Place[] equipment, Place[] orders) {
        Place next = place();
        Guard seal = equipment[1].marked().or(equipment[2].marked());
        Guard brace = structure[2].marked();
        Guard rebuild = structure[URGENT].marked();
        Guard neither = brace.or(rebuild).not();
        Guard[] findings = {neither.and(seal), brace.and(seal.not()), brace.and(seal), rebuild, neither.and(seal.not())
        };
        for (int i = 0; i < findings.length; i++) {
            transition().input(at).guard(findings[i]).output(orders[i]).output(next);
        }
        at = next;
    }

    private void move(Place[] states, double[][] matrix) {
        Place next = place();
        for (int from = 0; from < states.length; from++) {
            outcomes(transition().input(at).input(states[from]), matrix[from], states, next);
        }
        at = next;
    }

    private static void outcomes(TransitionBuilder transition, double[] chances, Place[] states, Place next) {
        for (int to = 0; to < states.length; to++) {
            if (chances[to] > 0) {
                transition.outcome(chances[to], states[to], next);
            }
        }
    }

    private Place place() {
        return net.place("p" + names++);
    }

    private TransitionBuilder transition() {
        return net.transition("t" + names++);
    }
}
