package dev.patina.internal.engine;

import dev.patina.internal.model.Timing;
import java.util.List;
import java.util.function.DoubleSupplier;

/** What a transition with a delay has to do, and how fast it does it, in the current marking. */
final class Work {
    private final Rule rule;
    private final int transition;
    private final Streams random;
    private final int[] marking;
    private final DoubleSupplier speed;
    private final DoubleSupplier[] conditions;
    private final Sampler[] delays;
    private final Sampler otherwise;

    Work(CompiledNet net, int transition, Streams random, Evaluators formulas, int[] marking) {
        rule = net.rules[transition];
        this.transition = transition;
        this.random = random;
        this.marking = marking;
        speed = formulas.bind(rule.model.speed());
        var timing = rule.model.timing() instanceof Timing.Conditional conditional
                ? conditional
                : new Timing.Conditional(List.of(), ((Timing.Delay) rule.model.timing()).delay());
        conditions = timing.cases().stream().map(c -> formulas.bind(c.when())).toArray(DoubleSupplier[]::new);
        delays = timing.cases().stream().map(c -> net.sampler(c.delay())).toArray(Sampler[]::new);
        otherwise = net.sampler(timing.otherwise());
    }

    /** A new delay, at speed 1. */
    double draw() {
        for (int i = 0; i < conditions.length; i++) {
            if (conditions[i].getAsDouble() != 0) {
                return delays[i].draw(random.of(transition));
            }
        }
        return otherwise.draw(random.of(transition));
    }

    double speed() {
        return Checked.speed(rule.model, speed.getAsDouble());
    }

    int busyServers() {
        return rule.model.servers() == 1 ? 1 : rule.busyServers(marking);
    }

    boolean memoryless() {
        return rule.model.exponential();
    }

    int servers() {
        return rule.model.servers();
    }

    boolean ageMemory() {
        return rule.model.ageMemory();
    }

    String name() {
        return rule.model.name();
    }
}
