package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.estimation.FitSettings;
import dev.patina.calibration.internal.estimation.NetEstimator;
import dev.patina.calibration.internal.likelihood.SimulatedLogLikelihood.Range;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.net.PetriNet;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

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
    private final NetEstimator.Settings settings;

    /** Makes the net for some values of the parameters. It is called from several threads at once. */
    @FunctionalInterface
    public interface Model {
        /**
         * The net of an asset that has just entered a state. It has a place named after each state of the scale, and at
         * all times exactly one of these is marked.
         */
        PetriNet net(Map<String, Double> values, String start);
    }

    private NetCalibration(Inspections records, Model model, NetEstimator.Settings settings) {
        this.records = records;
        this.model = model;
        this.settings = settings;
    }

    /** A calibration of this model on these records. */
    public static NetCalibration of(Inspections records, Model model) {
        PanelData.requireInspected(records.assets(), "A fit by simulation");
        return new NetCalibration(records, Objects.requireNonNull(model, "model"), new NetEstimator.Settings());
    }

    /** Adds a parameter, and the range in which to search for it. A positive range is searched on a log scale. */
    public NetCalibration parameter(String name, double least, double greatest) {
        Require.name("A parameter's name", name);
        if (!(least < greatest) || !Double.isFinite(greatest - least)) {
            throw new PatinaException("The range of '" + name + "' must be finite and rise, but is " + Text.exact(least)
                    + " to " + Text.exact(greatest) + ".");
        }
        if (settings.ranges.stream().anyMatch(range -> range.name().equals(name))) {
            throw new PatinaException("The parameter '" + name + "' is given twice. Give it once.");
        }
        if (settings.ranges.size() == MOST_PARAMETERS) {
            throw new PatinaException("A simulated fit takes at most " + MOST_PARAMETERS + " parameters. Fix some.");
        }
        return with(s -> s.ranges = Lists.plus(s.ranges, new Range(name, least, greatest)));
    }

    /** The runs of the net from each state, for each candidate; 10,000 by default. Use more than there are pairs. */
    public NetCalibration replications(long count) {
        return with(s -> s.replications = Require.intCount("The number of replications", 100, count));
    }

    /** The candidates in each generation; 50 by default. */
    public NetCalibration population(int size) {
        if (Require.atLeast("The population", 8, size) > MOST_CANDIDATES) {
            throw new PatinaException("The population must be at most " + MOST_CANDIDATES + ", but is " + size + ".");
        }
        return with(s -> s.population = size);
    }

    /** The most generations; 200 by default. The search ends sooner once it gains nothing. */
    public NetCalibration generations(int count) {
        return with(s -> s.generations = Require.atLeast("The number of generations", 1, count));
    }

    /** The seed; 0 by default. */
    public NetCalibration seed(long seed) {
        return with(s -> s.seed = seed);
    }

    /** Where the work runs. Progress is counted in generations. */
    public NetCalibration execution(Execution where) {
        return with(s -> s.execution = Objects.requireNonNull(where, "execution"));
    }

    /** Searches for the parameters. */
    public NetFit fit() {
        if (settings.ranges.isEmpty()) {
            throw new PatinaException("There is no parameter to fit. Add one with parameter(name, least, greatest).");
        }
        return new NetFit(new NetEstimator(new FitSettings().data(records), model::net, settings));
    }

    private NetCalibration with(Consumer<NetEstimator.Settings> change) {
        return new NetCalibration(records, model, CopyOnWrite.changed(settings, change));
    }

    @Override
    public String toString() {
        return "NetCalibration of "
                + Text.quoted(settings.ranges.stream().map(Range::name).toList()) + " on " + records;
    }
}
