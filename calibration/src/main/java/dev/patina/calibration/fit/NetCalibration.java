package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.net.PetriNet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Fits the parameters of any Petri net to inspection records, by a simulated likelihood and a genetic algorithm, as in
 * Ferreira (2018), section 4.2.
 *
 * <pre>{@code
 * NetFit fit = NetCalibration.of(records, (values, start) -> {
 *             NetBuilder net = PetriNet.builder("deck");
 *             Place good = net.place("good", start.equals("good") ? 1 : 0);
 *             Place poor = net.place("poor", start.equals("poor") ? 1 : 0);
 *             net.transition("wear").delay(exponential(values.get("rate"))).input(good).output(poor);
 *             return net.build();
 *         })
 *         .parameter("rate", 0.001, 1)
 *         .seed(1)
 *         .fit();
 * }</pre>
 *
 * <p>The likelihood is that of {@link Likelihood#PAIRS pairs}: the net starts afresh at the first rating of each. All
 * candidates share their random numbers. For a chain of sojourns, {@link Calibration} is exact and far faster. Instances
 * are immutable and thread safe: each setter returns a copy.
 */
public final class NetCalibration {
    private static final int MOST_PARAMETERS = 50;
    private static final int MOST_CANDIDATES = 10_000;

    private final Inspections records;
    private final Model model;
    private final List<Range> ranges;
    private final Effort effort;
    private final Execution execution;

    /** Makes the net for some values of the parameters. It is called from several threads at once. */
    @FunctionalInterface
    public interface Model {
        /**
         * The net of an asset that has just entered a state. It has a place named after each state of the scale, and at
         * all times exactly one of these is marked.
         */
        PetriNet net(Map<String, Double> values, String start);
    }

    /** The search sees a parameter as a position from 0 to 1, on a log scale if the range is positive. */
    record Range(String name, double least, double greatest) {
        double at(double position) {
            double value =
                    least > 0 ? least * Math.pow(greatest / least, position) : least + (greatest - least) * position;
            return Math.max(least, Math.min(greatest, value));
        }

        double slope(double position) {
            return least > 0 ? at(position) * Math.log(greatest / least) : greatest - least;
        }
    }

    record Effort(int replications, int population, int generations, long seed) {}

    private NetCalibration(Inspections records, Model model, List<Range> ranges, Effort effort, Execution execution) {
        this.records = records;
        this.model = model;
        this.ranges = List.copyOf(ranges);
        this.effort = effort;
        this.execution = execution;
    }

    /** A calibration of this model on these records. */
    public static NetCalibration of(Inspections records, Model model) {
        return new NetCalibration(
                records,
                Objects.requireNonNull(model, "model"),
                List.of(),
                new Effort(10_000, 50, 200, 0),
                Execution.allCores());
    }

    /** Adds a parameter, and the range in which to search for it. A positive range is searched on a log scale. */
    public NetCalibration parameter(String name, double least, double greatest) {
        Require.name("A parameter's name", name);
        if (!(least < greatest) || !Double.isFinite(greatest - least)) {
            throw new PatinaException("The range of '" + name + "' must be finite and rise, but is " + Text.exact(least)
                    + " to " + Text.exact(greatest) + ".");
        }
        if (ranges.stream().anyMatch(range -> range.name.equals(name))) {
            throw new PatinaException("The parameter '" + name + "' is given twice. Give it once.");
        }
        if (ranges.size() == MOST_PARAMETERS) {
            throw new PatinaException("A simulated fit takes at most " + MOST_PARAMETERS + " parameters. Fix some.");
        }
        List<Range> more = new ArrayList<>(ranges);
        more.add(new Range(name, least, greatest));
        return new NetCalibration(records, model, more, effort, execution);
    }

    /** The runs of the net from each state, for each candidate; 10,000 by default. Use more than there are pairs. */
    public NetCalibration replications(long count) {
        return with(new Effort(
                Require.intCount("The number of replications", 100, count),
                effort.population,
                effort.generations,
                effort.seed));
    }

    /** The candidates in each generation; 50 by default. */
    public NetCalibration population(int size) {
        if (Require.atLeast("The population", 8, size) > MOST_CANDIDATES) {
            throw new PatinaException("The population must be at most " + MOST_CANDIDATES + ", but is " + size + ".");
        }
        return with(new Effort(effort.replications, size, effort.generations, effort.seed));
    }

    /** The most generations; 200 by default. The search ends sooner once it gains nothing. */
    public NetCalibration generations(int count) {
        Require.atLeast("The number of generations", 1, count);
        return with(new Effort(effort.replications, effort.population, count, effort.seed));
    }

    /** The seed; 0 by default. */
    public NetCalibration seed(long seed) {
        return with(new Effort(effort.replications, effort.population, effort.generations, seed));
    }

    /** Where the work runs. Progress is counted in generations. */
    public NetCalibration execution(Execution where) {
        return new NetCalibration(records, model, ranges, effort, Objects.requireNonNull(where, "execution"));
    }

    /** Searches for the parameters. */
    public NetFit fit() {
        if (ranges.isEmpty()) {
            throw new PatinaException("There is no parameter to fit. Add one with parameter(name, least, greatest).");
        }
        Sample sample = new Sample(records, new Settings());
        SimulatedLikelihood likelihood = new SimulatedLikelihood(records.scale(), sample.pairs, model, ranges);
        GeneticSearch search = new GeneticSearch(
                ranges.size(),
                point -> likelihood.value(
                        likelihood.chances(point, effort.replications, effort.seed, Execution.threads(1))),
                effort,
                execution);
        return new NetFitting(likelihood, ranges, effort, execution)
                .result(search.best(), search.stalled(), sample.seenOnceSinceNew());
    }

    private NetCalibration with(Effort changed) {
        return new NetCalibration(records, model, ranges, changed, execution);
    }

    @Override
    public String toString() {
        return "NetCalibration of "
                + Text.quoted(ranges.stream().map(Range::name).toList()) + " on " + records;
    }
}
