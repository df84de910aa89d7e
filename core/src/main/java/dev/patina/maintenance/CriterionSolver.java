package dev.patina.maintenance;

import dev.patina.internal.Lists;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.Proposition.Join;
import dev.patina.internal.asset.Proposition.Not;
import dev.patina.internal.asset.Proposition.Term;
import dev.patina.maintenance.Criterion.Done;
import dev.patina.maintenance.Criterion.In;
import dev.patina.maintenance.Criterion.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether a criterion is satisfiable, by a semantic tableau. One that is too involved counts as satisfiable. */
final class CriterionSolver {
    private static final int MOST_STEPS = 100_000;
    private static final int DEEPEST = 500;

    private final Structure structure;
    private final @Nullable Component from;
    private int steps;

    private CriterionSolver(Structure structure, @Nullable Component from) {
        this.structure = structure;
        this.from = from;
    }

    /** Whether some states and counts meet a checked criterion, seen from a component or the whole structure. */
    static boolean canHold(Structure structure, Criterion criterion, @Nullable Component from) {
        return new CriterionSolver(structure, from).satisfiable(List.of(new Claim(criterion.node, true)), List.of(), 0);
    }

    private boolean satisfiable(List<Claim> open, List<Claim> atoms, int depth) {
        if (open.isEmpty() || ++steps > MOST_STEPS || depth > DEEPEST) {
            return true;
        }
        Claim claim = open.get(0);
        List<Claim> rest = open.subList(1, open.size());
        Proposition<Statement> node = claim.node;
        if (node instanceof Not<Statement> not) {
            return satisfiable(Lists.plusAll(List.of(new Claim(not.inner(), !claim.holds)), rest), atoms, depth + 1);
        }
        if (claim.statement() instanceof In in && in.component().isEmpty()) {
            node = new Join<>(
                    false,
                    structure.reached(in, from).stream()
                            .map(c -> Criterion.of(new In(c.name(), in.defect(), in.states(), in.orWorse())).node)
                            .toList());
        }
        if (node instanceof Join<Statement> join) {
            List<Claim> parts =
                    join.parts().stream().map(p -> new Claim(p, claim.holds)).toList();
            return join.all() == claim.holds
                    ? satisfiable(Lists.plusAll(parts, rest), atoms, depth + 1)
                    : parts.stream().anyMatch(p -> satisfiable(Lists.plusAll(List.of(p), rest), atoms, depth + 1));
        }
        List<Claim> all = Lists.plus(atoms, claim);
        return (claim.statement() instanceof In in
                        ? statesAgree(in, all)
                        : countsAgree((Done) Objects.requireNonNull(claim.statement()), all))
                && satisfiable(rest, all, depth + 1);
    }

    /** One instance is in one state. Of several, each claim that holds may be met by another. */
    private boolean statesAgree(In subject, List<Claim> atoms) {
        Component component = structure.component(subject.component());
        Defect defect = Lookup.defect(component, subject.defect());
        ConditionScale scale = defect.deterioration().scale();
        boolean single =
                component.equals(from) || structure.ancestry(component).stream().allMatch(c -> c.fields.count == 1);
        Set<Integer> possible =
                new HashSet<>(IntStream.range(0, scale.size()).boxed().toList());
        List<List<Integer>> needed = new ArrayList<>();
        for (Claim claim : atoms) {
            if (claim.statement() instanceof In in
                    && in.component().equals(subject.component())
                    && Lookup.defect(component, in.defect()).equals(defect)) {
                if (!claim.holds) {
                    in.indices(scale).forEach(possible::remove);
                } else if (single) {
                    possible.retainAll(in.indices(scale));
                } else {
                    needed.add(in.indices(scale));
                }
            }
        }
        return !possible.isEmpty()
                && needed.stream().allMatch(states -> states.stream().anyMatch(possible::contains));
    }

    private static boolean countsAgree(Done subject, List<Claim> atoms) {
        int atLeast = 0;
        long below = Long.MAX_VALUE;
        for (Claim claim : atoms) {
            if (claim.statement() instanceof Done done && done.action().equals(subject.action())) {
                atLeast = claim.holds ? Math.max(atLeast, done.times()) : atLeast;
                below = claim.holds ? below : Math.min(below, done.times());
            }
        }
        return atLeast < below;
    }

    private record Claim(Proposition<Statement> node, boolean holds) {
        @Nullable
        Statement statement() {
            return node instanceof Term<Statement> term ? term.value() : null;
        }
    }
}
