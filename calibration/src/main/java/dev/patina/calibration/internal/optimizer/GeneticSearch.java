package dev.patina.calibration.internal.optimizer;

import dev.patina.Execution;
import dev.patina.calibration.internal.likelihood.LogLikelihood;
import dev.patina.internal.Parallel;
import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.GaussianMutator;
import io.jenetics.Genotype;
import io.jenetics.IntermediateCrossover;
import io.jenetics.Phenotype;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Maximises a log-likelihood over the unit cube with Jenetics. It breeds on the calling thread from one seeded generator,
 * and only the evaluations run in parallel, so the result does not depend on the number of threads.
 */
public final class GeneticSearch {
    /** The search has stalled when so many generations together gain less than {@link #LEAST_GAIN}. */
    private static final int PATIENCE = 12;

    private static final double LEAST_GAIN = 0.02;

    private final LogLikelihood likelihood;
    private final Execution execution;
    private final List<Phenotype<DoubleGene, Double>> leaders = new ArrayList<>();

    public GeneticSearch(
            LogLikelihood likelihood, int size, int population, int generations, long seed, Execution execution) {
        this.likelihood = likelihood;
        this.execution = execution;
        RandomRegistry.with(new Random(seed), random -> {
            Engine<DoubleGene, Double> engine = new Engine.Builder<DoubleGene, Double>(
                            this::evaluate, () -> Genotype.of(DoubleChromosome.of(0, 1, size)))
                    .populationSize(population)
                    .offspringFraction(0.8)
                    .survivorsSelector(new TruncationSelector<>())
                    .offspringSelector(new TournamentSelector<>(2))
                    .alterers(new IntermediateCrossover<>(0.6, 0.5), new GaussianMutator<>(0.2 / size))
                    .maximalPhenotypeAge(Long.MAX_VALUE)
                    .executor(Runnable::run)
                    .build();
            EvolutionStart<DoubleGene, Double> start = EvolutionStart.empty();
            while (leaders.size() < generations && !stalled()) {
                EvolutionResult<DoubleGene, Double> generation = engine.evolve(start);
                leaders.add(generation.bestPhenotype());
                start = generation.next();
                execution.listener().advanced(stalled() ? generations : leaders.size(), generations);
            }
            return start;
        });
    }

    public double[] best() {
        return point(leaders.get(leaders.size() - 1));
    }

    public boolean stalled() {
        int last = leaders.size() - 1;
        return last >= PATIENCE
                && leaders.get(last).fitness() - leaders.get(last - PATIENCE).fitness() < LEAST_GAIN;
    }

    private ISeq<Phenotype<DoubleGene, Double>> evaluate(Seq<Phenotype<DoubleGene, Double>> population) {
        double[] values = new double[population.size()];
        Parallel.run(execution, values.length, checkpoint -> task -> {
            Phenotype<DoubleGene, Double> candidate = population.get((int) task);
            values[(int) task] = candidate.isEvaluated() ? candidate.fitness() : likelihood.value(point(candidate));
        });
        return IntStream.range(0, values.length)
                .mapToObj(i -> population.get(i).withFitness(values[i]))
                .collect(ISeq.toISeq());
    }

    private static double[] point(Phenotype<DoubleGene, Double> candidate) {
        return candidate.genotype().chromosome().stream()
                .mapToDouble(DoubleGene::doubleValue)
                .toArray();
    }
}
