package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Execution;
import dev.patina.simulation.Estimate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class NoiseTest {
    private static final int REPLICATIONS = 1_600;

    private final Map<Candidate, Integer> effort = new ConcurrentHashMap<>();

    /** A mean with noise of standard deviation 1. */
    private static Estimate noisy(double mean, long seed, int replications) {
        Random random = new Random(seed);
        return Estimate.of(random.doubles(replications)
                .map(u -> mean + Math.sqrt(12) * (u - 0.5))
                .toArray());
    }

    /** Waste adds to both objectives, so the front is every x without waste. */
    private Search<Estimate[]> wasteful() {
        return Search.over(Variable.integer("x", 0, 4), Variable.integer("waste", 0, 9))
                .simulatedBy((c, seed, n) -> {
                    effort.merge(c, n <= REPLICATIONS ? n : 0, Math::max);
                    double waste = 2 * c.get("waste");
                    return new Estimate[] {noisy(c.get("x") + waste, seed, n), noisy(waste - c.get("x"), seed + 1, n)};
                })
                .minimizeMean("f", r -> r[0])
                .minimizeMean("g", r -> r[1])
                .replications(REPLICATIONS)
                .finalReplications(2 * REPLICATIONS)
                .population(50);
    }

    @Test
    void clearlyPoorCandidatesGetFewReplicationsAndTheFrontGetsAll() {
        var front = wasteful().run();

        assertThat(front.points()).extracting(p -> p.variable("x")).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
        assertThat(front.points()).allMatch(p -> p.estimate("f").replications() == 2 * REPLICATIONS);
        assertThat(effort).hasSize(50);
        effort.forEach((c, n) -> assertThat(n).isEqualTo(c.get("waste") == 0 ? REPLICATIONS : REPLICATIONS / 16));
    }

    @Test
    void aFigureWithNoIntervalTurnsScreeningOff() {
        wasteful().atMost("plain", 100, r -> r[0].mean()).run();

        assertThat(effort.values()).containsOnly(REPLICATIONS);
    }

    @Test
    void screeningGivesOneFrontOnAnyThreadCount() {
        var search = wasteful().population(8).generations(4).seed(2);

        assertThat(search.execution(Execution.threads(3)).run().toJson())
                .isEqualTo(search.execution(Execution.threads(1)).run().toJson());
    }

    /** At x = 3 the true mean is just within the limit, by far less than the standard error. */
    @Test
    void aSimulatedConstraintHoldsWithItsWholeInterval() {
        var search = Search.over(Variable.integer("x", 0, 4))
                .simulatedBy((c, seed, n) -> c.get("x"))
                .maximize("gain", x -> x);
        var front = search.meanAtMost("risk", 3.001, x -> Estimate.of(x - 0.01, x + 0.01))
                .run();

        assertThat(front.knee().variable("x")).isEqualTo(2);
        assertThat(front.table().numbers("risk")).containsExactly(2);
        assertThat(search.meanAtLeast("risk", 4, x -> Estimate.of(x - 0.01, x + 0.01))
                        .run())
                .asString()
                .contains("No candidate", "x = 4", "whole interval must be at least 4");
    }

    @Test
    void aCancelledSimulationSkipsTheFreshRuns() {
        var front = wasteful()
                .cancelWhen(() -> effort.size() >= 20)
                .execution(Execution.threads(1))
                .run();

        assertThat(front.stop()).isEqualTo(Stop.CANCELLED);
        assertThat(effort).hasSize(20);
        assertThat(front.knee().estimate("f").replications()).isEqualTo(REPLICATIONS / 16);
    }

    @Test
    void anEvaluationAndAFrontSurviveSerialization() throws Exception {
        DecisionSpace space = new DecisionSpace(List.of(Variable.choice("c", "a", "b")));
        Problem<Estimate> problem = Problem.over(space)
                .<Estimate>withModel((c, seed, n) -> noisy(c.get("c"), seed, n), true)
                .with(new Objective<Estimate>("f", Objective.MINIMIZE, ObjectiveValue.estimated(e -> e)))
                .with(new Constraint<Estimate>("g", true, 0, ObjectiveValue.plain(Estimate::mean)));
        var evaluation = new Evaluation<>(problem, space.decode(new double[] {0.9}), 7, 50);
        var front = wasteful().label("f", "F", "k", f -> f / 1000).run();

        assertThat(copy(copy(evaluation).run())).hasToString(evaluation.run().toString());
        assertThat(copy(evaluation).candidate()).isEqualTo(evaluation.candidate());
        assertThat(copy(front).table()).isEqualTo(front.table());
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) throws Exception {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
