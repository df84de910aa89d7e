package dev.patina.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Both sides of a benchmark must do the same job. Each check allows four standard errors. */
class NetTest {
    private static final int PARTS = 200;

    @ParameterizedTest
    @CsvSource({"DECK, 2.790", "KANBAN, 311.72"})
    void theEngineAndTheLoopGiveTheReferenceMean(Net net, double reference) {
        Estimate engine = net.fromBuilder().run(1, net.batch, 2);
        Estimate loop = mean(net, parts(net), tally -> tally.counted);

        assertThat(engine.mean()).isCloseTo(reference, within(4 * engine.standardError()));
        assertThat(loop.mean()).isCloseTo(reference, within(4 * loop.standardError()));
    }

    @ParameterizedTest
    @EnumSource
    void theLoopCountsAndFiresAsTheEngineDoes(Net net) {
        List<LoopCounts> parts = parts(net);

        assertAgree(mean(net, parts, tally -> tally.counted), net.fromBuilder().run(2, net.batch, 2));
        assertAgree(mean(net, parts, tally -> tally.firings), net.firings());
    }

    @ParameterizedTest
    @EnumSource
    void theNetFromPnmlGivesTheSameBits(Net net) {
        assertThat(net.fromPnml().run(3, 100, 1).mean())
                .isEqualTo(net.fromBuilder().run(3, 100, 1).mean());
    }

    private static void assertAgree(Estimate loop, Estimate engine) {
        assertThat(loop.mean())
                .isCloseTo(engine.mean(), within(4 * Math.hypot(engine.standardError(), loop.standardError())));
    }

    private static List<LoopCounts> parts(Net net) {
        return LongStream.range(0, PARTS)
                .mapToObj(seed -> net.byLoop(seed, net.batch / PARTS))
                .toList();
    }

    private static Estimate mean(Net net, List<LoopCounts> parts, ToLongFunction<LoopCounts> figure) {
        return Estimate.of(parts.stream()
                .mapToDouble(tally -> (double) figure.applyAsLong(tally) * PARTS / net.batch)
                .toArray());
    }
}
