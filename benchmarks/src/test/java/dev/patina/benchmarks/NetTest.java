package dev.patina.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.simulation.Estimate;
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
        Estimate engine = net.byEngine(1, 2 * net.batch, Execution.allCores());
        Estimate loop = byLoop(net, tally -> tally.counted);

        assertThat(engine.mean()).isCloseTo(reference, within(4 * engine.standardError()));
        assertThat(loop.mean()).isCloseTo(reference, within(4 * loop.standardError()));
    }

    @ParameterizedTest
    @EnumSource
    void theLoopMakesAsManyFiringsAsTheEngine(Net net) {
        Estimate engine = net.firings();
        Estimate loop = byLoop(net, tally -> tally.firings);

        assertThat(loop.mean())
                .isCloseTo(engine.mean(), within(4 * Math.hypot(engine.standardError(), loop.standardError())));
    }

    private static Estimate byLoop(Net net, ToLongFunction<Tally> figure) {
        int each = 2 * net.batch / PARTS;
        return Estimate.of(LongStream.range(0, PARTS)
                .mapToDouble(seed -> (double) figure.applyAsLong(net.byLoop(seed, each)) / each)
                .toArray());
    }
}
