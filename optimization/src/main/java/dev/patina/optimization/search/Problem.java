package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What is searched, as against how: variables, a model, and the objectives and constraints read from its result. */
record Problem<R>(
        Space space,
        NoisyModel<? extends R> model,
        boolean noisy,
        List<Objective<R>> objectives,
        List<Constraint<R>> constraints) {

    static Problem<Candidate> over(Space space) {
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
        return new Problem<>(space, model, noisy, appended(objectives, objective), constraints);
    }

    Problem<R> with(Constraint<R> constraint) {
        String name = Require.name("A constraint's name", constraint.name());
        Require.finite("The limit of '" + name + "'", constraint.limit());
        return new Problem<>(space, model, noisy, objectives, appended(constraints, constraint));
    }

    /** The variables' names, then the objectives'. */
    List<String> names() {
        return Stream.concat(space.names().stream(), objectives.stream().map(Objective::name))
                .toList();
    }

    Point<R> evaluate(Candidate candidate, long seed, int replications) {
        R result = attempt(
                "The model",
                candidate,
                () -> Objects.requireNonNull(model.simulate(candidate, seed, replications), "it returned null"));
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        double[] costs = new double[objectives.size()];
        for (int i = 0; i < costs.length; i++) {
            Objective<R> objective = objectives.get(i);
            String what = "The objective '" + objective.name() + "'";
            Objective.Reading reading =
                    attempt(what, candidate, () -> objective.reader().apply(result));
            values.put(objective.name(), finite(what, candidate, reading.value()));
            costs[i] = objective.sign() * reading.value() + 0.0; // Adding zero keeps -0.0 from sorting before 0.0.
            if (reading.estimate() != null) {
                estimates.put(objective.name(), reading.estimate());
            }
        }
        double violation = 0;
        List<String> breaches = new ArrayList<>();
        for (Constraint<R> constraint : constraints) {
            String what = "The constraint '" + constraint.name() + "'";
            double value = attempt(what, candidate, () -> constraint.reader().applyAsDouble(result));
            double excess = constraint.violation(finite(what, candidate, value));
            if (excess > 0) {
                violation += excess;
                breaches.add(constraint.describeBreach(value));
            }
        }
        return new Point<>(new Score(candidate, costs, violation), values, estimates, breaches, result);
    }

    private static <T> T attempt(String what, Candidate candidate, Supplier<T> usersCode) {
        try {
            return usersCode.get();
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException thrown) {
            String cause = thrown instanceof PatinaException ? thrown.getMessage() : thrown.toString();
            throw new PatinaException(what + " failed for " + candidate + ": " + cause, thrown);
        }
    }

    private static double finite(String what, Candidate candidate, double value) {
        if (!Double.isFinite(value)) {
            throw new PatinaException(what + " is " + Text.exact(value) + " for " + candidate
                    + ". Make it finite for every candidate, or narrow the variables' bounds.");
        }
        return value;
    }

    static <T> List<T> appended(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
