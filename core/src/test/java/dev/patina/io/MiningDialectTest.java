package dev.patina.io;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.io.Documents.arc;
import static dev.patina.io.Documents.net;
import static dev.patina.io.Documents.place;
import static dev.patina.io.Documents.transition;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MiningDialectTest {
    private static final String PROM = block(property("executionPolicy", "race (age memory)"));

    @Test
    void pm4pyHasTheParametersOfSciPy() {
        assertThat(delay("", "EXPONENTIAL", "4")).isEqualTo(Distribution.exponential(4));
        assertThat(delay("", "UNIFORM", "2;3")).isEqualTo(Distribution.uniform(2, 5));
        assertThat(delay("", "NORMAL", "20;3")).isEqualTo(Distribution.normal(20, 3));
        assertThat(delay("", "NORMAL", "20;0.0")).isEqualTo(Distribution.deterministic(20));
        assertThat(delay("", "LOGNORMAL", "0.5;0;1")).isEqualTo(Distribution.lognormal(0, 0.5));
        assertThat(delay("", "GAMMA", "2;0;3")).isEqualTo(Distribution.gamma(scale(3), shape(2)));
        assertThat(delay("", "IMMEDIATE", "None")).isEqualTo(Distribution.immediate());
        TransitionModel t = first(read("", "DETERMINISTIC", "7"));
        assertThat(t.priority()).isEqualTo(2);
        assertThat(t.weight()).hasToString("0.25");
    }

    @Test
    void promHasThoseOfCommonsMath() {
        assertThat(delay(PROM, "EXPONENTIAL", "4")).isEqualTo(Distribution.exponential(0.25));
        assertThat(delay(PROM, "UNIFORM", "2;3")).isEqualTo(Distribution.uniform(2, 3));
        assertThat(delay(PROM, "LOGNORMAL", "1;2")).isEqualTo(Distribution.lognormal(1, 2));
        assertThat(delay(PROM, "GAMMA", "2;3")).isEqualTo(Distribution.gamma(scale(3), shape(2)));
        ImportedNet read = read(PROM, "UNIFORM", "2;3");
        assertThat(first(read).ageMemory()).isTrue();
        assertThat(read.warnings()).singleElement().asString().contains("ProM");
    }

    @Test
    void aLocationShiftsTheDelay() {
        Distribution later = delay("", "GAMMA", "2;5;3");
        assertThat(later.mean()).isCloseTo(5 + 2 * 3, within(1e-12));
        assertThat(later.variance()).isCloseTo(2 * 3 * 3, within(1e-12));
        // An exponential forgets the part below zero.
        Distribution earlier = delay("", "GAMMA", "1;-2;3");
        assertThat(earlier.mean()).isCloseTo(3, within(1e-10));
        assertThat(earlier.variance()).isCloseTo(9, within(1e-10));
        assertThat(earlier.quantile(0.5)).isCloseTo(3 * Math.log(2), within(1e-8));
        assertThat(earlier.cdf(3)).isCloseTo(1 - Math.exp(-1), within(1e-12));
        Distribution lognormal = delay("", "LOGNORMAL", "0.3;-1;1.5");
        double midpoints = IntStream.range(0, 20_000)
                .mapToDouble(i -> lognormal.quantile((i + 0.5) / 20_000))
                .average()
                .orElseThrow();
        assertThat(lognormal.mean()).isCloseTo(midpoints, within(1e-4));
    }

    @Test
    void negativeDelaysAreCutWithAWarning() {
        assertThat(read("", "NORMAL", "20;3").warnings()).isEmpty();
        for (String[] law : new String[][] {{"NORMAL", "2;3"}, {"UNIFORM", "-1;3"}, {"GAMMA", "1;-2;3"}}) {
            assertThat(read("", law[0], law[1]).warnings())
                    .singleElement()
                    .asString()
                    .contains("'t'", "truncated");
        }
    }

    @Test
    void aDelayWithARivalIsNamedSincePm4pyWouldChooseByWeight() {
        String rival = transition("skip", block(property("distributionType", "IMMEDIATE"))) + arc("p", "skip");
        assertThat(read(rival, "EXPONENTIAL", "1").warnings())
                .singleElement()
                .asString()
                .contains("'t'", "by weight");
        assertThat(read(rival, "IMMEDIATE", "").warnings()).isEmpty();
    }

    @Test
    void anUnknownFamilyIsRefused() {
        assertThatThrownBy(() -> read("", "STUDENT_T", "1;2;3")).hasMessageContainingAll("transition 't'", "STUDENT_T");
    }

    @Test
    void dataGuardsAndUntimedTransitionsAreNamed() {
        String other = "<variables><variable/></variables><transition id='u' guard='x &gt; 1'>"
                + "<writeVariable>x</writeVariable></transition>"
                + arc("p", "u", "<arctype><text>inhibitor</text></arctype>")
                + arc("p", "u", "<arctype><text>reset</text></arctype>");
        ImportedNet read = read(other, "EXPONENTIAL", "1");
        assertThat(String.join("\n", read.warnings()))
                .contains("<variables>", "'guard'", "<writeVariable>", "'u': read as immediate");
        TransitionModel u = Internals.of(read.net()).transitions().get(1);
        assertThat(u.inputs()).isEmpty();
        assertThat(u.inhibitors()).hasSize(1);
        assertThat(u.resets()).hasSize(1);
    }

    private static Distribution delay(String more, String type, String parameters) {
        return ((Timing.Delay) first(read(more, type, parameters)).timing()).delay();
    }

    private static TransitionModel first(ImportedNet read) {
        return Internals.of(read.net()).transitions().get(0);
    }

    private static ImportedNet read(String more, String type, String parameters) {
        String properties = property("distributionType", type)
                + property("distributionParameters", parameters)
                + property("priority", "2")
                + property("weight", "0.25");
        return Pnml.parse(net(place("p", 1), transition("t", block(properties)), arc("p", "t"), more));
    }

    private static String block(String properties) {
        return "<toolspecific tool='StochasticPetriNet' version='0.2'>" + properties + "</toolspecific>";
    }

    private static String property(String key, String value) {
        return "<property key='" + key + "'>" + value + "</property>";
    }
}
