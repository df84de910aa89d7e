package dev.patina.internal.lifecycle;

import dev.patina.internal.asset.ActionSpec.EffectSpec;
import dev.patina.internal.lifecycle.NetLayout.Timer;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The suppressing and slowing of one set of an instance's defects.
 *
 * <p>Each suppression is a token that takes its drawn time to go. Only one is timed at once, so their times add up.
 * The share of slowing is a count of tokens, in millionths.
 */
final class ProtectionSubnet {
    private static final double MILLION = 1e6;

    private final CompilerContext context;
    private final List<Integer> defects;
    private final Map<ActionSubnet, Timer> suppressed = new LinkedHashMap<>();
    private final Map<ActionSubnet, Timer> slowed = new LinkedHashMap<>();
    private @Nullable Place slowing;

    private ProtectionSubnet(CompilerContext context, List<Integer> defects) {
        this.context = context;
        this.defects = defects;
    }

    static List<ProtectionSubnet> of(CompilerContext context, ComponentInstance part) {
        Map<List<Integer>, ProtectionSubnet> byDefects = new LinkedHashMap<>();
        for (ActionSubnet subnet : part.actions.values()) {
            EffectSpec effects = subnet.action.effects();
            byDefects
                    .computeIfAbsent(effects.protects(), key -> new ProtectionSubnet(context, key))
                    .add(subnet, effects);
        }
        return List.copyOf(byDefects.values());
    }

    private void add(ActionSubnet subnet, EffectSpec effects) {
        NetBuilder net = subnet.net;
        if (effects.suppression() != null) {
            Timer timer = context.timer(
                    net, net.place("suppressing"), "suppression ends", context.get(effects.suppression()));
            if (!suppressed.isEmpty()) {
                net.edit(timer.end()).speed(unsuppressed());
            }
            suppressed.put(subnet, timer);
        }
        if (effects.slowing() != null) {
            slowing = slowing == null ? net.place("slowing in millionths") : slowing;
            Timer timer = context.timer(
                    net,
                    net.place("slowing"),
                    "slowing ends",
                    context.get(effects.slowing().years()));
            net.edit(timer.end()).reset(slowing);
            slowed.put(subnet, timer);
        }
    }

    private Expression unsuppressed() {
        return Guard.all(suppressed.values().stream()
                        .map(timer -> timer.on().empty())
                        .toList())
                .indicator();
    }

    /** The factors by which it multiplies a defect's speed. */
    List<Expression> factors(int defect) {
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
    void apply(TransitionBuilder t, ActionSubnet done) {
        EffectSpec effects = done.action.effects();
        if (effects.replaces()) {
            // Its own token may take the old one's place in the same firing, which would leave the old clock running.
            suppressed.values().forEach(old -> t.reset(old.on()).resamples(old.end()));
        }
        Timer suppression = suppressed.get(done);
        if (suppression != null) {
            t.output(suppression.on());
        }
        Timer timer = slowed.get(done);
        if (slowing != null && (timer != null || effects.replaces())) {
            t.reset(slowing);
            slowed.values().forEach(other -> t.reset(other.on()));
            if (timer != null && effects.slowing() != null) {
                t.output(timer.on())
                        .resamples(timer.end())
                        .output(slowing, context.get(effects.slowing().share()).scaledBy(MILLION));
            }
        }
    }
}
