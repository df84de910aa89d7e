package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.NetCalibration.Model;
import dev.patina.calibration.fit.NetCalibration.Range;
import dev.patina.calibration.internal.Term;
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
import java.util.stream.IntStream;

/**
 * The chances of pairs of ratings, as the shares of a net's runs that end in each state. One set of runs from each first
 * state serves all intervals. If there are many different ones, the shares are interpolated between some of them.
 */
final class SimulatedLikelihood {
    private static final int MOST_TIMES = 32;

    final List<Term> pairs;
    private final ConditionScale scale;
    private final Model model;
    private final List<Range> ranges;
    /** By first state. */
    private final double[][] times;

    SimulatedLikelihood(ConditionScale scale, List<Term> all, Model model, List<Range> ranges) {
        this.scale = scale;
        this.pairs = all;
        this.model = model;
        this.ranges = ranges;
        this.times = IntStream.range(0, scale.size()).mapToObj(this::times).toArray(double[][]::new);
    }

    Map<String, Double> values(double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            values.put(ranges.get(i).name(), ranges.get(i).at(point[i]));
        }
        return Collections.unmodifiableMap(values);
    }

    /** For each pair, the chance of each second state. */
    double[][] chances(double[] point, int replications, long seed, Execution execution) {
        Map<String, Double> values = values(point);
        double[][][] shares = new double[scale.size()][][];
        Arrays.setAll(
                shares,
                from -> times[from].length == 0
                        ? new double[0][]
                        : simulate(model.net(values, scale.state(from)), from, replications, seed, execution));
        double[][] chances = new double[pairs.size()][scale.size()];
        for (int p = 0; p < chances.length; p++) {
            int from = pairs.get(p).track().from();
            double years = pairs.get(p).track().years();
            int found = Arrays.binarySearch(times[from], years);
            int late = found >= 0 ? found : -found - 1;
            int early = found >= 0 ? found : late - 1;
            double part = found >= 0 ? 0 : (years - times[from][early]) / (times[from][late] - times[from][early]);
            for (int to = 0; to < scale.size(); to++) {
                double share = shares[from][to][early] * (1 - part) + shares[from][to][late] * part;
                // An outcome that no run had is rare, not impossible.
                chances[p][to] = Math.max(share, rarest(replications));
            }
        }
        return chances;
    }

    /** Whether any delay of the nets depends on the time that has already passed. */
    boolean hasMemory(double[] point) {
        return IntStream.range(0, scale.size())
                .filter(from -> times[from].length > 0)
                .mapToObj(from -> Internals.of(model.net(values(point), scale.state(from))))
                .flatMap(net -> net.transitions().stream())
                .map(TransitionModel::timing)
                .anyMatch(timing -> !timing.equals(Timing.IMMEDIATE)
                        && !(timing instanceof Timing.Delay d
                                && d.delay().family().equals("exponential")));
    }

    static double rarest(int replications) {
        return 0.1 / replications;
    }

    double value(double[][] chances) {
        return IntStream.range(0, chances.length)
                .mapToDouble(p -> pairs.get(p).weight()
                        * Math.log(chances[p][pairs.get(p).track().to()]))
                .sum();
    }

    private double[][] simulate(PetriNet net, int from, int replications, long seed, Execution execution) {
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
                .seed(Seeds.derive(seed, from))
                .execution(execution)
                .run(replications);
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
                .filter(pair -> pair.track().from() == from)
                .mapToDouble(pair -> pair.track().years())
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
