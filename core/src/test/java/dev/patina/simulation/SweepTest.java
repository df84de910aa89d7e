package dev.patina.simulation;

import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SweepTest {
    private final NetBuilder builder = PetriNet.builder("lamps");
    private final Place lit = builder.place("lit");
    private final Transition fail = builder.tokens(lit, builder.parameter("<lamps>", 1))
            .transition("fail")
            .delay("exponential", Map.of("rate", builder.parameter("rate", 1)))
            .input(lit);
    private final PetriNet net = builder.build();
    private final Measure<Passage> dark = Measure.firstPassage(lit.empty()).named("Life");
    private final Sweep both = Sweep.over("rate", 4, 1, 2).and("<lamps>", 1, 3);

    @Test
    void eachPointIsSolvedOrSimulatedOnTheSameRandomNumbers() {
        SweepResult exact = both.solve(net, each -> ExactAnalysis.of(each).meanTime(dark));
        SweepResult simulated = both.run(
                net,
                each -> Simulation.of(each)
                        .measure(dark)
                        .run(2000)
                        .get(dark)
                        .time()
                        .orElseThrow());
        assertThat(exact.table().numbers("Exact value"))
                .containsExactly(new double[] {1, 0.5, 0.25, 3, 1.5, 0.75}, within(1e-12));
        assertNear(simulated.estimate(2, 3), 1.5);
        assertThat(4 * simulated.value(4, 3)).isCloseTo(simulated.value(1, 3), within(1e-9));
        assertThat(simulated.chart().table().columns()).contains("<lamps> = 1: Life", "<lamps> = 3: Life");
        assertThat(exact.named("a & b").heatMap().toSvg())
                .contains(">0.75<", "&lt;lamps&gt;", "a &amp; b")
                .doesNotContain("<lamps>");
        assertThat(Checks.copyOf(simulated).heatMap().title()).isEqualTo("Life, by rate and <lamps>");
    }

    @Test
    void aNetWithParametersKeepsAStreamForEachTransition() {
        var counts = Simulation.of(net.with("<lamps>", 200)).horizon(100).measure(Measure.firings(fail));
        assertThat(counts.way(1000)).isNotEqualTo(Simulators.Way.UNIFORMISED);
    }

    @Test
    void mistakesAreRefused() {
        assertRefused(() -> both.and("third", 1), "one or two");
        assertRefused(() -> Sweep.over("rate"), "number of values");
        assertRefused(() -> Sweep.over("a", new double[101]).and("b", Double.NaN), "finite");
        assertRefused(() -> Sweep.over("a", new double[10_001]), "10000 points");
        assertRefused(() -> Sweep.over("rate", -1).solve(net, each -> 0), "{rate=-1.0}", "'fail'");
        SweepResult one = Sweep.over("rate", 1).solve(net, each -> 0);
        assertRefused(one::heatMap, "chart()");
        assertRefused(() -> one.value(2), "no point [2.0]");
        assertRefused(() -> one.estimate(1), "exact");
    }
}
