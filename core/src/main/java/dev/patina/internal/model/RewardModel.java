package dev.patina.internal.model;

import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Amounts earned at firings, plus a rate earned over time. At time t, either is worth (1 + discountRate)^-t. */
public record RewardModel(List<Impulse> impulses, Formula rate, double discountRate) implements Serializable {

    /** The amount is read in the marking before the firing. */
    public record Impulse(String transition, Formula amount) implements Serializable {}

    /** The continuous rate of discounting. */
    public double force() {
        return Math.log1p(discountRate);
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        impulses.forEach(impulse -> parts.add(impulse.amount() + " at each " + impulse.transition()));
        if (parts.isEmpty() || !rate.equals(Formula.ZERO)) {
            parts.add(rate + " per unit of time");
        }
        return String.join(" + ", parts) + (discountRate == 0 ? "" : ", discounted at " + Text.exact(discountRate));
    }
}
