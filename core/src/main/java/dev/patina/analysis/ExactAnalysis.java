package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.markov.Generator;
import dev.patina.internal.markov.LongRun;
import dev.patina.internal.markov.Transient;
import dev.patina.internal.model.MeasureModel;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.statespace.ChainBuilder;
import dev.patina.internal.statespace.ChainBuilder.Chain;
import dev.patina.internal.statespace.ChainBuilder.Earnings;
import dev.patina.internal.statespace.PhaseExpansion;
import dev.patina.internal.statespace.StateSpace;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a bounded net of exponential, Erlang and immediate transitions as a Markov chain. It takes the simulator's
 * measures, and gives the values that their estimates tend to. An Erlang delay is a gamma one with a whole shape.
 *
 * <pre>{@code
 * Measure<Estimate> downtime = Measure.timeShare(down.marked());
 * ExactAnalysis exact = ExactAnalysis.of(pump);
 * double firstDecade = exact.mean(downtime, 10);
 * double longRun = exact.longRun(downtime);
 * }</pre>
 *
 * <p>It gives means and probabilities, not the spread of outcomes. Calls run on the calling thread and stop on
 * interrupt. Several threads may share an instance, and then take turns.
 */
public final class ExactAnalysis {
    /** A less likely passage would lose digits to the usual truncation, and its mean time is divided by it. */
    private static final double RARE = 1e-10;
    /** A difference that is a smaller share of its terms has lost too many digits. */
    private static final double MOST_CANCELLATION = 1e-5;

    private final StateSpace space;
    private final Chain chain;
    private @Nullable LongRun longRun;
    private @Nullable Solved last;

    private ExactAnalysis(StateSpace space) {
        space.requireComplete("an exact solution");
        this.space = space;
        chain = space.lock.call(() -> ChainBuilder.chain(space, 0));
    }

    /** Explores the net within the usual limit of {@link Reachability}, and makes its chain. */
    public static ExactAnalysis of(PetriNet net) {
        return explored(PhaseExpansion.of(Internals.of(net)), Reachability.USUAL_LIMIT);
    }

    /** Makes the chain of a complete graph. A net whose delays have phases is explored again, within the graph's limit. */
    public static ExactAnalysis of(ReachabilityGraph graph) {
        NetModel net = graph.space.net.model;
        NetModel markovian = PhaseExpansion.of(net);
        return markovian.equals(net) ? new ExactAnalysis(graph.space) : explored(markovian, graph.space.limit);
    }

    private static ExactAnalysis explored(NetModel markovian, int limit) {
        return new ExactAnalysis(StateSpace.explore(markovian, limit, (done, total) -> {}));
    }

    /** The number of states of the chain: the markings in which time passes, with the phases of their clocks. */
    public int states() {
        return chain.generator().states();
    }

    /** The mean of a measure over replications that run up to the horizon. */
    public double mean(Measure<Estimate> measure, double horizon) {
        Require.positive("The horizon", horizon);
        MeasureModel model = Internals.of(measure);
        return space.lock.call(() -> {
            Earnings earnings = earnings(model);
            if (model.settles()) {
                Chain stopped = ChainBuilder.until(space, model, 0);
                return earnings.atStart()
                        + earnings.over(
                                Transient.discounted(stopped.generator(), stopped.initial(), horizon, model.force())
                                        .occupancy());
            }
            if (model.quantity() instanceof MeasureModel.Total total) {
                double sum = earnings.atStart()
                        + earnings.over(upTo(horizon, total.reward().force()).occupancy());
                return total.perTime() ? sum / horizon : sum;
            }
            return earnings.over(upTo(horizon, 0).probabilities());
        });
    }

    /** The mean of a profile at each time of its grid. */
    public double[] means(Measure<Profile> measure) {
        MeasureModel model = Internals.of(measure);
        Earnings earnings = earnings(model);
        boolean cumulative = model.quantity() instanceof MeasureModel.Cumulative;
        double force = model.quantity() instanceof MeasureModel.Cumulative sum
                ? sum.reward().force()
                : 0;
        double[] means = new double[model.times().size()];
        double[] probabilities = chain.initial();
        double earned = earnings.atStart();
        double now = 0;
        for (int i = 0; i < means.length; i++) {
            Transient step = Transient.discounted(
                    chain.generator(), probabilities, model.times().get(i) - now, force);
            earned += Math.exp(-force * now) * earnings.over(step.occupancy());
            probabilities = step.probabilities();
            now = model.times().get(i);
            means[i] = cumulative ? earned : earnings.over(probabilities);
        }
        return means;
    }

    /**
     * The limit of {@link #mean} as the horizon grows: the steady state of a final value, a time average or a reward
     * per time, and the whole of a total or of a chance. A total must be discounted, end at its condition, or stop growing
     * once the net has settled.
     */
    public double longRun(Measure<Estimate> measure) {
        MeasureModel model = Internals.of(measure);
        Earnings earnings = earnings(model);
        if (model.settles()) {
            return whole(
                    model, earnings, solve(space.lock.call(() -> ChainBuilder.until(space, model, model.force()))));
        }
        if (!(model.quantity() instanceof MeasureModel.Total total)) {
            return earnings.over(settled().limit());
        }
        double force = total.reward().force();
        if (total.perTime()) {
            return force > 0 ? 0 : earnings.over(settled().limit());
        }
        if (force > 0) {
            return space.lock.call(() -> earnings.atStart()
                    + earnings.over(solve(ChainBuilder.chain(space, force)).transientTime()));
        }
        return whole(model, earnings, settled());
    }

    private static double whole(MeasureModel model, Earnings earnings, LongRun solution) {
        double[] limit = solution.limit();
        if (IntStream.range(0, limit.length).anyMatch(state -> limit[state] > 0 && earnings.rates()[state] != 0)) {
            throw new PatinaException("The total '" + model
                    + "' goes on changing for ever. Give a horizon, discount it," + " or ask for Measure.perTime().");
        }
        return earnings.atStart() + earnings.over(solution.transientTime());
    }

    /** The mean time until the net rests for good in one marking; infinite unless it is certain to. */
    public double meanTimeToAbsorption() {
        return settled().meanTimeToAbsorption();
    }

    /** The probability that a passage happens before the horizon. */
    public double probability(Measure<Passage> measure, double horizon) {
        return Math.min(1, passage(measure, horizon).probabilities()[states()]);
    }

    /** The probability that a passage ever happens. */
    public double probability(Measure<Passage> measure) {
        LongRun solution = solve(until(measure));
        return certain(solution) ? 1 : Math.min(1, solution.limit()[states()]);
    }

    /** The mean time of a passage, given that it happens before the horizon, as in {@link Passage#time}. */
    public double meanTime(Measure<Passage> measure, double horizon) {
        Transient solution = passage(measure, horizon);
        double reached = solution.probabilities()[states()];
        if (reached == 0) {
            throw new PatinaException("'" + measure + "' has no mean time, since its probability before time "
                    + Text.exact(horizon) + " is 0. Look at probability() first.");
        }
        // The two forms are equal, and each cancels least on its side of one half.
        double whole = reached < 0.5 ? horizon : beforeEnd(solution.occupancy()) / reached;
        double excess = (reached < 0.5 ? solution.occupancy()[states()] : horizon * beforeEnd(solution.probabilities()))
                / reached;
        return whole - excess >= MOST_CANCELLATION * whole
                ? whole - excess
                : partialMean(until(measure), horizon) / reached;
    }

    /**
     * E[T; T < horizon] without a subtraction, for a passage that comes long before the horizon or never. A chain that
     * moves to a copy of itself at a tiny rate e ends in the copy with probability E[1 - exp(-e T); T < horizon].
     */
    private double partialMean(Chain passage, double horizon) {
        double rate = 1e-16 / horizon;
        Generator both = passage.generator().withCopyEnteredAt(rate);
        double[] start = Arrays.copyOf(passage.initial(), both.states());
        return Transient.withFarTails(both, start, horizon).probabilities()[both.states() - 1] / rate;
    }

    /** The mean time of a passage, with no horizon; infinite unless it is certain to happen. */
    public double meanTime(Measure<Passage> measure) {
        LongRun solution = solve(until(measure));
        return certain(solution) ? beforeEnd(solution.transientTime()) : Double.POSITIVE_INFINITY;
    }

    private boolean certain(LongRun passage) {
        return beforeEnd(passage.limit()) == 0;
    }

    /** Sums over a passage's chain, without the extra state that ends it. */
    private double beforeEnd(double[] values) {
        return Arrays.stream(values, 0, states()).sum();
    }

    private Transient passage(Measure<Passage> measure, double horizon) {
        Require.positive("The horizon", horizon);
        Chain stopped = until(measure);
        Transient solution = Transient.of(stopped.generator(), stopped.initial(), horizon);
        return solution.probabilities()[states()] < RARE
                ? Transient.withFarTails(stopped.generator(), stopped.initial(), horizon)
                : solution;
    }

    private Chain until(Measure<Passage> measure) {
        return space.lock.call(() -> ChainBuilder.until(
                space, (MeasureModel.First) Internals.of(measure).quantity()));
    }

    private Earnings earnings(MeasureModel measure) {
        return space.lock.call(() -> ChainBuilder.earnings(space, measure));
    }

    private static LongRun solve(Chain chain) {
        return LongRun.of(chain.generator(), chain.initial());
    }

    private LongRun settled() {
        return space.lock.call(() -> {
            if (longRun == null) {
                longRun = solve(chain);
            }
            return longRun;
        });
    }

    /** Keeps the last solution, since several measures are usually wanted at one horizon. */
    private Transient upTo(double horizon, double force) {
        if (last == null || last.horizon != horizon || last.force != force) {
            last = new Solved(horizon, force, Transient.discounted(chain.generator(), chain.initial(), horizon, force));
        }
        return last.solution;
    }

    @Override
    public String toString() {
        return "Exact analysis of '" + space.net.model.name() + "': " + Text.count(states(), "state")
                + ", after removing " + Text.count(space.vanishingCount(), "vanishing marking");
    }

    private record Solved(double horizon, double force, Transient solution) {}
}
