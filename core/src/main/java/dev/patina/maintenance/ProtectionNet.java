package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The suppressing and slowing of one set of a part's defects.
 *
 * <p>Each suppression is a token that takes its drawn time to go. Only one is timed at once, so their times add up.
 * The share of slowing is a count of tokens, in millionths.
 */
final class ProtectionNet {
    private static final double MILLION = 1e6;

    private final List<DefectNet> defects;
    private final Map<WorkNet, Timer> suppressed = new LinkedHashMap<>();
    private final Map<WorkNet, Timer> slowed = new LinkedHashMap<>();
    private @Nullable Place slowing;

    private ProtectionNet(List<DefectNet> defects) {
        this.defects = defects;
    }

    static List<ProtectionNet> of(Site site, Part part) {
        Map<List<DefectNet>, ProtectionNet> byDefects = new LinkedHashMap<>();
        for (WorkNet work : part.works.values()) {
            List<String> names = work.action.protects;
            List<DefectNet> defects = part.defects.values().stream()
                    .filter(d -> names.isEmpty() || names.contains(d.defect.name()))
                    .toList();
            byDefects.computeIfAbsent(defects, ProtectionNet::new).add(site, work);
        }
        return List.copyOf(byDefects.values());
    }

    private void add(Site site, WorkNet work) {
        if (work.action.suppression != null) {
            Place tokens = work.net.place("suppressing");
            TransitionBuilder end = site.transition(work.net, "suppression ends", Stage.AGE)
                    .delay(timed(work.action.suppression))
                    .input(tokens);
            if (!suppressed.isEmpty()) {
                end.speed(unsuppressed());
            }
            suppressed.put(work, new Timer(tokens, end));
        }
        if (work.action.slowing != null) {
            slowing = slowing == null ? work.net.place("slowing in millionths") : slowing;
            Place on = work.net.place("slowing");
            Transition end = site.transition(work.net, "slowing ends", Stage.AGE)
                    .delay(timed(work.action.slowing.years()))
                    .input(on)
                    .reset(slowing);
            slowed.put(work, new Timer(on, end));
        }
    }

    private static Distribution timed(Distribution years) {
        return years.equals(Distribution.immediate()) ? Distribution.empirical(0) : years;
    }

    private Expression unsuppressed() {
        return Guard.all(suppressed.values().stream()
                        .map(timer -> timer.on.empty())
                        .toList())
                .indicator();
    }

    /** The factors by which it multiplies a defect's speed. */
    List<Expression> factors(DefectNet defect) {
        List<Expression> factors = new ArrayList<>();
        if (defects.contains(defect) && !suppressed.isEmpty()) {
            factors.add(unsuppressed());
        }
        if (defects.contains(defect) && slowing != null) {
            factors.add(Expression.constant(MILLION).minus(slowing.tokens()).dividedBy(MILLION));
        }
        return factors;
    }

    /** Adds what the end of a work does to it. */
    void apply(TransitionBuilder t, WorkNet work) {
        if (work.action.replaces) {
            // Its own token may take the old one's place in the same firing, which would leave the old clock running.
            suppressed.values().forEach(old -> t.reset(old.on).resamples(old.end));
        }
        Timer suppression = suppressed.get(work);
        if (suppression != null) {
            t.output(suppression.on);
        }
        Timer timer = slowed.get(work);
        if (slowing != null && (timer != null || work.action.replaces)) {
            t.reset(slowing);
            slowed.values().forEach(other -> t.reset(other.on));
            if (timer != null && work.action.slowing != null) {
                t.output(timer.on)
                        .resamples(timer.end)
                        .output(slowing, work.action.slowing.share().scaledBy(MILLION));
            }
        }
    }

    private record Timer(Place on, Transition end) {}
}
