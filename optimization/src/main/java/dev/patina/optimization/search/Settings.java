package dev.patina.optimization.search;

import dev.patina.Execution;
import io.jenetics.DoubleGene;
import io.jenetics.engine.Engine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a search runs and is shown. {@link Search} changes only a fresh copy, before it keeps it in a final field. */
final class Settings {
    int population = 100;
    /** 0 until it is given. */
    int generations;

    long evaluations = Long.MAX_VALUE;

    @Nullable
    Duration time;

    @Nullable
    Stall stall;

    BooleanSupplier cancel = () -> false;
    List<Consumer<Engine.Builder<DoubleGene, ?>>> engine = List.of();
    int replications = 5_000;
    int finalReplications = 20_000;
    long seed;
    Execution execution = Execution.allCores();
    List<double[]> included = List.of();
    final Map<String, Label> labels = new HashMap<>();

    Settings copy() {
        Settings copy = new Settings();
        copy.population = population;
        copy.generations = generations;
        copy.evaluations = evaluations;
        copy.time = time;
        copy.stall = stall;
        copy.cancel = cancel;
        copy.engine = engine;
        copy.replications = replications;
        copy.finalReplications = finalReplications;
        copy.seed = seed;
        copy.execution = execution;
        copy.included = included;
        copy.labels.putAll(labels);
        return copy;
    }
}
