package dev.patina.calibration.internal.likelihood;

import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.distribution.Distribution;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A lifetime with right censoring and delayed entry. For an asset that entered the records at the age a, it is
 * f(t) / S(a) if it failed at the age t, and S(t) / S(a) if it was still working then.
 */
public final class LifetimeProbability implements SequenceProbability {
    private final ParameterBlock failure;
    private final Stencil stencil;
    private final Map<Shift, Optional<Distribution>> byShift = new HashMap<>();

    public LifetimeProbability(ParameterBlock failure, Stencil stencil) {
        this.failure = failure;
        this.stencil = stencil;
    }

    @Override
    public boolean involves(RatingSequence sequence, int block) {
        return true;
    }

    @Override
    public double log(RatingSequence record, double speed, int cells, Shift shift) {
        Optional<Distribution> life =
                byShift.computeIfAbsent(shift, s -> Optional.ofNullable(failure.at(stencil.coordinates(0, s))));
        if (life.isEmpty()) {
            return record.changes() == 0 ? 0 : IMPOSSIBLE;
        }
        double rate = speed * stencil.acceleration(shift);
        double age = rate * (record.years() - record.entry());
        double end = record.changes() == 0
                ? life.get().survival(age)
                : rate * life.get().density(age);
        double entered = life.get().survival(rate * -record.entry());
        return entered > 0 ? SequenceProbability.floored(Math.log(end / entered)) : IMPOSSIBLE;
    }
}
