package dev.patina.calibration.fit;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NetCalibrationTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("a", "b", "c");
    private static final Inspections RECORDS = SyntheticRecords.of(
                    Deterioration.chain(SCALE, exponential(0.2), exponential(0.1)))
            .assets(200)
            .inspectEvery(uniform(3, 8))
            .generate();

    private static PetriNet chain(Map<String, Double> rates, String start) {
        NetBuilder net = PetriNet.builder("chain");
        List<Place> places = SCALE.states().stream()
                .map(state -> net.place(state, state.equals(start) ? 1 : 0))
                .toList();
        for (int k = 0; k < 2; k++) {
            net.transition("leave " + k)
                    .delay(exponential(rates.get(SCALE.state(k))))
                    .input(places.get(k))
                    .output(places.get(k + 1));
        }
        return net.build();
    }

    private static NetCalibration calibration() {
        return NetCalibration.of(RECORDS, NetCalibrationTest::chain)
                .parameter("a", 0.01, 2)
                .parameter("b", 0.01, 2);
    }

    @Test
    void agreesWithTheExactFitOnAChain() {
        int runs = 2000;
        Fit exact = Calibration.of(RECORDS).fit(Family.EXPONENTIAL);
        NetFit simulated = calibration().replications(runs).population(16).fit();
        assertThat(simulated.warnings()).isEmpty();
        for (String state : List.of("a", "b")) {
            Parameter rate = exact.parameter(state, "rate");
            // The runs are a sample like the 300 or so pairs from each state, so their error is smaller in proportion.
            double noise = rate.standardError() * Math.sqrt(300.0 / runs);
            assertThat(simulated.values().get(state)).isCloseTo(rate.estimate(), within(4 * noise));
            assertThat(simulated.parameter(state).standardError())
                    .isCloseTo(Math.hypot(rate.standardError(), noise), withinPercentage(20));
        }
        assertThat(simulated.logLikelihood()).isCloseTo(exact.logLikelihood(), within(3.0));
    }

    @Test
    void aShortSearchIsTheSameOnAnyThreadsAndNamesItsFaults() {
        NetCalibration brief = calibration()
                .parameter("idle", -1, 1)
                .replications(100)
                .population(8)
                .generations(3);
        NetFit fit = brief.execution(Execution.threads(1)).fit();
        assertThat(brief.execution(Execution.threads(3)).fit().parameters()).isEqualTo(fit.parameters());
        assertThat(fit.converged()).isFalse();
        assertThat(fit.warnings()).anyMatch(w -> w.contains("pin down 'idle'"));
    }

    @Test
    void delaysWithMemoryOnRepeatedInspectionsAreWarnedOf() {
        NetCalibration.Model ageing = (values, start) -> {
            NetBuilder net = PetriNet.builder("ageing");
            List<Place> places = SCALE.states().stream()
                    .map(s -> net.place(s, s.equals(start) ? 1 : 0))
                    .toList();
            net.transition("wear")
                    .delay(uniform(0, values.get("most")))
                    .input(places.get(0))
                    .output(places.get(1));
            return net.build();
        };
        NetFit fit = NetCalibration.of(RECORDS, ageing)
                .parameter("most", 1, 50)
                .replications(100)
                .population(8)
                .generations(1)
                .fit();
        assertThat(fit.warnings()).anyMatch(w -> w.contains("restarts at every inspection"));
    }

    @Test
    void aNetThatIgnoresItsStartIsRefused() {
        assertThatThrownBy(NetCalibration.of(RECORDS, (rates, start) -> chain(rates, "a"))
                        .parameter("a", 0.1, 1)
                        .parameter("b", 0.1, 1)::fit)
                .hasMessageContaining("state 'b' does not start in it");
    }
}
