package dev.patina.internal.lifecycle;

import dev.patina.internal.asset.ActionSpec.EffectSpec;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What finished work does to one instance. Making it adds the instance's moves to the net. */
final class EffectsSubnet {
    private final CompilerContext context;
    private final ComponentInstance part;
    private final List<ProtectionSubnet> protections;
    private final Map<List<Object>, Place> laterDraws = new HashMap<>();

    EffectsSubnet(CompilerContext context, ComponentInstance part) {
        this.context = context;
        this.part = part;
        protections = ProtectionSubnet.of(context, part);
        for (int d = 0; d < part.defects.size(); d++) {
            int defect = d;
            part.defects
                    .get(d)
                    .addMoves(protections.stream()
                            .flatMap(p -> p.factors(defect).stream())
                            .toList());
        }
    }

    void apply(TransitionBuilder t, ActionSubnet done) {
        EffectSpec effects = done.action.effects();
        t.output(done.work.uses);
        effects.renews().forEach(other -> t.reset(part.action(other).work.uses));
        for (ActionSubnet other : part.actions.values()) {
            if (other.notWithin != null) {
                t.reset(other.notWithin.on(), 1).resamples(other.notWithin.end());
                if (other.firstRest != null) {
                    t.reset(other.firstRest);
                }
                if (other.funding != null) {
                    other.funding.drop(t);
                }
            }
        }
        protections.forEach(protection -> protection.apply(t, done));
        boolean drawn = false;
        for (int d = 0; d < part.defects.size(); d++) {
            DefectSubnet defect = part.defects.get(d);
            if (effects.replaces() || context.structure.restartsSojourns()) {
                defect.restart(t);
            }
            Slot<List<Double>> restored = effects.restores().get(d);
            if (restored != null) {
                drawn |= restore(t, done, defect, context.get(restored), drawn);
            } else if (effects.replaces()) {
                defect.restore(t, 0, true);
            }
        }
    }

    /** Returns whether the state is drawn. A transition has one draw, so further ones follow in their own. */
    private boolean restore(
            TransitionBuilder t, ActionSubnet done, DefectSubnet defect, List<Double> shares, boolean drawUsed) {
        boolean anew = done.action.effects().replaces();
        if (DefectSubnet.certain(shares) >= 0) {
            defect.restore(t, DefectSubnet.certain(shares), anew);
            return false;
        }
        if (drawUsed) {
            t.output(laterDraws.computeIfAbsent(List.of(done, defect), key -> {
                Place pending = done.net.place(defect.defect.name() + " to draw");
                TransitionBuilder draw = context.transition(done.net, "new " + defect.defect.name(), EventOrder.DRAW);
                defect.restore(draw.input(pending), shares, anew);
                return pending;
            }));
        } else {
            defect.restore(t, shares, anew);
        }
        return true;
    }
}
