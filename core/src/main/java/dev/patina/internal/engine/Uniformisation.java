package dev.patina.internal.engine;

import dev.patina.internal.Seeds;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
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
public final class Uniformisation implements Runner {
    private static final int ATTEMPTS_A_SPAN = 1 << 14;
    private static final int TRIAL_ATTEMPTS = 4096;
    /** If fewer attempts than this fire, clocks are faster. */
    private static final double LEAST_YIELD = 0.15;

    private final Engine engine;
    private final Rule[] rules;
    private final PackedNet packed;
    private final Picker picker;
    private final Streams random = new Streams(new long[] {Seeds.derive(0, "attempts"), Seeds.derive(0, "times")});
    private final double horizon;
    private final long spans;
    private final DiscreteSampler attempts;
    private final boolean observed;
    private final long[] due;

    Uniformisation(Engine engine, double horizon) {
        this.engine = engine;
        this.horizon = horizon;
        rules = engine.net.rules;
        packed = new PackedNet(engine.net);
        due = new long[rules.length];
        picker = new Picker(rates(engine.net), 2 * ATTEMPTS_A_SPAN); // 128 standard deviations above the mean.
        double expected = Arrays.stream(rates(engine.net)).sum() * horizon;
        spans = (long) Math.ceil(expected / ATTEMPTS_A_SPAN);
        attempts = PoissonSampler.of(random, expected / spans);
        observed = Arrays.stream(engine.rules).anyMatch(rule -> rule.followed);
    }

    /** Whether the method can run this net, and pays. That depends on neither seed nor threads. */
    public static boolean suits(CompiledNet net, double horizon) {
        for (Rule rule : net.rules) {
            var model = rule.model;
            boolean plain = rule.guard.equals(Formula.ONE) && model.speed().equals(Formula.ONE) && model.servers() == 1;
            if (!model.exponential() || !plain || Effects.neededBy(model)) {
                return false;
            }
        }
        double expected = Arrays.stream(rates(net)).sum() * horizon;
        if (!(expected >= 32 && expected < 1e15) || !PackedNet.holds(net)) {
            return false;
        }
        var trial = new PackedNet(net);
        long[] firings = new long[net.rules.length];
        int count = (int) Math.min(expected, TRIAL_ATTEMPTS);
        return trial.attempt(net.initialMarking.clone(), firings, new Picker(rates(net), count).picks(0, count), count)
                && Arrays.stream(firings).sum() >= LEAST_YIELD * count;
    }

    private static double[] rates(CompiledNet net) {
        return Arrays.stream(net.rules)
                .mapToDouble(rule -> Objects.requireNonNull(((Timing.Delay) rule.model.timing())
                        .delay()
                        .parameters()
                        .get("rate")))
                .toArray();
    }

    @Override
    public void replicate(long seed, long replication) {
        engine.rewind(seed, replication);
        random.restart(seed, replication);
        long fired = 0;
        for (long span = 0; span < spans; span++) {
            if (span > 0) {
                long before = fired;
                fired = firedSoFar();
                if (fired - before < LEAST_YIELD / 4 * ATTEMPTS_A_SPAN) {
                    goOnWithClocks(horizon * span / spans);
                    return;
                }
            }
            long counter = random.of(0).nextLong();
            int count = attempts.sample();
            byte[] picks = picker.picks(counter, count);
            if (observed || !packed.attempt(engine.marking, engine.firings, picks, count)) {
                attemptPlainly(picks, count, horizon * span / spans, horizon * (span + 1) / spans);
            }
            engine.checkpoint.run();
        }
    }

    private long firedSoFar() {
        long sum = 0;
        for (long count : engine.firings) {
            sum += count;
        }
        return sum;
    }

    /** For a net that has died or slowed down. Exponential clocks have no memory, so they may start at any time. */
    private void goOnWithClocks(double now) {
        for (int t = 0; t < rules.length; t++) {
            BoundRule rule = engine.rules[t];
            due[t] = Double.doubleToRawLongBits(
                    rule.clock != null
                            ? rule.clock.update(now, rules[t].boundsHold(engine.marking))
                            : now + Objects.requireNonNull(rule.delay).draw(engine.random.of(t)));
        }
        engine.resume(due);
        engine.run(now, horizon);
    }

    private void attemptPlainly(byte[] picks, int count, double from, double to) {
        int[] marking = engine.marking;
        double now = from;
        for (int i = 1; i <= count; i++) {
            int t = picks[i - 1];
            if (observed) {
                // The least of the remaining attempts' times, which are uniform on the rest of the span.
                now -= (to - now) * Math.expm1(-random.of(1).exponential() / (count - i + 1));
            }
            if (!rules[t].boundsHold(marking)) {
                continue;
            }
            int[] deltas = rules[t].deltas;
            if (engine.rules[t].followed) {
                engine.observer.firing(t, now);
            }
            engine.firings[t]++;
            for (int arc = 0; arc < deltas.length; arc += 2) {
                if ((marking[deltas[arc]] += deltas[arc + 1]) < 0) {
                    throw engine.overflow(deltas[arc]);
                }
            }
            if (engine.rules[t].followed) {
                engine.observer.fired(t, now, deltas, deltas.length);
            }
        }
    }
}
