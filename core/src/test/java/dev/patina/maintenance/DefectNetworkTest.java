package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefectNetworkTest {
    private static final ConditionScale TWO = ConditionScale.bestFirst("0", "1");
    private static final ConditionScale THREE = ConditionScale.bestFirst("0", "1", "2");

    private static DefectNetwork.Builder paintAndRust() {
        return DefectNetwork.builder().defect("paint", TWO).defect("rust", TWO, "paint");
    }

    private static DefectNetwork.Builder byRates() {
        return paintAndRust().rates("paint", 0.3).rates("rust", List.of("0"), 0).rates("rust", List.of("1"), 0.1);
    }

    private static double[][] leaves(double p) {
        return new double[][] {{1 - p, p}, {0, 1}};
    }

    @Test
    void rustThatNeedsFlakedPaintIsHypoexponential() {
        DefectForecast forecast = byRates().build().forecast(8);
        double rusty = 1 - (0.3 * Math.exp(-0.8) - 0.1 * Math.exp(-2.4)) / 0.2;
        assertThat(forecast.share("rust", "1")[8]).isCloseTo(rusty, within(1e-12));
        assertThat(forecast.joint(8).states()).containsExactly("0, 0", "0, 1", "1, 0", "1, 1");
        assertThat(forecast.joint(8).toArray())
                .containsExactly(new double[] {Math.exp(-2.4), 0, 1 - Math.exp(-2.4) - rusty, rusty}, within(1e-12));
        assertThat(forecast.table().numbers("paint: 0")[3]).isCloseTo(Math.exp(-0.9), within(1e-12));
        assertThat(byRates().build().startIn("paint", "1").forecast(8).share("rust", "0")[8])
                .isCloseTo(Math.exp(-0.8), within(1e-12));
    }

    @Test
    void aStepSeesTheParentsAsTheyWereAtItsStart() {
        DefectForecast forecast = paintAndRust()
                .step(1)
                .probabilities("paint", leaves(0.5))
                .probabilities("rust", List.of("0"), leaves(0.1))
                .probabilities("rust", List.of("1"), leaves(0.8))
                .build()
                .forecast(2);
        assertThat(forecast.joint(1).toArray()).containsExactly(new double[] {0.45, 0.05, 0.45, 0.05}, within(1e-12));
        assertThat(forecast.share("rust", "0")[2]).isCloseTo(0.45 * 0.9 + 0.45 * 0.2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1 / 52.0, 0.1, 1 / 3.0, 2})
    void aYearHoldsTheStepsThatEndByThen(double step) {
        assertThat(byRates().step(step).build().forecast(7).share("paint", "0")[7])
                .isCloseTo(Math.exp(-0.3 * (step == 2 ? 6 : 7)), within(1e-11));
    }

    /** Random tables with jumps, returns, zeros, two parents and a circle of parents; step 0 means rates. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 1 / 3.0, 1, 1.5})
    void theSimulatedComponentAgreesWithTheExactForecast(double step) {
        var random = new Random(Double.doubleToLongBits(step));
        var builder =
                DefectNetwork.builder().defect("a", THREE, "c").defect("b", TWO).defect("c", THREE, "a", "b");
        fill(builder, "b", List.of(), 2, step, random);
        for (String state : THREE.states()) {
            fill(builder, "a", List.of(state), 3, step, random);
            TWO.states().forEach(b -> fill(builder, "c", List.of(state, b), 3, step, random));
        }
        DefectNetwork network =
                (step == 0 ? builder : builder.step(step)).build().startIn("c", "1");
        Criterion joint = Criterion.defect("a")
                .orWorse("1")
                .and(Criterion.defect("c").in("1").not())
                .or(Criterion.defect("b").in("0").and(Criterion.defect("c").in("0")));
        int lives = 10_000;
        LifeCycleResult result = LifeCycle.of(Structure.of("s", network.component("x")), Policy.none())
                .years(4.05)
                .track("joint", joint)
                .run(lives);
        DefectForecast exact = network.forecast(4);
        assertAgree(result.probability("joint").means(), exact.probability(joint), lives);
        for (DefectResult defect : result.component("x").defects()) {
            for (String state : defect.scale().states()) {
                assertAgree(defect.share(state).means(), exact.share(defect.name(), state), lives);
            }
        }
    }

    /** Within 4.5 standard errors: the 180 comparisons together fail once in 800 seeds. */
    private static void assertAgree(double[] simulated, double[] exact, int lives) {
        for (int year = 0; year < exact.length; year++) {
            double error = Math.sqrt(Math.max(0, exact[year] * (1 - exact[year])) / lives);
            assertThat(simulated[year]).isCloseTo(exact[year], within(4.5 * error + 1e-9));
        }
    }

    private static void fill(
            DefectNetwork.Builder builder, String defect, List<String> given, int size, double step, Random random) {
        if (step == 0) {
            builder.rates(defect, given, random.doubles(size - 1).toArray());
            return;
        }
        double[][] table = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] weights =
                    random.doubles(size).map(w -> w < 0.2 ? 0 : w * step).toArray();
            weights[i] += 0.7;
            double sum = Arrays.stream(weights).sum();
            table[i] = Arrays.stream(weights).map(w -> w / sum).toArray();
        }
        builder.probabilities(defect, given, table);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void suppressionHoldsBackANetworksDefects(double step) {
        DefectNetwork network = (step == 0 ? byRates() : byRates().step(step)).build();
        Action seal = Action.named("seal").every(1.1).atMost(1).suppressFor(deterministic(2));
        var result = LifeCycle.of(
                        Structure.of("s", network.component("x")), Policy.none().action(seal))
                .years(5.05)
                .run(10_000);
        Lives.assertNear(result.component("x").defect("paint").share("0").at(5), Math.exp(-0.3 * 3));
    }

    @Test
    void missingAndInvalidRowsAreAllNamed() {
        var builder = DefectNetwork.builder()
                .step(1)
                .defect("paint", THREE)
                .defect("rust", TWO, "paint")
                .probabilities("paint", new double[][] {{0.5, 0.4, 0}, {-0.5, 1, 0.5}})
                .rates("rust", List.of("0"), Double.NaN)
                .rates("rust", List.of("1"), 0.1, 0.2)
                .rates("rust", List.of("7"), 0.1)
                .rates("rust", 0.1)
                .rates("rot", 0.1);
        assertThatThrownBy(builder::build)
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll(
                        "row '0' of 'paint' must have 3 probabilities that add up to 1",
                        "row '1' of 'paint' must",
                        "row '2' of 'paint' is missing",
                        "rate out of '0' of 'rust' given paint '0'",
                        "'rust' given paint '1' has 2 rates",
                        "'rust' given paint '2' is missing",
                        "given for [7], but 'paint' has the states",
                        "one state for each of the parents [paint]",
                        "'rot'");
    }

    @Test
    void otherMistakesNameTheirCure() {
        assertThatThrownBy(byRates().rates("paint", 1)::build).hasMessageContaining("'paint' is given twice");
        assertThatThrownBy(byRates().defect("paint", TWO)::build).hasMessageContaining("Two defects are named 'paint'");
        assertThatThrownBy(byRates().defect("crack", TWO, "rot")::build).hasMessageContaining("'rot'");
        assertThatThrownBy(byRates().defect("crack", TWO, "crack")::build).hasMessageContaining("other defects");
        assertThatThrownBy(byRates().defect("crack", TWO).probabilities("crack", leaves(0.1))::build)
                .hasMessageContaining("step()");
        DefectForecast forecast = byRates().build().forecast(1);
        assertThatThrownBy(() -> forecast.joint(2)).hasMessageContaining("0 to 1");
        assertThatThrownBy(() -> forecast.probability(Criterion.done(Action.named("patch"), 1)))
                .hasMessageContaining("patch");
        var wide = DefectNetwork.builder();
        IntStream.range(0, 40).forEach(i -> wide.defect("d" + i, TWO).rates("d" + i, 1));
        assertThatThrownBy(() -> wide.build().forecast(1)).hasMessageContaining("at most 4096");
    }
}
