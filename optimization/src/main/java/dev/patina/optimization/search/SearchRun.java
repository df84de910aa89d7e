package dev.patina.optimization.search;

import dev.patina.internal.Seeds;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a search: it evolves until a rule stops it, and then makes the front. */
final class SearchRun<R> {
    private static final int DEFAULT_GENERATIONS = 250;
    private static final int MOST_IDLE_GENERATIONS = 50;
    private static final int TICKS = 1000;

    private final Problem<R> problem;
    private final SearchSettings settings;
    private final long started = System.nanoTime();
    private final long generations;
    private final Scoring<R> scoring;
    private final Nsga2 evolution;
    private volatile boolean cancelled;
    private List<Score> earlier = List.of();
    private long generation = 1;
    private long lastNovelty = 1;

    SearchRun(Problem<R> problem, SearchSettings settings) {
        this.problem = problem;
        this.settings = settings;
        generations =
                settings.generations > 0 ? settings.generations : budgeted() ? Long.MAX_VALUE : DEFAULT_GENERATIONS;
        scoring = new Scoring<>(problem, settings, () -> cancelled() || timeUsed() >= 1);
        evolution = new Nsga2(problem.space(), settings, scoring);
    }

    Front<R> front() {
        evolution.start(settings.included);
        Stop stop = stop();
        while (stop == null) {
            long before = scoring.evaluations();
            generation++;
            evolution.advance();
            lastNovelty = scoring.evaluations() > before ? generation : lastNovelty;
            stop = stop();
        }
        List<Point<R>> points = scoring.archive.spread(settings.population);
        if (problem.noisy() && stop != Stop.CANCELLED) {
            // The last generation fills any room that is left: chance may have put a good candidate behind another.
            List<Candidate> finalists = Stream.concat(points.stream().map(Point::score), evolution.scores().stream())
                    .map(score -> score.candidate())
                    .distinct()
                    .limit(settings.population)
                    .toList();
            List<Point<R>> fresh = Evaluation.runAll(
                    problem.evaluations(finalists, Seeds.derive(settings.seed, "front"), settings.finalReplications),
                    settings.execution,
                    this::cancelled);
            if (fresh.size() == finalists.size()) {
                points = fresh;
            } else {
                stop = Stop.CANCELLED;
            }
        }
        settings.execution.listener().advanced(steps() + 1, steps() + 1);
        List<String> warnings = settings.replicationsGiven && !problem.noisy()
                ? List.of("The search simulates nothing, so its numbers of replications have no effect. Leave them"
                        + " out, or give a random model with simulatedBy().")
                : List.of();
        return Front.of(new FrontSchema(problem, settings.labels), points, stop, scoring.evaluations(), warnings);
    }

    /** Reports a generation's end, and gives the reason to stop there, if any. */
    private @Nullable Stop stop() {
        double used = Math.max(
                (double) generation / generations,
                Math.max((double) scoring.evaluations() / settings.evaluations, timeUsed()));
        settings.execution.listener().advanced(Math.round(Math.min(1, used) * steps()), steps() + 1);
        if (cancelled()) {
            return Stop.CANCELLED;
        } else if (scoring.knowsAll()) {
            return Stop.EXHAUSTED;
        } else if (scoring.evaluations() >= settings.evaluations) {
            return Stop.EVALUATIONS;
        } else if (timeUsed() >= 1) {
            return Stop.TIME;
        } else if (generation >= generations) {
            return Stop.GENERATIONS;
        }
        return generation - lastNovelty >= MOST_IDLE_GENERATIONS || stalled() ? Stop.STALLED : null;
    }

    private boolean stalled() {
        StallRule stall = settings.stall;
        if (stall == null || (generation - 1) % stall.generations() != 0) {
            return false;
        }
        List<Score> before = earlier;
        earlier = scoring.archive.scores();
        return !before.isEmpty() && stall.between(before, earlier);
    }

    private boolean budgeted() {
        return settings.time != null || settings.evaluations < Long.MAX_VALUE;
    }

    private long steps() {
        return budgeted() ? TICKS : generations;
    }

    private double timeUsed() {
        Duration time = settings.time;
        return time == null ? 0 : (System.nanoTime() - started) / (1e9 * time.getSeconds() + time.getNano());
    }

    private boolean cancelled() {
        if (settings.cancel.getAsBoolean()) {
            cancelled = true;
        }
        return cancelled;
    }
}
