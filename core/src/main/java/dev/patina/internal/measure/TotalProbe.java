package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** A reward up to the horizon, or a value at it. */
final class TotalProbe extends Probe {
    private final BlockMoments sample;
    private final boolean perTime;
    private final boolean lastValue;
    private final long[] firings;
    private final int[] counted;
    private final double[] amounts;

    /** Each firing of a {@code counted} transition earns its amount. Those are read from the simulator's counts. */
    TotalProbe(MeasureModel measure, int block, long[] firings, int[] counted, double[] amounts) {
        super(measure);
        sample = new BlockMoments(1, block, measure.distribution());
        perTime = measure.quantity() instanceof MeasureModel.Total total && total.perTime();
        lastValue = measure.quantity() instanceof MeasureModel.Final;
        this.firings = firings;
        this.counted = counted;
        this.amounts = amounts;
    }

    double upTo(double time) {
        double total = reward.upTo(time);
        for (int i = 0; i < counted.length; i++) {
            total += amounts[i] * firings[counted[i]];
        }
        return total;
    }

    @Override
    double finish(double horizon) {
        double total = lastValue ? value : upTo(horizon);
        double result = finite(perTime ? total / horizon : total, horizon);
        sample.add(result);
        return result;
    }

    @Override
    Tally drain() {
        return sample.drain();
    }
}
