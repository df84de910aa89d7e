package dev.patina.optimization.search;

import dev.patina.Execution;
import dev.patina.internal.Parallel;
import dev.patina.internal.Remote;
import dev.patina.internal.Serial;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Runs a batch of evaluations. This is the only place that decides where they run. */
final class Evaluations {
    private Evaluations() {}

    /** The points in the batch's order. Once {@code halt} holds, all but the first that have not begun are left out. */
    static <R> List<Point<R>> run(List<Evaluation<R>> batch, Execution execution, BooleanSupplier halt) {
        Parallel.checkInterrupt();
        if (execution.cluster().isPresent()) {
            List<Evaluation<R>> sent =
                    List.copyOf(halt.getAsBoolean() ? batch.stream().limit(1).toList() : batch);
            return Remote.map(
                    execution, "The search", part -> portable(sent.get(part).run()), sent.size());
        }
        AtomicReferenceArray<Point<R>> found = new AtomicReferenceArray<>(batch.size());
        Parallel.run(execution, batch.size(), checkpoint -> task -> {
            if (task == 0 || !halt.getAsBoolean()) {
                found.set((int) task, batch.get((int) task).run());
            }
        });
        return IntStream.range(0, batch.size())
                .mapToObj(found::get)
                .filter(Objects::nonNull)
                .toList();
    }

    private static <R> Point<R> portable(Point<R> point) {
        Serial.require("The model's result", point);
        return point;
    }
}
