package dev.patina.maintenance;

import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What finished work does to one part. Making it adds the part's moves to the net. */
final class EffectsNet {
    private final Site site;
    private final Part part;
    private final List<ProtectionNet> protections;
    private final Map<List<Object>, Place> laterDraws = new HashMap<>();

    EffectsNet(Site site, Part part) {
        this.site = site;
        this.part = part;
        protections = ProtectionNet.of(site, part);
        for (DefectNet defect : part.defects.values()) {
            defect.addMoves(protections.stream()
                    .flatMap(protection -> protection.factors(defect).stream())
                    .toList());
        }
    }

    void apply(TransitionBuilder t, WorkNet work) {
        ActionFields action = work.action;
        t.output(work.uses);
        for (WorkNet other : part.works.values()) {
            if (action.renews.contains(other.action.name) || (action.replaces && !other.equals(work))) {
                t.reset(other.uses);
            }
            if (other.resting != null && other.restEnds != null) {
                t.reset(other.resting, 1).resamples(other.restEnds);
            }
        }
        protections.forEach(protection -> protection.apply(t, work));
        boolean drawn = false;
        for (DefectNet defect : part.defects.values()) {
            if (action.replaces || site.sojourn == Sojourn.RESTART) {
                defect.restart(t);
            }
            drawn |= restore(t, work, defect, drawn);
        }
    }

    /** Returns whether the state is drawn. A transition has one draw, so further ones follow in their own. */
    private boolean restore(TransitionBuilder t, WorkNet work, DefectNet defect, boolean drawUsed) {
        boolean anew = work.action.replaces;
        var restoring = work.action.restorings.stream()
                .filter(r -> part.defect(r.defect()).equals(defect))
                .findFirst();
        if (restoring.isEmpty()) {
            if (anew) {
                defect.restore(t, 0, true);
            }
            return false;
        }
        double[] shares = Shares.on(defect.scale(), restoring.get().shares());
        if (Shares.certain(shares) >= 0) {
            defect.restore(t, Shares.certain(shares), anew);
            return false;
        }
        if (drawUsed) {
            t.output(laterDraws.computeIfAbsent(List.of(work, defect), key -> {
                Place pending = work.net.place(defect.defect.name() + " to draw");
                defect.restore(
                        site.transition(work.net, "new " + defect.defect.name(), Stage.DRAW)
                                .input(pending),
                        shares,
                        anew);
                return pending;
            }));
        } else {
            defect.restore(t, shares, anew);
        }
        return true;
    }
}
