package dev.patina.internal.engine.uniformised;

import dev.patina.internal.Seeds;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import dev.patina.internal.engine.Effects;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.interpreter.Interpreter;
import dev.patina.internal.engine.interpreter.TransitionState;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
import dev.patina.internal.random.RandomStreams;
import dev.patina.internal.random.RateSampler;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * Runs a small net of plain exponential transitions without clocks, for measures that need no times.
 *
 * <p>Attempts come at the sum of all rates, so their number in a span of time is a Poisson variate. Each attempt picks a
 * transition by its rate, and fires it if it is enabled (Jensen, 1953). That is exact, and takes no branch while the
 * marking fits a {@link PackedNet}. A span in which it does not is made again on the plain marking, from the same
 * numbers. Times are drawn only for an observer, from a stream of their own.
 */
public final class UniformisedSimulator extends Interpreter {
    private static final int ATTEMPTS_A_SPAN = 1 << 14;
    private static final int TRIAL_ATTEMPTS = 4096;
    /** If a smaller share of the attempts fire, clocks are faster. */
    private static final double LEAST_YIELD = 0.15;

    private final PackedNet packed;
    private final RateSampler picker;
    private final RandomStreams shared =
            new RandomStreams(new long[] {Seeds.derive(0, "attempts"), Seeds.derive(0, "times")});
    private final long spans;
    private final DiscreteSampler attempts;
    private boolean observed;

    public UniformisedSimulator(CompiledNet net, double horizon, Runnable checkpoint) {
        super(net, horizon, checkpoint);
        packed = new PackedNet(net);
        picker = new RateSampler(rates(net), 2 * ATTEMPTS_A_SPAN); // 128 standard deviations above the mean.
        double expected = Arrays.stream(rates(net)).sum() * horizon;
        spans = (long) Math.ceil(expected / ATTEMPTS_A_SPAN);
        attempts = PoissonSampler.of(shared, expected / spans);
    }

    /** Whether the net is small, and has only exponential transitions with plain arcs and a fixed rate. */
    public static boolean canRun(CompiledNet net) {
        for (CompiledTransition t : net.transitions) {
            boolean plain =
                    t.guard.equals(Formula.ONE) && t.model.speed().equals(Formula.ONE) && t.model.servers() == 1;
            if (!t.memoryless || !plain || Effects.neededBy(t.model)) {
                return false;
            }
        }
        return PackedNet.holds(net);
    }

    /** Whether enough attempts fire in a trial run. That depends on neither seed nor threads. */
    public static boolean pays(CompiledNet net, double horizon) {
        double expected = Arrays.stream(rates(net)).sum() * horizon;
        if (!(expected >= 32 && expected < 1e15)) {
            return false;
        }
        long[] firings = new long[net.transitions.length];
        int count = (int) Math.min(expected, TRIAL_ATTEMPTS);
        byte[] picks = new RateSampler(rates(net), count).picks(0, count);
        return new PackedNet(net).attempt(net.initialMarking.clone(), firings, picks, count)
                && Arrays.stream(firings).sum() >= LEAST_YIELD * count;
    }

    private static double[] rates(CompiledNet net) {
        return Arrays.stream(net.transitions)
                .mapToDouble(t -> Objects.requireNonNull(
                        ((Timing.Delay) t.model.timing()).delay().parameters().get("rate")))
                .toArray();
    }

    @Override
    public void observe(Observer observer) {
        super.observe(observer);
        observed = Arrays.stream(transitions).anyMatch(t -> t.followed);
    }

    @Override
    public void replicate(long seed, long replication) {
        rewind(seed, replication);
        shared.restart(seed, replication);
        long before = 0;
        for (long span = 0; span < spans; span++) {
            double from = horizon * span / spans;
            if (span > 0) {
                long total = 0;
                for (long count : firings) {
                    total += count;
                }
                if (total - before < LEAST_YIELD / 4 * ATTEMPTS_A_SPAN) {
                    goOnWithClocks(from);
                    return;
                }
                before = total;
                loopGuard.check(from);
            }
            long counter = shared.of(0).nextLong();
            int count = attempts.sample();
            byte[] picks = picker.picks(counter, count);
            if (observed || !packed.attempt(marking, firings, picks, count)) {
                attemptPlainly(picks, count, from, horizon * (span + 1) / spans);
            }
        }
    }

    /** For a net that has died or slowed down. Exponential clocks have no memory, so they may start at any time. */
    private void goOnWithClocks(double now) {
        for (int t = 0; t < transitions.length; t++) {
            TransitionState transition = transitions[t];
            due[t] = Double.doubleToRawLongBits(
                    transition.clock != null
                            ? transition.clock.update(now, transition.enabled())
                            : now + Objects.requireNonNull(transition.delay).draw(random.of(t)));
        }
        resume(now);
        advance(horizon);
    }

    private void attemptPlainly(byte[] picks, int count, double from, double to) {
        double now = from;
        for (int i = 1; i <= count; i++) {
            int t = picks[i - 1];
            if (observed) {
                // The least of the remaining attempts' times, which are uniform on the rest of the span.
                now -= (to - now) * Math.expm1(-shared.of(1).exponential() / (count - i + 1));
            }
            if (!transitions[t].enabled()) {
                continue;
            }
            int[] deltas = transitions[t].deltas;
            if (transitions[t].followed) {
                observer.firing(t, now);
            }
            firings[t]++;
            for (int arc = 0; arc < deltas.length; arc += 2) {
                addTokens(deltas[arc], deltas[arc + 1]);
            }
            if (transitions[t].followed) {
                observer.fired(t, now, deltas, deltas.length);
            }
        }
    }
}
