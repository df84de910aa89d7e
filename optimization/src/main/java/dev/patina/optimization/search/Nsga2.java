package dev.patina.optimization.search;

import dev.patina.optimization.search.Ranking.Rank;
import io.jenetics.AltererResult;
import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.Optimize;
import io.jenetics.Phenotype;
import io.jenetics.engine.Engine;
import io.jenetics.util.ISeq;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002) on a Jenetics engine.
 *
 * <p>That engine picks survivors before it breeds, from parents only. So its population here is twice NSGA-II's, and
 * holds parents and children together: the better half survives, and tournaments within that half breed the next
 * children. All of this runs on the calling thread and draws from one generator, so a seed repeats a run however the
 * scoring is spread over threads.
 */
final class Nsga2 {
    /** Jenetics excludes a gene's upper bound, and a variable includes it. */
    private static final double ABOVE_ONE = Math.nextUp(1.0);

    private final int genes;
    private final int size;
    private final RandomGenerator random;
    private final Variation variation;
    private final Function<List<double[]>, List<Score>> scoring;
    private final Engine<DoubleGene, Score> engine;
    private ISeq<Phenotype<DoubleGene, Score>> population = ISeq.empty();
    private long generation = 1;

    Nsga2(int genes, int size, long seed, Function<List<double[]>, List<Score>> scoring) {
        this.genes = genes;
        this.size = size;
        this.random = new SplittableRandom(seed);
        this.variation = new Variation(random);
        this.scoring = scoring;
        this.engine = new Engine.Builder<DoubleGene, Score>(this::score, this::randomGenotype)
                .optimize(Optimize.MINIMUM)
                .populationSize(2 * size)
                .offspringFraction(0.5)
                .maximalPhenotypeAge(Long.MAX_VALUE)
                .survivorsSelector((all, count, direction) -> survivors(all))
                .offspringSelector((all, count, direction) -> tournamentWinners(all))
                .alterers(this::breed)
                .executor(Runnable::run)
                .build();
    }

    /** Scores the first generation: these candidates, and random ones to fill it. */
    void start(List<double[]> included) {
        List<Genotype<DoubleGene>> first =
                new ArrayList<>(included.stream().map(Nsga2::genotype).toList());
        while (first.size() < size) {
            first.add(randomGenotype());
        }
        population = engine.eval(ISeq.of(first).map(genotype -> Phenotype.of(genotype, generation)));
    }

    void advance() {
        population = engine.evolve(population, ++generation).population();
    }

    /** The present generation, the best first. */
    List<Score> scores() {
        return survivors(population).map(Phenotype::fitness).asList();
    }

    private List<Rank> betterHalf(Seq<Phenotype<DoubleGene, Score>> all) {
        return Ranking.of(all.map(Phenotype::fitness).asList()).subList(0, size);
    }

    private ISeq<Phenotype<DoubleGene, Score>> survivors(Seq<Phenotype<DoubleGene, Score>> all) {
        return betterHalf(all).stream().map(rank -> all.get(rank.index())).collect(ISeq.toISeq());
    }

    /** Binary tournaments, in which every survivor plays twice. */
    private ISeq<Phenotype<DoubleGene, Score>> tournamentWinners(Seq<Phenotype<DoubleGene, Score>> all) {
        List<Rank> players = new ArrayList<>();
        List<Rank> survivors = betterHalf(all);
        for (int round = 0; round < 2; round++) {
            players.addAll(ISeq.of(survivors).copy().shuffle(random).asList());
        }
        return IntStream.range(0, size)
                .mapToObj(match -> winner(players.get(2 * match), players.get(2 * match + 1)))
                .map(rank -> all.get(rank.index()))
                .collect(ISeq.toISeq());
    }

    private static Rank winner(Rank one, Rank other) {
        return Ranking.BEST_FIRST.compare(one, other) <= 0 ? one : other;
    }

    private AltererResult<DoubleGene, Score> breed(Seq<Phenotype<DoubleGene, Score>> parents, long born) {
        List<double[]> children = parents.stream().map(Nsga2::genesOf).toList();
        for (int i = 0; i + 1 < children.size(); i += 2) {
            variation.cross(children.get(i), children.get(i + 1));
        }
        children.forEach(variation::mutate);
        return new AltererResult<>(
                ISeq.of(children).map(child -> Phenotype.<DoubleGene, Score>of(genotype(child), born)),
                children.size());
    }

    private ISeq<Phenotype<DoubleGene, Score>> score(Seq<Phenotype<DoubleGene, Score>> all) {
        List<double[]> unscored =
                all.stream().filter(Phenotype::nonEvaluated).map(Nsga2::genesOf).toList();
        Iterator<Score> scores = scoring.apply(unscored).iterator();
        List<Phenotype<DoubleGene, Score>> scored = new ArrayList<>();
        for (Phenotype<DoubleGene, Score> one : all) {
            scored.add(one.isEvaluated() ? one : one.withFitness(scores.next()));
        }
        return ISeq.of(scored);
    }

    private Genotype<DoubleGene> randomGenotype() {
        double[] values = new double[genes];
        Arrays.setAll(values, i -> random.nextDouble());
        return genotype(values);
    }

    private static Genotype<DoubleGene> genotype(double[] values) {
        return Genotype.of(DoubleChromosome.of(Arrays.stream(values)
                .mapToObj(value -> DoubleGene.of(value, 0, ABOVE_ONE))
                .toList()));
    }

    private static double[] genesOf(Phenotype<DoubleGene, Score> individual) {
        return individual.genotype().chromosome().as(DoubleChromosome.class).toArray();
    }
}
