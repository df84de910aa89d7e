package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How an asset gets worse when nothing is done: it stays in each state for a random sojourn, in years, and then moves
 * to the next. It never leaves the worst state by itself.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("good", "fair", "poor");
 * var model = Deterioration.chain(scale, weibull(scale(20), shape(1.5)), exponential(0.1));
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Deterioration implements Serializable {
    private static final long serialVersionUID = 1;

    private final ConditionScale scale;
    private final List<Distribution> sojourns;

    private Deterioration(ConditionScale scale, List<Distribution> sojourns) {
        if (sojourns.size() != scale.size() - 1) {
            throw new PatinaException("The scale " + scale + " needs " + (scale.size() - 1)
                    + " sojourns, one for each state but the worst, but has " + sojourns.size() + ".");
        }
        this.scale = scale;
        this.sojourns = List.copyOf(sojourns);
    }

    /** A chain with one sojourn for each state but the worst, the best first. */
    public static Deterioration chain(ConditionScale scale, Distribution... sojourns) {
        return new Deterioration(scale, List.of(sojourns));
    }

    /** A chain with one sojourn for each state but the worst, the best first. */
    public static Deterioration chain(ConditionScale scale, List<Distribution> sojourns) {
        return new Deterioration(scale, sojourns);
    }

    /** The states. */
    public ConditionScale scale() {
        return scale;
    }

    /** The sojourns, the best state's first. */
    public List<Distribution> sojourns() {
        return sojourns;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Deterioration that && scale.equals(that.scale) && sojourns.equals(that.sojourns);
    }

    @Override
    public int hashCode() {
        return Objects.hash(scale, sojourns);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("Deterioration");
        for (int i = 0; i < sojourns.size(); i++) {
            text.append("\n  ").append(scale.state(i)).append(" -> ").append(scale.state(i + 1));
            text.append(": ").append(sojourns.get(i));
        }
        return text.toString();
    }
}
