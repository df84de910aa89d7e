package dev.patina.analysis;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.simulation.Measure;
import org.junit.jupiter.api.Test;

class PhasesTest {
    private final NetBuilder net = PetriNet.builder("pump");
    private final Place up = net.place("up", 1);
    private final Place down = net.place("down");

    private ExactAnalysis exact() {
        return ExactAnalysis.of(net.build());
    }

    /** Two units and one crew: with g the chance that a repair beats the next failure, the mean is 1 / λ + 1 / (2λ (1 - g)). */
    @Test
    void anErlangRepairGivesTheRenewalFormula() {
        net.tokens(up, 2);
        net.transition("fail")
                .delay(exponential(0.001))
                .infiniteServers()
                .input(up)
                .output(down);
        net.transition("repair").delay(gamma(scale(5), shape(2))).input(down).output(up);
        double g = Math.pow(1 + 5 * 0.001, -2);
        var loss = Measure.firstPassage(up.empty());
        assertThat(exact().meanTime(loss)).isCloseTo(1000 + 500 / (1 - g), withinPercentage(1e-8));
        assertThat(ExactAnalysis.of(Reachability.of(net.build()).explore()).meanTime(loss))
                .isEqualTo(exact().meanTime(loss));
        assertRefused(
                () -> ExactAnalysis.of(Reachability.of(net.build()).limit(3).explore()), "limit of 3 markings");
    }

    @Test
    void aPassageFollowsTheErlangDistribution() {
        net.transition("fail").delay(gamma(scale(2), shape(3))).input(up).output(down);
        assertThat(exact().probability(Measure.firstPassage(down.marked()), 4))
                .isCloseTo(1 - Math.exp(-2) * (1 + 2 + 2), within(1e-12));
        assertThat(exact().states()).isEqualTo(4);
    }

    /** Work that restarts at rate r takes (1 / g - 1) / r, with g its transform at r. Work that resumes takes its mean. */
    @Test
    void aClockThatIsDisabledForNoTimeStartsAgainUnlessItHasAgeMemory() {
        Place paused = net.place("paused");
        var work = net.transition("work")
                .delay(gamma(scale(1), shape(2)))
                .input(up)
                .inhibitor(paused)
                .output(down);
        net.transition("interrupt").delay(exponential(0.5)).output(paused);
        net.transition("resume").input(paused).priority(Integer.MAX_VALUE);
        assertThat(exact().meanTime(Measure.firstFiring(work))).isCloseTo((1.5 * 1.5 - 1) / 0.5, within(1e-10));
        work.ageMemory();
        assertThat(exact().meanTime(Measure.firstFiring(work))).isCloseTo(2, within(1e-10));
    }

    @Test
    void aConditionalDelayKeepsTheCaseOfItsStart() {
        Place wet = net.place("wet", 1);
        net.transition("dry").delay(exponential(10)).input(wet);
        var fail = net.transition("fail")
                .delay(exponential(0.1))
                .delayWhen(wet.marked(), exponential(0.25))
                .input(up);
        assertThat(exact().meanTime(Measure.firstFiring(fail))).isCloseTo(4, within(1e-10));
    }
}
