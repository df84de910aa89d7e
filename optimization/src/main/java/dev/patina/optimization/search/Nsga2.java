package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.optimization.search.NonDominatedSorting.Rank;
import io.jenetics.AltererResult;
import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.Optimize;
import io.jenetics.Phenotype;
import io.jenetics.engine.Engine;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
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

    private static final int MUTATIONS_FOR_NOVELTY = 10;
    private static final int TRIES_FOR_NOVELTY = 20;

    private final DecisionSpace space;
    private final int size;
    private final boolean customised;
    private final RandomGenerator random;
    private final Variation variation;
    private final Scoring<?> scoring;
    private final Engine<DoubleGene, Score> engine;
    private ISeq<Phenotype<DoubleGene, Score>> population = ISeq.empty();
    private long generation = 1;

    Nsga2(DecisionSpace space, SearchSettings settings, Scoring<?> scoring) {
        this.space = space;
        this.size = settings.population;
        this.random = new SplittableRandom(Seeds.derive(settings.seed, "evolution"));
        this.variation = new Variation(space, random);
        this.scoring = scoring;
        var builder = new Engine.Builder<DoubleGene, Score>(this::score, () -> genotype(randomGenes()))
                .optimize(Optimize.MINIMUM)
                .populationSize(2 * size)
                .offspringFraction(0.5)
                .maximalPhenotypeAge(Long.MAX_VALUE)
                .survivorsSelector((all, count, direction) -> survivors(all, count))
                .offspringSelector((all, count, direction) -> tournamentWinners(all, count))
                .alterers(this::breed);
        customised = !settings.engine.isEmpty();
        if (customised) {
            requireGenerator();
        }
        settings.engine.forEach(change -> change.accept(builder));
        this.engine = builder.executor(Runnable::run).build();
    }

    /** Jenetics' registry asks for this generator when it is first used, and fails for good without it. */
    private static void requireGenerator() {
        if (RandomGeneratorFactory.all().noneMatch(factory -> factory.name().equals("L64X256MixRandom"))) {
            throw new PatinaException("A search with engine(...) needs the JDK's module jdk.random, which this Java"
                    + " runtime leaves out. Add it with --add-modules jdk.random, to java or to jlink.");
        }
    }

    /** Scores the first generation: these candidates, and random ones to fill it. */
    void start(List<double[]> included) {
        List<Genotype<DoubleGene>> first =
                new ArrayList<>(included.stream().map(Nsga2::genotype).toList());
        Set<Candidate> taken =
                new HashSet<>(included.stream().map(space::decode).toList());
        while (first.size() < size) {
            first.add(genotype(novel(randomGenes(), taken)));
        }
        step(() -> engine.eval(ISeq.of(first).map(genotype -> Phenotype.of(genotype, generation))));
    }

    void advance() {
        step(() -> engine.evolve(population, ++generation).population());
    }

    /**
     * Operators that users add draw from the registry, so it is given this run's generator. Patina's own leave it alone:
     * on Java 17 it needs the module jdk.random, which later JDKs no longer have, so that no module can require it.
     */
    private void step(Supplier<ISeq<Phenotype<DoubleGene, Score>>> next) {
        try {
            population = customised ? RandomRegistry.with(random, generator -> next.get()) : next.get();
        } catch (CompletionException wrapped) {
            // Jenetics selects and alters inside futures, which wrap whatever is thrown there, an interrupt included.
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        } catch (Halted halted) {
            return; // The population stays as it was. What was scored is in the archive.
        }
    }

    /** The present generation, the best first. */
    List<Score> scores() {
        return survivors(population, size).map(Phenotype::fitness).asList();
    }

    private static List<Rank> best(Seq<Phenotype<DoubleGene, Score>> all, int count) {
        return NonDominatedSorting.of(all.map(Phenotype::fitness).asList()).subList(0, Math.min(count, all.size()));
    }

    private ISeq<Phenotype<DoubleGene, Score>> survivors(Seq<Phenotype<DoubleGene, Score>> all, int count) {
        return best(all, count).stream().map(rank -> all.get(rank.index())).collect(ISeq.toISeq());
    }

    /** Binary tournaments, in which every survivor plays twice. */
    private ISeq<Phenotype<DoubleGene, Score>> tournamentWinners(Seq<Phenotype<DoubleGene, Score>> all, int count) {
        List<Rank> players = new ArrayList<>();
        List<Rank> survivors = best(all, size);
        while (players.size() < 2 * count) {
            players.addAll(ISeq.of(survivors).copy().shuffle(random).asList());
        }
        return IntStream.range(0, count)
                .mapToObj(match -> winner(players.get(2 * match), players.get(2 * match + 1)))
                .map(rank -> all.get(rank.index()))
                .collect(ISeq.toISeq());
    }

    private static Rank winner(Rank one, Rank other) {
        return NonDominatedSorting.BEST_FIRST.compare(one, other) <= 0 ? one : other;
    }

    private AltererResult<DoubleGene, Score> breed(Seq<Phenotype<DoubleGene, Score>> parents, long born) {
        List<double[]> children = parents.stream().map(Nsga2::genesOf).toList();
        for (int i = 0; i + 1 < children.size(); i += 2) {
            variation.cross(children.get(i), children.get(i + 1));
        }
        children.forEach(variation::mutate);
        Set<Candidate> taken = new HashSet<>();
        List<Phenotype<DoubleGene, Score>> novel = new ArrayList<>();
        children.forEach(child -> novel.add(Phenotype.of(genotype(novel(child, taken)), born)));
        return new AltererResult<>(ISeq.of(novel), novel.size());
    }

    /** Duplicate elimination: a known candidate is mutated further, and in the end replaced at random, until it is new. */
    private double[] novel(double[] child, Set<Candidate> taken) {
        double[] genes = child;
        for (int tries = 0; tries < TRIES_FOR_NOVELTY; tries++) {
            Candidate candidate = space.decode(genes);
            if (!scoring.knows(candidate) && taken.add(candidate)) {
                break;
            }
            if (tries < MUTATIONS_FOR_NOVELTY) {
                variation.mutate(genes);
            } else {
                genes = randomGenes();
            }
        }
        return genes;
    }

    private ISeq<Phenotype<DoubleGene, Score>> score(Seq<Phenotype<DoubleGene, Score>> all) {
        List<Candidate> unscored = all.stream()
                .filter(Phenotype::nonEvaluated)
                .map(Nsga2::genesOf)
                .map(space::decode)
                .toList();
        Iterator<Score> scores = scoring.of(unscored).orElseThrow(Halted::new).iterator();
        List<Phenotype<DoubleGene, Score>> scored = new ArrayList<>();
        for (Phenotype<DoubleGene, Score> one : all) {
            scored.add(one.isEvaluated() ? one : one.withFitness(scores.next()));
        }
        return ISeq.of(scored);
    }

    private double[] randomGenes() {
        double[] values = new double[space.size()];
        Arrays.setAll(values, i -> random.nextDouble());
        return values;
    }

    private static Genotype<DoubleGene> genotype(double[] values) {
        return Genotype.of(DoubleChromosome.of(Arrays.stream(values)
                .mapToObj(value -> DoubleGene.of(value, 0, ABOVE_ONE))
                .toList()));
    }

    private static double[] genesOf(Phenotype<DoubleGene, Score> individual) {
        return individual.genotype().chromosome().as(DoubleChromosome.class).toArray();
    }

    /** Leaves the engine in the middle of a generation. */
    private static final class Halted extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
