package dev.patina.benchmarks;

import dev.patina.Execution;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import dev.patina.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.moeaframework.algorithm.NSGAII;
import org.moeaframework.core.NondominatedPopulation;
import org.moeaframework.core.PRNG;
import org.moeaframework.core.Problem;
import org.moeaframework.core.Solution;
import org.moeaframework.core.indicator.Hypervolume;
import org.moeaframework.core.variable.EncodingUtils;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.DTLZ.DTLZ2;
import org.moeaframework.problem.ZDT.ZDT1;
import org.moeaframework.problem.ZDT.ZDT2;
import org.moeaframework.problem.ZDT.ZDT3;
import org.moeaframework.problem.misc.Tanaka;

/**
 * Compares Patina's search with MOEA Framework's NSGA-II, both with their defaults. The problems and the hypervolume are
 * that library's, for both sides. It exits with 1 if a median of Patina's is more than 1% below the peer's.
 */
public final class SearchQuality {
    private static final int SEEDS = 11;

    /** The hypervolume is the dominated share of the box from {@code ideal} to {@code reference}. */
    private record Case(Problem problem, double[] ideal, double[] reference) {}

    private SearchQuality() {}

    /** The argument is the number of evaluations; by default 25,000. */
    public static void main(String[] args) {
        int evaluations = args.length == 0 ? 25_000 : Integer.parseInt(args[0]);
        double[] corner = {1.1, 1.1};
        var table = Table.builder(
                        "Median hypervolume of " + SEEDS + " seeds", "Problem", "Patina", "MOEA Framework", "Ratio")
                .decimals("Patina", 4)
                .decimals("MOEA Framework", 4)
                .decimals("Ratio", 4);
        boolean met = true;
        for (Case one : List.of(
                new Case(new ZDT1(), new double[2], corner),
                new Case(new ZDT2(), new double[2], corner),
                new Case(new ZDT3(), new double[] {0, -0.8}, corner),
                new Case(new DTLZ2(3), new double[3], new double[] {1.1, 1.1, 1.1}),
                new Case(new Tanaka(), new double[2], new double[] {1.2, 1.2}))) {
            var volume = new Hypervolume(one.problem, one.ideal, one.reference);
            double ours = median(seed -> volume.evaluate(patina(one.problem, evaluations, seed)));
            double theirs = median(seed -> volume.evaluate(peer(one.problem, evaluations, seed)));
            table.row(one.problem.getName(), ours, theirs, ours / theirs);
            met &= ours >= 0.99 * theirs;
        }
        System.out.println(table.build());
        System.exit(met ? 0 : 1);
    }

    private static NondominatedPopulation peer(Problem problem, int evaluations, long seed) {
        PRNG.setSeed(seed);
        NSGAII search = new NSGAII(problem);
        search.run(evaluations);
        return search.getResult();
    }

    private static NondominatedPopulation patina(Problem problem, int evaluations, long seed) {
        List<Variable> variables = IntStream.range(0, problem.getNumberOfVariables())
                .mapToObj(i -> {
                    var bounds = (RealVariable) problem.newSolution().getVariable(i);
                    return Variable.real("x" + i, bounds.getLowerBound(), bounds.getUpperBound());
                })
                .toList();
        Search<Solution> search = Search.over(variables).evaluatedBy(candidate -> {
            Solution solution = problem.newSolution();
            EncodingUtils.setReal(
                    solution,
                    variables.stream().mapToDouble(v -> candidate.get(v.name())).toArray());
            problem.evaluate(solution);
            return solution;
        });
        for (int i = 0; i < problem.getNumberOfObjectives(); i++) {
            int objective = i;
            search = search.minimize("f" + i, solution -> solution.getObjective(objective));
        }
        search = search.atMost(
                "violation",
                0,
                solution ->
                        Arrays.stream(solution.getConstraints()).map(Math::abs).sum());
        var front = new NondominatedPopulation();
        search.evaluations(evaluations)
                .seed(seed)
                .execution(Execution.threads(1))
                .run()
                .points()
                .forEach(point -> front.add(point.solution()));
        return front;
    }

    private static double median(LongToDoubleFunction volume) {
        return LongStream.rangeClosed(1, SEEDS).mapToDouble(volume).sorted().toArray()[SEEDS / 2];
    }
}
