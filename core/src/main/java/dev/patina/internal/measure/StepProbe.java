package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** The quick way to a profile: a value, or a sum of impulses, of which only mean and variance are wanted. */
final class StepProbe extends Probe {
    private final Steps steps;
    private final Account account;

    StepProbe(MeasureModel measure, Grid grid, double force) {
        super(measure);
        steps = new Steps(grid);
        account = new Account(force);
    }

    @Override
    void start(double value) {
        steps.start(value);
        account.open(0);
    }

    @Override
    void moved(double now, double value) {
        steps.step(now, value);
    }

    @Override
    void impulse(double now, double amount) {
        account.credit(now, amount);
        steps.step(now, account.upTo(now));
    }

    @Override
    double finish(double horizon) {
        return Double.NaN;
    }

    @Override
    Tally drain() {
        return steps.drain();
    }
}
