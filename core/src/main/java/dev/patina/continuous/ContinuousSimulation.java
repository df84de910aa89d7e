package dev.patina.continuous;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Runs a continuous net.
 *
 * <pre>{@code
 * ContinuousResult result = ContinuousSimulation.of(tanks).horizon(48).recordEvery(0.5).run();
 * result.chart(tank, drain).writeHtml(Path.of("levels.html"));
 * }</pre>
 *
 * <p>No marking goes negative, and place invariants hold but for rounding. By default the step adapts, to keep the
 * error of each within 1e-8 of the most that a place has held. Instances are immutable and thread-safe.
 */
public final class ContinuousSimulation {
    private static final int RECORDS = 200;
    private static final double MOST_VALUES = 1e8;
    private static final double MOST_STEPS = 1e9;
    private static final double MOST_WORK = 1e11;

    private final FluidModel model;
    private final StableStep stable;
    private final Fields fields;

    private ContinuousSimulation(FluidModel model, StableStep stable, Fields fields) {
        this.model = model;
        this.stable = stable;
        this.fields = fields;
    }

    /** A simulation with the default settings. */
    public static ContinuousSimulation of(ContinuousNet net) {
        return new ContinuousSimulation(net.model, StableStep.of(net.model), new Fields());
    }

    /** A copy that runs from time 0 to this time. */
    public ContinuousSimulation horizon(double horizon) {
        return with(f -> f.horizon = Require.positive("The horizon", horizon));
    }

    /**
     * A copy with a fixed step. Steps are shortened to end on each record and event.
     *
     * @throws PatinaException if it is longer than {@link ContinuousNet#largestStableStep()}
     */
    public ContinuousSimulation step(double step) {
        if (Require.positive("The step", step) > stable.step() * (1 + 1e-12)) {
            BigDecimal limit = BigDecimal.valueOf(stable.step()).round(new MathContext(6, RoundingMode.DOWN));
            throw new PatinaException("A step of " + Text.exact(step) + " is unstable: place '"
                    + model.placeName(stable.place())
                    + "' could lose more than it holds. The largest stable step is "
                    + Text.exact(limit.doubleValue()) + ". Use that or less, or leave the step to be chosen.");
        }
        return with(f -> f.step = step);
    }

    /**
     * A copy that takes plain Euler steps, of the fixed length or else the largest stable one. This suits a net that is
     * itself a discretisation, such as the cells of a road, where it is the fastest way and smears waves least.
     */
    public ContinuousSimulation firstOrder() {
        return with(f -> f.firstOrder = true);
    }

    /** A copy that records at this interval, and at the horizon. The default is about 200 records. */
    public ContinuousSimulation recordEvery(double interval) {
        return with(f -> f.interval = Require.positive("The interval between records", interval));
    }

    /** A copy that ends at the first record after time 0 that meets the condition. */
    public ContinuousSimulation stopWhen(Predicate<ContinuousMarking> condition) {
        return with(f -> f.stop = condition);
    }

    /** A copy that reports its progress, in records, to this execution's listener. A run uses the calling thread only. */
    public ContinuousSimulation execution(Execution execution) {
        return with(f -> f.execution = execution);
    }

    /** Runs the net once, since nothing in it is random. The {@link #horizon} must have been set. */
    public ContinuousResult run() {
        double horizon = fields.horizon;
        double step = fields.step;
        if (horizon == 0) {
            throw new PatinaException("The simulation of '" + model.name() + "' has no horizon. Call horizon() first.");
        }
        double usual = step > 0 ? step * Math.ceil(horizon / RECORDS / step) : horizon / RECORDS;
        double every = fields.interval > 0 ? fields.interval : usual;
        double longest = step > 0 ? step : stable.step();
        double records = Math.max(1, Math.ceil(horizon / every - 1e-9));
        requireAffordable(records, horizon / longest);
        Integrator integrator = new Integrator(model, longest, fields.firstOrder, step == 0);
        FluidState state = integrator.state;
        List<ContinuousResult.Sample> samples = new ArrayList<>();
        samples.add(new ContinuousResult.Sample(0, model.initial(), state.fired.clone(), state.area.clone()));
        for (int record = 1; record <= records; record++) {
            double time = record == records ? horizon : record * every;
            integrator.advanceTo(time);
            integrator.requireFinite(state.marking);
            double[] marking = Arrays.copyOf(state.marking, state.area.length);
            samples.add(new ContinuousResult.Sample(time, marking, state.fired.clone(), state.area.clone()));
            Arrays.fill(state.fired, 0);
            Arrays.fill(state.area, 0);
            boolean done = fields.stop.test(new ContinuousMarking(model, time, marking));
            fields.execution.listener().advanced(done ? (long) records : record, (long) records);
            if (done) {
                break;
            }
        }
        return new ContinuousResult(model, samples, integrator.emptiedAt, integrator.steps);
    }

    private void requireAffordable(double records, double steps) {
        double size = 2.0 * model.initial().length + model.flows().size();
        if (records * (size + 12) > MOST_VALUES) {
            throw new PatinaException("Recording net '" + model.name() + "' " + Text.rounded(records, 3)
                    + " times would pass the limit of 100 million values. Record less often.");
        }
        if (steps > MOST_STEPS || steps * size > MOST_WORK) {
            throw new PatinaException("Net '" + model.name() + "' would need " + Text.rounded(steps, 3)
                    + " steps, which is too many. Shorten the horizon, or "
                    + (fields.step > 0
                            ? "lengthen the step."
                            : "lower the rates that drain place '" + model.placeName(stable.place()) + "'."));
        }
    }

    @Override
    public String toString() {
        return "Simulation of continuous net '" + model.name() + "' with "
                + (fields.step > 0 ? "a step of " + Text.exact(fields.step) : "an automatic step");
    }

    private ContinuousSimulation with(Consumer<Fields> change) {
        return new ContinuousSimulation(model, stable, CopyOnWrite.changed(fields, change));
    }

    private static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        /** This, the step and the interval are 0 where the user has not chosen. */
        double horizon;

        double step;
        double interval;
        boolean firstOrder;
        Predicate<ContinuousMarking> stop = marking -> false;
        Execution execution = Execution.threads(1);
    }
}
