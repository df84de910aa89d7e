package dev.patina.internal.measure;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.engine.Linear;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.RewardModel.Impulse;
import dev.patina.internal.random.SobolPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's simulator and probes. A firing costs only the measures that it can change. */
final class Recorder implements Observer {
    /** Measures that differ only in name share a probe. */
    private final int[] probeOfMeasure;

    private final double[] figures;
    private @Nullable SobolPoints points;
    private final boolean[] counted;
    private final CompiledNet net;
    private final double horizon;
    private final Simulator simulator;
    private final Probe[] probes;
    private final ObservedExpression[] signals;
    private final ObservedExpression[] moved;
    private final Term[][] termsOfPlace;
    private final Payment[][] paymentsOfTransition;
    private final SettlingProbe[] settling;

    /** The probes that this replication can still change. It ends when none is left. */
    private int open;

    Recorder(Experiment experiment, Simulator simulator, int block) {
        net = experiment.net();
        horizon = experiment.horizon();
        this.simulator = simulator;
        Evaluators formulas = net.evaluators(simulator.marking());
        termsOfPlace = new Term[net.initialMarking.length][0];
        paymentsOfTransition = new Payment[net.transitions.length][0];
        Map<Formula, ObservedExpression> byFormula = new LinkedHashMap<>();
        Map<List<Double>, Grid> grids = new HashMap<>();
        List<Probe> all = new ArrayList<>();
        Map<List<Object>, Integer> known = new HashMap<>();
        counted = new boolean[net.transitions.length];
        probeOfMeasure = new int[experiment.measures().size()];
        for (int i = 0; i < probeOfMeasure.length; i++) {
            MeasureModel measure = experiment.measures().get(i);
            probeOfMeasure[i] =
                    known.computeIfAbsent(List.of(measure.quantity(), measure.distribution()), key -> all.size());
            if (probeOfMeasure[i] < all.size()) {
                continue;
            }
            List<Impulse> impulses = new ArrayList<>(measure.impulses());
            Probe probe = probe(measure, impulses, grids, block);
            byFormula
                    .computeIfAbsent(measure.signal(), formula -> signal(formula, formulas))
                    .add(probe);
            if (probe instanceof UntilProbe until) {
                byFormula
                        .computeIfAbsent(
                                ((MeasureModel.Until) measure.quantity()).condition(),
                                formula -> signal(formula, formulas))
                        .add(until.stopper());
            }
            for (Impulse impulse : impulses) {
                int t = net.transition(impulse.transition());
                paymentsOfTransition[t] =
                        with(paymentsOfTransition[t], new Payment(probe, formulas.bind(impulse.amount())));
            }
            all.add(probe);
        }
        probes = all.toArray(Probe[]::new);
        settling = all.stream().filter(SettlingProbe.class::isInstance).toArray(SettlingProbe[]::new);
        signals = byFormula.values().toArray(ObservedExpression[]::new);
        moved = new ObservedExpression[signals.length];
        figures = new double[probes.length];
        simulator.observe(this);
    }

    /** Makes the measure's probe, and removes the impulses that the probe can read from the firing counts. */
    private Probe probe(MeasureModel measure, List<Impulse> impulses, Map<List<Double>, Grid> grids, int block) {
        if (measure.quantity() instanceof MeasureModel.First) {
            return new PassageProbe(measure, block, this::settled);
        }
        if (measure.quantity() instanceof MeasureModel.Before) {
            return new BeforeProbe(measure, block, this::settled);
        }
        if (measure.quantity() instanceof MeasureModel.Until) {
            return new UntilProbe(measure, block, this::settled);
        }
        if (!measure.times().isEmpty()) {
            Grid grid = grids.computeIfAbsent(measure.times(), Grid::new);
            boolean steps = measure.quantity() instanceof MeasureModel.Path
                    || measure.signal().equals(Formula.ZERO);
            return steps && !measure.distribution()
                    ? new StepProbe(measure, grid)
                    : new PointProbe(measure, grid, block);
        }
        List<Impulse> fixed = impulses.stream()
                .filter(i -> measure.plainTotal() && i.amount() instanceof Formula.Constant)
                .toList();
        impulses.removeAll(Set.copyOf(fixed));
        int[] transitions =
                fixed.stream().mapToInt(i -> net.transition(i.transition())).toArray();
        Arrays.stream(transitions).forEach(t -> counted[t] = true);
        double[] amounts = fixed.stream()
                .mapToDouble(i -> ((Formula.Constant) i.amount()).value())
                .toArray();
        return new TotalProbe(measure, block, simulator.firings(), transitions, amounts);
    }

    private void settled() {
        if (--open == 0) {
            simulator.pause();
        }
    }

    private ObservedExpression signal(Formula formula, Evaluators formulas) {
        Formula numerator = formula;
        double divisor = 1;
        if (formula instanceof Formula.Operation quotient
                && quotient.operator() == Operator.DIVIDE
                && quotient.operands().get(1) instanceof Formula.Constant constant
                && Math.abs(constant.value()) >= 1) {
            numerator = quotient.operands().get(0);
            divisor = constant.value();
        }
        Linear linear = Linear.of(numerator);
        var signal = new ObservedExpression(formulas.bind(numerator), divisor, linear != null && linear.whole());
        for (String name : formula.reads()) {
            int place = net.place(name);
            double factor = linear == null ? 0 : linear.factors().getOrDefault(name, 0.0);
            termsOfPlace[place] = with(termsOfPlace[place], new Term(signal, factor));
        }
        return signal;
    }

    private static <T> T[] with(T[] items, T added) {
        T[] longer = Arrays.copyOf(items, items.length + 1);
        longer[items.length] = added;
        return longer;
    }

    /** Makes the replications of each block quasi-random. */
    void spreadDraws(List<String> drawing) {
        points = simulator.spreadDraws(drawing);
    }

    /** @param index the replication's position in its block */
    void replicate(long seed, long replication, int index) {
        if (points != null) {
            points.moveTo(seed, replication, index);
        }
        startProbes();
        if (open > 0) {
            simulator.replicate(seed, replication);
        }
        for (int i = 0; i < probes.length; i++) {
            figures[i] = probes[i].finish(horizon);
        }
    }

    void startProbes() {
        open = probes.length;
        for (SettlingProbe probe : settling) {
            probe.reopen();
        }
        for (ObservedExpression signal : signals) {
            signal.start();
        }
    }

    /** What a total has earned by a time that the replication under way has been advanced to. */
    double earned(int measure, double time) {
        return ((TotalProbe) probes[probeOfMeasure[measure]]).upTo(time);
    }

    /** The last replication's figure for a measure; NaN if it has none. */
    double figure(int measure) {
        return figures[probeOfMeasure[measure]];
    }

    /** Adds each measure's tally of the replications since the last call. */
    void drainTo(List<Tally> tallies) {
        Tally[] drained = Arrays.stream(probes).map(Probe::drain).toArray(Tally[]::new);
        for (int probe : probeOfMeasure) {
            // A passage's tally leaves replications out, so it keeps the error of independent ones.
            boolean independent = points == null || probes[probe] instanceof PassageProbe;
            tallies.add(independent ? drained[probe] : drained[probe].asOneGroup());
        }
    }

    @Override
    public boolean counts(int transition) {
        return counted[transition];
    }

    @Override
    public boolean follows(int transition, boolean[] changed) {
        boolean needed = paymentsOfTransition[transition].length > 0;
        for (int place = 0; place < changed.length; place++) {
            needed |= changed[place] && termsOfPlace[place].length > 0;
        }
        return needed;
    }

    @Override
    public boolean follows(int transition) {
        return paymentsOfTransition[transition].length > 0
                || Arrays.stream(net.transitions[transition].changes).anyMatch(place -> termsOfPlace[place].length > 0);
    }

    @Override
    public void firing(int transition, double now) {
        for (Payment payment : paymentsOfTransition[transition]) {
            payment.probe.impulse(now, payment.probe.finite(payment.amount.getAsDouble(), now));
        }
    }

    @Override
    public void fired(int transition, double now, int[] changes, int length) {
        int count = 0;
        for (int i = 0; i < length; i += 2) {
            for (Term term : termsOfPlace[changes[i]]) {
                ObservedExpression signal = term.signal;
                signal.sum += term.factor * changes[i + 1];
                if (!signal.listed) {
                    signal.listed = true;
                    moved[count++] = signal;
                }
            }
        }
        for (int i = 0; i < count; i++) {
            moved[i].settle(now);
        }
    }

    private record Term(ObservedExpression signal, double factor) {}

    private record Payment(Probe probe, DoubleSupplier amount) {}
}
