package dev.patina.optimization.search;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Remote;
import dev.patina.internal.SerializationCheck;
import dev.patina.internal.Text;
import dev.patina.simulation.Estimate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The evaluation of one candidate. Its result depends on these four values alone, so it may run on any thread or
 * machine, and may be repeated. No other code calls the user's model, objectives or constraints.
 */
record Evaluation<R>(Problem<R> problem, Candidate candidate, long seed, int replications) implements Serializable {
    /** Runs a batch, in its order. Once {@code halt} holds, those not yet begun are left out, but never the first. */
    static <R> List<Point<R>> runAll(List<Evaluation<R>> batch, Execution execution, BooleanSupplier halt) {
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
        SerializationCheck.require("The model's result", point);
        return point;
    }

    Point<R> run() {
        Supplier<R> model = () -> problem.model().simulate(candidate, seed, replications);
        R result = attempt("The model", () -> Objects.requireNonNull(model.get(), "it returned null"));
        Map<String, Double> objectives = new LinkedHashMap<>();
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        int count = problem.objectives().size();
        double[] costs = new double[count];
        double[] least = new double[count];
        double[] most = new double[count];
        boolean intervals = true;
        for (int i = 0; i < count; i++) {
            Objective<R> objective = problem.objectives().get(i);
            ObjectiveValue reading = read("The objective", objective.name(), objective.reader(), result);
            estimates.compute(objective.name(), (name, absent) -> reading.estimate());
            objectives.put(objective.name(), reading.value());
            costs[i] = objective.cost(reading.value());
            least[i] = Math.min(objective.cost(reading.low()), objective.cost(reading.high()));
            most[i] = Math.max(objective.cost(reading.low()), objective.cost(reading.high()));
            intervals &= reading.estimate() != null;
        }
        double violation = 0;
        double leastViolation = 0;
        List<String> breaches = new ArrayList<>();
        for (Constraint<R> constraint : problem.constraints()) {
            ObjectiveValue reading = read("The constraint", constraint.name(), constraint.reader(), result);
            // A constraint may have an objective's name, but must not lend it the estimate of another figure.
            if (objectives.getOrDefault(constraint.name(), reading.value()) == reading.value()) {
                estimates.computeIfAbsent(constraint.name(), name -> reading.estimate());
            }
            if (constraint.violation(reading) > 0) {
                violation += constraint.violation(reading);
                leastViolation += constraint.leastViolation(reading);
                breaches.add(constraint.describeBreach(reading));
            }
            intervals &= reading.estimate() != null;
        }
        Score.Range range = intervals
                ? new Score.Range(new Score(candidate, least, leastViolation), new Score(candidate, most, violation))
                : null;
        return new Point<>(new Score(candidate, costs, violation, range), objectives, estimates, breaches, result);
    }

    private ObjectiveValue read(String kind, String name, SerializableFunction<R, ObjectiveValue> reader, R result) {
        String what = kind + " '" + name + "'";
        ObjectiveValue reading = attempt(what, () -> reader.apply(result));
        if (!Double.isFinite(reading.value())) {
            throw new PatinaException(what + " is " + Text.exact(reading.value()) + " for " + candidate
                    + ". Make it finite for every candidate, or narrow the variables' bounds.");
        }
        if (!Double.isFinite(reading.high() - reading.low())) {
            throw new PatinaException(
                    what + " has no interval for " + candidate + ". Estimate it from two or more observations.");
        }
        return reading;
    }

    private <T> T attempt(String what, Supplier<T> usersCode) {
        try {
            return usersCode.get();
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException thrown) {
            String cause = thrown instanceof PatinaException ? thrown.getMessage() : thrown.toString();
            throw new PatinaException(what + " failed for " + candidate + ": " + cause, thrown);
        }
    }
}
