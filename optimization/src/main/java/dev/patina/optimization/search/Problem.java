package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** The optimisation problem: variables, a model, and the objectives and constraints read from its result. */
record Problem<R>(
        DecisionSpace space,
        NoisyModel<? extends R> model,
        boolean noisy,
        List<Objective<R>> objectives,
        List<Constraint<R>> constraints)
        implements Serializable {

    static Problem<Candidate> over(DecisionSpace space) {
        return new Problem<>(space, (candidate, seed, replications) -> candidate, false, List.of(), List.of());
    }

    <S> Problem<S> withModel(NoisyModel<? extends S> other, boolean isNoisy) {
        if (!objectives.isEmpty() || !constraints.isEmpty()) {
            throw new PatinaException("Objectives and constraints are read from the model's result. Call "
                    + (isNoisy ? "simulatedBy" : "evaluatedBy") + " before adding them.");
        }
        return new Problem<>(space, other, isNoisy, List.of(), List.of());
    }

    Problem<R> with(Objective<R> objective) {
        String name = Require.name("An objective's name", objective.name());
        if (names().contains(name)) {
            throw new PatinaException("A variable or objective is already named '" + name + "'. Rename one.");
        }
        return new Problem<>(space, model, noisy, Lists.plus(objectives, objective), constraints);
    }

    Problem<R> with(Constraint<R> constraint) {
        String name = Require.name("A constraint's name", constraint.name());
        Require.finite("The limit of '" + name + "'", constraint.limit());
        return new Problem<>(space, model, noisy, objectives, Lists.plus(constraints, constraint));
    }

    /** The variables' names, then the objectives'. */
    List<String> names() {
        return Stream.concat(space.names().stream(), objectives.stream().map(Objective::name))
                .toList();
    }

    List<Evaluation<R>> evaluations(List<Candidate> candidates, long seed, int replications) {
        return candidates.stream()
                .map(candidate -> new Evaluation<>(this, candidate, seed, replications))
                .toList();
    }
}
