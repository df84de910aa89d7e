package dev.patina.testing.lifecycle;

import static dev.patina.testing.lifecycle.PlainDefect.NEVER;

import dev.patina.maintenance.Sojourn;
import dev.patina.testing.lifecycle.PlainCase.Treatment;
import java.util.Set;
import java.util.SplittableRandom;

/** One action on one instance during a life: its order, its work under way, and its effects. */
final class PlainJob {
    final Treatment action;
    final PlainInstance instance;
    final int precedence;
    /** When the crew for its order arrives, if it has an order. */
    double arrives = NEVER;
    /** When the work ends, if it is under way. */
    double ends = NEVER;

    double started = -1;
    int uses;
    int count;
    double cost;
    double discountedCost;

    PlainJob(Treatment action, PlainInstance instance, int precedence) {
        this.action = action;
        this.instance = instance;
        this.precedence = precedence;
    }

    boolean followsInspections() {
        return action.every == 0 && action.when != null;
    }

    /** Whether it is one of the actions of which an inspection orders at most one. */
    boolean competes() {
        return followsInspections() && !action.alongside;
    }

    boolean mayStart(double now) {
        if (ends != NEVER || action.atMost > 0 && uses >= action.atMost || now < instance.lastWork + action.notWithin) {
            return false;
        }
        return instance.jobs.values().stream()
                .noneMatch(other -> other.cancels(this) && (other.arrives != NEVER || other.ends != NEVER));
    }

    private boolean cancels(PlainJob other) {
        return action.cancels.contains(other.action.name)
                || action.replaces && !other.action.replaces && other.action.every == 0;
    }

    void order(double arrival) {
        instance.jobs.values().stream().filter(this::cancels).forEach(other -> other.arrives = NEVER);
        arrives = arrival;
    }

    void start(double now, SplittableRandom random) {
        PlainVariate takes = instance.first(action.takesWhen, false, action.takes);
        arrives = NEVER;
        started = now;
        ends = now + (takes == null ? 0 : takes.draw(random));
    }

    void pay(double money, double now, double discountRate) {
        cost += money;
        discountedCost += money / Math.pow(1 + discountRate, now);
    }

    void takeEffect(double now, Sojourn sojourn, SplittableRandom random) {
        ends = NEVER;
        count++;
        uses++;
        instance.lastWork = now;
        for (PlainJob other : instance.jobs.values()) {
            if (other != this && (action.replaces || action.renews.contains(other.action.name))) {
                other.uses = 0;
            }
        }
        for (PlainDefect defect : instance.defects.values()) {
            double[] chances = action.restore.get(defect.flaw.name);
            int otherwise = action.replaces ? 0 : defect.state;
            int target = chances == null ? otherwise : PlainDefect.draw(chances, otherwise, random);
            if (action.replaces) {
                defect.enter(target);
            } else if (target < defect.state || sojourn == Sojourn.RESTART) {
                defect.enter(Math.min(target, defect.state));
            }
            if (action.replaces || chances != null) {
                defect.revealed = defect.state;
            }
        }
        if (action.replaces) {
            instance.protections.clear();
        }
        if (action.suppressFor != null || action.slowBy != null) {
            protect(now, random);
        }
    }

    private void protect(double now, SplittableRandom random) {
        Set<String> defects = action.protecting.isEmpty() ? instance.defects.keySet() : Set.copyOf(action.protecting);
        var protection = instance.protections.computeIfAbsent(defects, key -> new PlainInstance.Protection());
        if (action.suppressFor != null) {
            protection.suppressedUntil = Math.max(now, protection.suppressedUntil) + action.suppressFor.draw(random);
        }
        if (action.slowBy != null) {
            protection.slowedBy = action.slowBy.draw(random);
            protection.slowedUntil = now + action.slowFor.draw(random);
        }
    }
}
