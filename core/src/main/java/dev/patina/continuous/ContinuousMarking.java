package dev.patina.continuous;

import dev.patina.internal.Text;

/** The amounts in a net's places at one recorded time. Immutable. */
public final class ContinuousMarking {
    private final FluidModel model;
    private final double time;
    private final double[] amounts;

    ContinuousMarking(FluidModel model, double time, double[] amounts) {
        this.model = model;
        this.time = time;
        this.amounts = amounts;
    }

    /** The time. */
    public double time() {
        return time;
    }

    /** The amount in a place. */
    public double of(ContinuousPlace place) {
        return amounts[model.place(place.name())];
    }

    @Override
    public String toString() {
        return "Marking of '" + model.name() + "' at " + Text.rounded(time, 6);
    }
}
