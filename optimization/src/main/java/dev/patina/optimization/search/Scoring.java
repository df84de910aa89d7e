package dev.patina.optimization.search;

import dev.patina.internal.Seeds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Scores the candidates of one run, on common random numbers, and caches their scores.
 *
 * <p>Simulated candidates are raced: they get a sixteenth, a quarter and then all of the replications. One is dropped
 * if, even at the good end of all its intervals, it is dominated: by a point of the front, or by a rival of the same
 * round at the bad end of all of its own. It keeps its rough score for breeding, but never enters the front.
 */
final class Scoring<R> {
    private static final int LEAST_REPLICATIONS = 100;
    private static final int LEAST_ARCHIVE = 500;
    /** The numbers that remembered scores may hold: some tens of megabytes. */
    private static final int MEMORY = 4_000_000;

    private static final int OVERHEAD_OF_A_SCORE = 30;

    final ParetoArchive<R> archive;
    private final Problem<R> problem;
    private final SearchSettings settings;
    private final BooleanSupplier halt;
    private final Map<Candidate, Score> known = new LinkedHashMap<>(16, 0.75f, true);
    private boolean screening;
    private long evaluations;

    Scoring(Problem<R> problem, SearchSettings settings, BooleanSupplier halt) {
        this.problem = problem;
        this.settings = settings;
        this.halt = halt;
        archive = new ParetoArchive<>(Math.max(LEAST_ARCHIVE, settings.population));
        screening = problem.noisy();
    }

    long evaluations() {
        return evaluations;
    }

    boolean knows(Candidate candidate) {
        return known.containsKey(candidate);
    }

    boolean knowsAll() {
        return known.size() >= problem.space().candidates();
    }

    /** Empty if the run had to halt, or ran out of evaluations, before all were scored. */
    Optional<List<Score>> of(List<Candidate> candidates) {
        race(candidates.stream()
                .distinct()
                .filter(candidate -> !knows(candidate))
                .limit(settings.evaluations - evaluations)
                .toList());
        if (!candidates.stream().allMatch(this::knows)) {
            return Optional.empty();
        }
        List<Score> scores = candidates.stream()
                .map(candidate -> Objects.requireNonNull(known.get(candidate)))
                .toList();
        int room = MEMORY / (problem.space().size() + OVERHEAD_OF_A_SCORE);
        while (known.size() > Math.max(room, 2 * candidates.size())) {
            known.remove(known.keySet().iterator().next());
        }
        return Optional.of(scores);
    }

    private void race(List<Candidate> entrants) {
        List<Candidate> running = entrants;
        int all = settings.replications;
        for (int replications : IntStream.of(all / 16, all / 4).toArray()) {
            if (screening && replications >= LEAST_REPLICATIONS) {
                List<Point<R>> rough = evaluate(running, replications);
                if (rough.size() < running.size() && archive.scores().isEmpty()) {
                    rough.forEach(this::keep); // Halted with no front yet: rough points are better than none.
                    return;
                }
                running = promising(rough);
            }
        }
        evaluate(running, all).forEach(this::keep);
    }

    private List<Candidate> promising(List<Point<R>> round) {
        List<Score> rivals = new ArrayList<>(archive.scores());
        for (Point<R> point : round) {
            Score.Range range = point.score().range();
            if (range == null) {
                screening = false; // A figure with no interval may be noisy by any amount.
            } else {
                rivals.add(range.worst());
            }
        }
        List<Candidate> promising = new ArrayList<>();
        for (Point<R> point : round) {
            Score.Range range = point.score().range();
            if (range != null && rivals.stream().anyMatch(rival -> rival.dominates(range.best()))) {
                remember(point.score());
            } else {
                promising.add(point.score().candidate());
            }
        }
        return promising;
    }

    private void keep(Point<R> point) {
        remember(point.score());
        archive.add(point);
    }

    private void remember(Score score) {
        known.put(score.candidate(), score);
        evaluations++;
    }

    private List<Point<R>> evaluate(List<Candidate> candidates, int replications) {
        long seed = Seeds.derive(settings.seed, "search");
        return Evaluation.runAll(problem.evaluations(candidates, seed, replications), settings.execution, halt);
    }
}
