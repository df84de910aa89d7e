package dev.patina.optimization.search;

import dev.patina.Execution;
import dev.patina.internal.Parallel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Evaluates candidates in parallel, all on the same random numbers, and remembers the recent ones. */
final class Evaluations<R> {
    private static final int REMEMBERED = 4096;

    private final Problem<R> problem;
    private final long seed;
    private final int replications;
    private final Execution execution;
    private final Map<Candidate, Point<R>> recent = new LinkedHashMap<>(16, 0.75f, true);

    Evaluations(Problem<R> problem, long seed, int replications, Execution execution) {
        this.problem = problem;
        this.seed = seed;
        this.replications = replications;
        this.execution = execution;
    }

    List<Point<R>> of(List<Candidate> candidates) {
        Parallel.checkInterrupt();
        List<Candidate> unknown = candidates.stream()
                .distinct()
                .filter(c -> !recent.containsKey(c))
                .toList();
        AtomicReferenceArray<Point<R>> found = new AtomicReferenceArray<>(unknown.size());
        Parallel.run(
                execution,
                unknown.size(),
                checkpoint ->
                        task -> found.set((int) task, problem.evaluate(unknown.get((int) task), seed, replications)));
        for (int i = 0; i < unknown.size(); i++) {
            recent.put(unknown.get(i), found.get(i));
        }
        List<Point<R>> points = candidates.stream()
                .map(c -> Objects.requireNonNull(recent.get(c)))
                .toList();
        while (recent.size() > Math.max(REMEMBERED, 2 * candidates.size())) {
            recent.remove(recent.keySet().iterator().next());
        }
        return points;
    }
}
