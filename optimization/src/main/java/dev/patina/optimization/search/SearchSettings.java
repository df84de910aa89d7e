package dev.patina.optimization.search;

import dev.patina.Execution;
import dev.patina.internal.CopyOnWrite;
import io.jenetics.DoubleGene;
import io.jenetics.engine.Engine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a search runs and is shown. */
final class SearchSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;

    int population = 100;
    /** 0 until it is given. */
    int generations;

    long evaluations = Long.MAX_VALUE;

    @Nullable
    Duration time;

    @Nullable
    StallRule stall;

    BooleanSupplier cancel = () -> false;
    List<Consumer<Engine.Builder<DoubleGene, ?>>> engine = List.of();
    int replications = 5_000;
    int finalReplications = 20_000;
    boolean replicationsGiven;
    long seed;
    Execution execution = Execution.allCores();
    List<double[]> included = List.of();
    Map<String, AxisLabel> labels = Map.of();
}
