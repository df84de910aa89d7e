package dev.patina.optimization.internal.decision;

import static dev.patina.optimization.internal.decision.DecisionRule.NOTHING;

import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.internal.treatment.Treatment.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of the decision state that is no matter of chance. A <em>stage</em> is a history of work with the whole years
 * left to the next inspection. The graph has the stages that can be reached under one rule, or under any choices.
 */
final class StageGraph {
    private static final int MOST_STAGES = 20_000;
    /** A search evaluates hundreds of rules, and the best on a fine grid. */
    private static final int MOST_STAGES_OF_A_RULE = 5_000;

    /** @param renews whether the asset starts the state {@code after} anew, or else keeps its time in its state */
    record Choice(int treatment, double cost, int after, boolean renews, Stage then) {}

    static final class Stage {
        final WorkHistory history;
        final int yearsLeft;
        /** For an inspection, by the state that it finds. */
        final List<List<Choice>> choices;
        /** Its position among the stages. */
        int index;
        /** No better state can occur in it. */
        int best = Integer.MAX_VALUE;
        /** A year on. An inspection has its choices instead. */
        Stage next = this;

        private Stage(WorkHistory history, int yearsLeft, int states) {
            this.history = history;
            this.yearsLeft = yearsLeft;
            choices = yearsLeft > 0 ? List.of() : new ArrayList<>(Collections.nCopies(states, List.of()));
        }
    }

    private record Key(WorkHistory history, int yearsLeft) {}

    /** By the years left, so inspections come first. */
    final List<Stage> stages = new ArrayList<>();
    /** By state, the waits for the first inspection of a life. */
    final List<List<Choice>> starts = new ArrayList<>();
    /** An inspection at which no earlier work protects the asset or holds a treatment back. */
    final Stage unhindered;

    private final DecisionProblem problem;
    private final @Nullable DecisionRule rule;
    private final boolean limits;
    private final boolean improvesUnaided;
    private final int longestRest;
    private final double mostSuppressed;
    private final Map<Key, Stage> byKey = new LinkedHashMap<>();
    private final Deque<Stage> open = new ArrayDeque<>();

    private StageGraph(DecisionProblem problem, @Nullable DecisionRule rule, boolean limits) {
        this.problem = problem;
        this.rule = rule;
        this.limits = limits;
        improvesUnaided = problem.model().moves().stream().anyMatch(move -> move.to() < move.from());
        int count = problem.treatments().size();
        List<Terms> used = IntStream.range(0, count)
                .filter(t -> rule == null || rule.uses(t))
                .mapToObj(t -> problem.treatments().get(t).terms())
                .toList();
        longestRest = (int) Math.ceil(
                used.stream().mapToDouble(t -> limits ? t.notWithin() : 0).max().orElse(0));
        // Suppression that outlasts the next inspection can as well be bought then, unless its uses run out first.
        mostSuppressed = problem.maxInterval()
                + used.stream()
                        .mapToDouble(t -> t.suppressYears() * (isCounted(t) ? t.atMost() : 1))
                        .sum();
        for (int state = 0; state < problem.states(); state++) {
            starts.add(waits(NOTHING, state, WorkHistory.none(count, 0)));
        }
        unhindered = reach(WorkHistory.none(count, longestRest), 0, 0);
    }

    /** Empty if it is too large. */
    static Optional<StageGraph> under(DecisionRule rule, DecisionProblem problem) {
        return new StageGraph(problem, rule, true).explored(MOST_STAGES_OF_A_RULE);
    }

    /** Empty if it is too large. Without limits, every treatment may be done as often and as soon as is wanted. */
    static Optional<StageGraph> ofAllChoices(DecisionProblem problem, boolean limits) {
        return new StageGraph(problem, null, limits).explored(MOST_STAGES);
    }

    private Optional<StageGraph> explored(int most) {
        while (!open.isEmpty()) {
            if (byKey.size() > most) {
                return Optional.empty();
            }
            Stage stage = open.poll();
            if (stage.yearsLeft > 0) {
                stage.next = reach(stage.history.aYearOn(longestRest), stage.yearsLeft - 1, stage.best);
            }
            for (int state = stage.best; state < stage.choices.size(); state++) {
                if (stage.choices.get(state).isEmpty()) {
                    stage.choices.set(state, choices(stage.history, state));
                }
            }
        }
        stages.addAll(byKey.values());
        stages.sort(Comparator.comparingInt(stage -> stage.yearsLeft));
        for (int i = 0; i < stages.size(); i++) {
            stages.get(i).index = i;
        }
        return Optional.of(this);
    }

    private Stage reach(WorkHistory history, int yearsLeft, int state) {
        Stage stage = byKey.computeIfAbsent(
                new Key(history, yearsLeft), key -> new Stage(history, yearsLeft, problem.states()));
        int best = improvesUnaided ? 0 : state;
        if (best < stage.best) {
            stage.best = best;
            open.add(stage);
        }
        return stage;
    }

    private List<Choice> choices(WorkHistory history, int state) {
        if (rule != null) {
            int first = rule.first().get(state);
            return waits(allows(history, first) ? first : rule.otherwise().get(state), state, history);
        }
        return IntStream.concat(IntStream.of(NOTHING), problem.treatmentsIn(state))
                .filter(treatment -> allows(history, treatment))
                .mapToObj(treatment -> waits(treatment, state, history))
                .flatMap(List::stream)
                .toList();
    }

    private boolean allows(WorkHistory history, int treatment) {
        return treatment == NOTHING
                || !limits
                || history.allows(treatment, problem.treatments().get(treatment).terms());
    }

    private boolean isCounted(Terms terms) {
        return limits && terms.atMost() < Integer.MAX_VALUE;
    }

    /** A treatment with each interval that may follow it, the longest first. */
    private List<Choice> waits(int treatment, int state, WorkHistory before) {
        int after = problem.after(treatment, state);
        WorkHistory history = before;
        double cost = 0;
        boolean renews = false;
        if (treatment != NOTHING) {
            Treatment work = problem.treatments().get(treatment);
            history = before.after(treatment, work, isCounted(work.terms()), mostSuppressed);
            cost = work.terms().cost() + work.terms().setUp();
            renews = work.replaces() || after < state;
        }
        int longest = rule == null ? problem.maxInterval() : rule.intervals().get(after);
        List<Choice> waits = new ArrayList<>();
        for (int years = longest; years >= (rule == null ? 1 : longest); years--) {
            waits.add(new Choice(treatment, cost, after, renews, reach(history, years, after)));
        }
        return waits;
    }
}
