package dev.patina.formats;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import dev.patina.report.Table;
import dev.patina.traffic.network.LinkFlows;
import dev.patina.traffic.network.Trips;
import java.util.List;
import java.util.Map;

/** The made-up values that release 0.1.0 wrote to the samples of its stored formats. */
final class StoredSamples {
    private StoredSamples() {}

    /** Every part that version 2 of the PNML block adds. */
    static PetriNet netWithParameters() {
        NetBuilder net = PetriNet.builder("depot");
        Expression units = net.parameter("units", 4);
        Expression hours = net.parameter("repair hours", 2.5);
        Place up = net.place("up");
        Place down = net.place("down");
        net.tokens(up, units);
        net.transition("fail").delay(exponential(0.01)).servers(units).input(up).output(down);
        net.transition("repair")
                .delay("deterministic", Map.of("value", hours))
                .priority(units)
                .read(down, units.dividedBy(2).floor())
                .inhibitor(up, units)
                .input(down, down.tokens())
                .output(up, down.tokens());
        return net.build();
    }

    static PetriNet net() {
        NetBuilder net = PetriNet.builder("pumps & <valves>");
        Place up = net.place("up", 2);
        Place down = net.place("down");
        Place spare = net.place(" spare\t", 1);
        net.capacity(down, 2);
        Transition fail = net.transition("fail")
                .delay(weibull(scale(10), shape(2)))
                .delayWhen(down.marked(), exponential(0.25))
                .speed(Expression.table(List.of(spare), Map.of(List.of(0), 1.5, List.of(1), 1.0)))
                .ageMemory()
                .input(up)
                .output(down);
        net.transition("mend")
                .delay(triangular(1, 2, 4))
                .servers(2)
                .input(down)
                .outcome(0.9, up)
                .outcome(0.1, down)
                .resamples(fail);
        net.transition("swap")
                .input(spare)
                .read(down, 2)
                .inhibitor(up)
                .priority(2)
                .weight(3);
        net.transition("order")
                .every(5, 1)
                .guard(spare.tokens().below(1).or(up.marked().not()))
                .reset(spare, 1);
        net.transition("deliver").delay(empirical(1, 2.5, 7)).output(spare, deterministic(1));
        net.transition("check").triesEvery(2, Expression.constant(0.5)).read(up);
        return net.build();
    }

    static Front<?> front() {
        return Search.over(Variable.integer("n", 1, 3))
                .minimize("cost", c -> 10 * c.get("n"))
                .maximize("life", c -> 6 - 6 / c.get("n"))
                .run();
    }

    static Table table() {
        return Table.builder("Costs", "Action", "Cost")
                .row("=1+1", -0.1)
                .row("paint, \"full\"", 1250)
                .build();
    }

    static Trips trips() {
        return Trips.builder()
                .add("1", "2", 100.5)
                .add("1", "3", 900)
                .add("2", "3", 40)
                .build();
    }

    static LinkFlows flows() {
        return LinkFlows.of(
                Format.roads().toBuilder()
                        .node("1", 0, 0)
                        .node("2", 1, 1)
                        .node("3", 2, 0)
                        .build(),
                new double[] {400.5, 340, 600},
                new double[] {3.25, 2.5, 6.125});
    }
}
