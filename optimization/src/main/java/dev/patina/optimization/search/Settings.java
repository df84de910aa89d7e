package dev.patina.optimization.search;

import dev.patina.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a search runs and is shown. {@link Search} changes only a fresh copy, before it keeps it in a final field. */
final class Settings {
    int population = 100;
    int generations = 250;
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
        copy.replications = replications;
        copy.finalReplications = finalReplications;
        copy.seed = seed;
        copy.execution = execution;
        copy.included = included;
        copy.labels.putAll(labels);
        return copy;
    }
}
