package dev.patina.calibration.internal.likelihood;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.panel.LikelihoodTerm;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.internal.Internals;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.maintenance.ConditionScale;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Profile;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.SimulationResult;
import dev.patina.simulation.TimeGrid;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The chances of pairs of ratings, as the shares of a net's runs that end in each state. One set of runs from each first
 * state serves all intervals. If there are many different ones, the shares are interpolated between some of them.
 *
 * <p>The information is Fisher's: the sum over pairs and second states of the outer product of the gradient of each chance
 * p, over p. The gradients are taken over a wide step on common random numbers. Unlike the curvature of a simulated
 * likelihood, that cannot come out negative.
 */
public final class SimulatedLogLikelihood implements LogLikelihood {
    private static final int MOST_TIMES = 32;

    private final List<LikelihoodTerm> pairs;
    private final ConditionScale scale;
    private final BiFunction<Map<String, Double>, String, PetriNet> model;
    private final List<Range> ranges;
    private final Runs runs;
    /** By first state. */
    private final double[][] times;

    /** The search sees a parameter as a position from 0 to 1, on a log scale if the range is positive. */
    public record Range(String name, double least, double greatest) {
        public double at(double position) {
            double value =
                    least > 0 ? least * Math.pow(greatest / least, position) : least + (greatest - least) * position;
            return Math.max(least, Math.min(greatest, value));
        }

        public double slope(double position) {
            return least > 0 ? at(position) * Math.log(greatest / least) : greatest - least;
        }
    }

    public record Runs(int replications, long seed, Execution execution) {}

    /** The model makes a net from the values of the parameters and the state to start in. */
    public SimulatedLogLikelihood(
            PanelData data, BiFunction<Map<String, Double>, String, PetriNet> model, List<Range> ranges, Runs runs) {
        this.scale = data.records.scale();
        this.pairs = data.pairs;
        this.model = model;
        this.ranges = ranges;
        this.runs = runs;
        this.times = IntStream.range(0, scale.size()).mapToObj(this::times).toArray(double[][]::new);
    }

    @Override
    public double value(double[] point) {
        double[][] chances = chances(point);
        return IntStream.range(0, chances.length)
                .mapToDouble(p -> pairs.get(p).weight
                        * Math.log(chances[p][pairs.get(p).sequence.to()]))
                .sum();
    }

    @Override
    public Derivatives derivatives(double[] point) {
        double[][] chances = chances(point);
        double[][][] slopes =
                IntStream.range(0, point.length).mapToObj(i -> slopes(point, i)).toArray(double[][][]::new);
        double[] gradient = new double[point.length];
        double[][] information = new double[point.length][point.length];
        for (int i = 0; i < point.length; i++) {
            information[i][i] = 1e-3; // So a parameter without influence gets a huge variance, and not an infinite one.
            for (int p = 0; p < chances.length; p++) {
                LikelihoodTerm pair = pairs.get(p);
                gradient[i] += pair.weight * slopes[i][p][pair.sequence.to()] / chances[p][pair.sequence.to()];
                for (int to = 0; to < scale.size(); to++) {
                    // The difference of two counts of a few runs is mostly noise.
                    double weight = pair.weight / Math.max(chances[p][to], 20.0 / runs.replications);
                    for (int j = 0; j < point.length; j++) {
                        information[i][j] += weight * slopes[i][p][to] * slopes[j][p][to];
                    }
                }
            }
        }
        return new Derivatives(gradient, information, information);
    }

    /** The first pair that no run produces. */
    public Optional<LikelihoodTerm> unseen(double[] point) {
        double[][] chances = chances(point);
        return IntStream.range(0, chances.length)
                .filter(p -> chances[p][pairs.get(p).sequence.to()] <= rarest())
                .mapToObj(pairs::get)
                .findFirst();
    }

    public Map<String, Double> values(double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            values.put(ranges.get(i).name(), ranges.get(i).at(point[i]));
        }
        return Collections.unmodifiableMap(values);
    }

    /** For each pair, the chance of each second state. */
    private double[][] chances(double[] point) {
        Map<String, Double> values = values(point);
        double[][][] shares = new double[scale.size()][][];
        Arrays.setAll(
                shares,
                from -> times[from].length == 0
                        ? new double[0][]
                        : simulate(model.apply(values, scale.state(from)), from));
        double[][] chances = new double[pairs.size()][scale.size()];
        for (int p = 0; p < chances.length; p++) {
            int from = pairs.get(p).sequence.from();
            double years = pairs.get(p).sequence.years();
            int found = Arrays.binarySearch(times[from], years);
            int late = found >= 0 ? found : -found - 1;
            int early = found >= 0 ? found : late - 1;
            double part = found >= 0 ? 0 : (years - times[from][early]) / (times[from][late] - times[from][early]);
            for (int to = 0; to < scale.size(); to++) {
                double share = shares[from][to][early] * (1 - part) + shares[from][to][late] * part;
                // An outcome that no run had is rare, not impossible.
                chances[p][to] = Math.max(share, rarest());
            }
        }
        return chances;
    }

    /** Whether any delay of the nets depends on the time that has already passed. */
    public boolean hasMemory(double[] point) {
        return IntStream.range(0, scale.size())
                .filter(from -> times[from].length > 0)
                .mapToObj(from -> Internals.of(model.apply(values(point), scale.state(from))))
                .flatMap(net -> net.transitions().stream())
                .map(TransitionModel::timing)
                .anyMatch(timing -> !timing.equals(Timing.IMMEDIATE)
                        && !(timing instanceof Timing.Delay d
                                && d.delay().family().equals("exponential")));
    }

    private double rarest() {
        return 0.1 / runs.replications;
    }

    /** The step changes a positive parameter by a tenth, and another by a fiftieth of its range. */
    private double[][] slopes(double[] point, int i) {
        Range range = ranges.get(i);
        double step = range.least() > 0 ? Math.min(0.1, 0.1 / Math.log(range.greatest() / range.least())) : 0.02;
        double[] low = point.clone();
        double[] high = point.clone();
        low[i] = Math.max(0, point[i] - step);
        high[i] = Math.min(1, point[i] + step);
        double[][] below = chances(low);
        double[][] slopes = chances(high);
        for (int p = 0; p < slopes.length; p++) {
            int pair = p;
            Arrays.setAll(slopes[p], to -> (slopes[pair][to] - below[pair][to]) / (high[i] - low[i]));
        }
        return slopes;
    }

    private double[][] simulate(PetriNet net, int from) {
        if (net.initialTokens(net.place(scale.state(from))) == 0) {
            throw new PatinaException("The net for the state '" + scale.state(from)
                    + "' does not start in it. Put a token in the place that the model's second argument names.");
        }
        TimeGrid grid = TimeGrid.at(times[from]);
        List<Measure<Profile>> measures = scale.states().stream()
                .map(state -> Measure.valueOn(grid, net.place(state).marked().indicator()))
                .toList();
        SimulationResult result = Simulation.of(net)
                .horizon(times[from][times[from].length - 1])
                .measure(measures)
                .seed(Seeds.derive(runs.seed, from))
                .execution(runs.execution)
                .run(runs.replications);
        double[][] shares = measures.stream().map(m -> result.get(m).means()).toArray(double[][]::new);
        for (int t = 0; t < times[from].length; t++) {
            int time = t;
            double marked =
                    Arrays.stream(shares).mapToDouble(share -> share[time]).sum();
            if (Math.abs(marked - 1) > 1e-9) {
                throw new PatinaException("Exactly one of the places " + Text.quoted(scale.states())
                        + " must be marked at all times, but " + Text.rounded(marked, 6) + " are on average, "
                        + Text.rounded(times[from][t], 3) + " years after '" + scale.state(from)
                        + "'. Correct the net.");
            }
        }
        return shares;
    }

    /** The intervals of the pairs from a state or, if they are many, times that are evenly spread in their square root. */
    private double[] times(int from) {
        double[] all = pairs.stream()
                .filter(pair -> pair.sequence.from() == from)
                .mapToDouble(pair -> pair.sequence.years())
                .sorted()
                .distinct()
                .toArray();
        if (all.length <= MOST_TIMES) {
            return all;
        }
        double first = Math.sqrt(all[0]);
        double step = (Math.sqrt(all[all.length - 1]) - first) / (MOST_TIMES - 1);
        return IntStream.range(0, MOST_TIMES)
                .mapToDouble(i ->
                        i == 0 ? all[0] : i == MOST_TIMES - 1 ? all[all.length - 1] : Math.pow(first + i * step, 2))
                .distinct()
                .toArray();
    }
}
